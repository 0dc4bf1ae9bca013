using System.Globalization;

namespace Ssle.Model;

/// <summary>Which engine asks. Some defaults differ: a search needs a finite leader module, a simulation does not.</summary>
internal enum Purpose
{
    Explore,
    Simulate,
}

/// <summary>An option of a protocol. One with no <paramref name="ValueName"/> is a flag, and its value is "true".</summary>
internal sealed record ProtocolOption(string Name, string? ValueName, string Help, bool Repeatable = false);

/// <summary>Options by name, without dashes, from a command line or a trace file. A repeated option is joined by commas.</summary>
internal sealed record Request(IReadOnlyDictionary<string, string> Options, Purpose Purpose = Purpose.Explore)
{
    public string? Start => Text("start");

    public string? Goal => Text("goal");

    public int N => Number("n") ?? throw new InputException("-n is missing: say how many agents there are.");

    public static Request Of(IEnumerable<Parameter> parameters, Purpose purpose = Purpose.Explore) =>
        new(parameters.ToDictionary(one => one.Name, one => one.Value), purpose);

    public static string Spell(string name) => name.Length == 1 ? $"-{name}" : $"--{name}";

    public string? Text(string name) => Options.GetValueOrDefault(name);

    public bool Flag(string name) =>
        Text(name) is { } text && (bool.TryParse(text, out var on) ? on : throw new InputException($"{Spell(name)} is true or false, not '{text}'."));

    public int? Number(string name) => Text(name) switch
    {
        null => null,
        var text when int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number) => number,
        var text => throw new InputException($"{Spell(name)} needs a whole number below 2^31, not '{text}'."),
    };
}

/// <summary>A protocol as the command line knows it: a name, the options that apply, and a way to build its problems.</summary>
internal sealed record ProtocolDefinition(string Name, string Summary, IReadOnlyList<ProtocolOption> Options, Func<Request, Problem> Build)
{
    /// <summary>The names of the starts and of the goals, the default first, for <c>ssle list</c>.</summary>
    public Func<(IEnumerable<string> Starts, IEnumerable<string> Goals)> Choices { get; init; } = () => ([], []);

    public static ProtocolDefinition Of<TState>(
        string name,
        string summary,
        Func<Request, Protocol<TState>> create,
        IReadOnlyList<ProtocolOption>? options = null,
        Func<Request, (string? Start, string? Goal)>? defaults = null)
        where TState : notnull
    {
        return new(name, summary, options ?? [], Build) { Choices = Choices };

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

    public Problem Create(Request request)
    {
        var stray = request.Options.Keys.FirstOrDefault(key => key is not ("n" or "start" or "goal") && Options.All(option => option.Name != key));
        return stray is null ? Build(request) : throw new InputException($"{Request.Spell(stray)} does not apply to {Name}.");
    }
}
