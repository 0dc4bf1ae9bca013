namespace Ssle.Model;

/// <summary>A protocol as the command line knows it: a name, the options that apply, and a way to build its problems.</summary>
internal sealed record ProtocolDefinition(string Name, string Summary, IReadOnlyList<ProtocolOption> Options, Func<Request, Problem> Build)
{
    /// <summary>The names of the starts and of the goals, the default first, for <c>ssle list</c>.</summary>
    public Func<(IEnumerable<string> Starts, IEnumerable<string> Goals)> Choices { get; init; } = () => ([], []);

    /// <summary>For a file: its question for every n at once.</summary>
    public Func<Request, CountForm>? CountForm { get; init; }

    /// <summary>For a file: its options and other names, as formulas in n. A request may then give any option as such a formula.</summary>
    public Func<Request, IReadOnlyList<Expr.Named>>? Names { get; init; }

    /// <summary>For a protocol in C#: the code that makes it from n or from a request. A proof reads how that depends on n.</summary>
    public Delegate? Creator { get; init; }

    public static ProtocolDefinition Of<TState>(
        string name,
        string summary,
        Func<Request, Protocol<TState>> create,
        IReadOnlyList<ProtocolOption>? options = null,
        Func<Request, (string? Start, string? Goal)>? defaults = null)
        where TState : notnull
    {
        return new(name, summary, options ?? [], Build) { Choices = Choices, Creator = create };

        Problem Build(Request request)
        {
            var (start, goal) = defaults?.Invoke(request) ?? default;
            return create(request).Problem(request.Start ?? start, request.Goal ?? goal);
        }

        (IEnumerable<string>, IEnumerable<string>) Choices()
        {
            var sample = create(Request.Of([new("n", 4)]));
            return (
                sample.NamedStarts.Select(start => start.Name).Append(Starts.AnyName).Distinct(),
                sample.OtherGoals.Prepend(sample.Goal).Select(goal => goal.Name));
        }
    }

    public ProblemFamily Asking(string? start, string? goal, params IEnumerable<Parameter> options) =>
        new(this, Request.Of([.. options, .. new Parameter[] { new("start", start!), new("goal", goal!) }.Where(one => one.Value is not null)]));

    public Problem Create(Request request) =>
        Checked(request).Text("question") is { } question && !Declares("question")
            ? Build(request).Asking(Wording.Parse<Question>("the question", question))
            : Build(request);

    /// <summary>Refuses an option that does not apply.</summary>
    public Request Checked(Request request) =>
        request.Options.Keys.FirstOrDefault(key => !Request.Common.Contains(key) && !Declares(key)) is { } stray
            ? throw new InputException($"{Request.Spell(stray)} does not apply to {Name}.")
            : request;

    private bool Declares(string name) => Options.Any(option => option.Name == name);
}
