using Ssle.Model;

namespace Ssle.Formats;

/// <summary>A protocol that was read from a file.</summary>
internal interface IFromFile : IWordsItsStarts
{
    CountFile File { get; }

    string? IWordsItsStarts.EveryStart(string name) => File.EveryStart(name);
}

/// <summary>What rule files and Peregrine files share: named states and a table. Starts and goals stay text until n is known.</summary>
internal abstract class CountFile(TextFile file, StateNames states, Notices fileNotices)
{
    public SourceText Source { get; } = new(Path.GetFileName(file.Name), file.Text);

    public StateNames States => states;

    public virtual Scope Scope => field ??= new(States);

    public virtual IReadOnlyList<ProtocolOption> Options => [];

    public abstract RulesByPair Table { get; }

    public abstract string Summary { get; }

    /// <summary>The states that an agent may begin in.</summary>
    public virtual IReadOnlyList<int> Inputs => field ??= [.. States.Numbers];

    public virtual Phrase? Precondition => null;

    protected virtual string StartNoun => "start";

    protected Notices Notices => fileNotices;

    protected virtual Phrase? Start => null;

    protected abstract Phrase? Goal { get; }

    /// <summary>The start, if it gives counts.</summary>
    public Phrase? StartOf(Request request) => NamedStart(request) is { } start && !IsCondition(start) ? start : null;

    /// <summary>The start, if it is a condition such as A + B >= 1. It is then every configuration that meets it.</summary>
    public Phrase? ConditionOf(Request request) => NamedStart(request) is { } start && IsCondition(start) ? start : null;

    /// <summary>What every start must meet.</summary>
    /// <exception cref="NoCountFormException">That is not linear.</exception>
    public Formula Admitted(Request request, Population n, Notices? notices = null) =>
        new Junction(true, [.. new[] { Precondition, ConditionOf(request) }.OfType<Phrase>().Select(one => Linear(Parse(one, notices), n))]);

    public Expr Parse(Phrase condition, Notices? notices = null) => FormulaParser.Condition(condition, Scope, Level.Population, notices ?? new());

    /// <returns>A formula over the file's states and, if n is unknown, the unknowns of <paramref name="n"/>.</returns>
    /// <exception cref="NoCountFormException">The condition is not linear.</exception>
    public Formula Linear(Expr condition, Population n) => Linearization(n).Of(condition);

    public Linearization Linearization(Population n) =>
        new(new(States.Count, (part, state) => part is Expr.Field ? state : null) { IsTable = true, Silence = Silence }, n);

    public AgentReader<int> Agents(long n) => new TableReader<int>(this, n, state => state, state => state);

    /// <summary>No two agents are in states whose meeting can change either of them.</summary>
    public Formula Silence()
    {
        var unordered = Table.ActivePairs.Select(pair => pair.Initiator <= pair.Responder ? pair : (pair.Responder, pair.Initiator));
        return new Junction(true, [.. unordered.Distinct().Select(pair => CannotMeet(pair.Item1, pair.Item2))]);

        static Formula CannotMeet(int p, int q) =>
            p == q ? Comparison.AtMost([p], 1) : new Junction(false, [Comparison.AtMost([p], 0), Comparison.AtMost([q], 0)]);
    }

    /// <summary>The same file with the options that a request sets.</summary>
    public virtual CountFile For(Request request) => this;

    /// <summary>The start of this name in words, or null if it gives counts.</summary>
    public string? EveryStart(string name)
    {
        var start = name == Starts.AnyName ? null : new Phrase(name, new(Source.FileName));
        var conditions = string.Join(", and ", new[] { Precondition, start }.OfType<Phrase>().Select(one => one.Text));
        return start is null || IsCondition(start) ? $"every {StartNoun}{(conditions.Length == 0 ? "" : $" with {conditions}")}" : null;
    }

    public virtual Phrase? GoalOf(Request request) => Phrase.OfOption("goal", request.Goal, States) ?? Goal;

    public bool IsSilent(Phrase goal) => goal.Is("silent") && States.Find(goal.Text) is null;

    public virtual long Output(int state) => 0;

    public Problem Pose(Request request)
    {
        var notices = new Notices(Notices);
        var given = Population.Of(request.GivenN);
        var start = StartOf(request) is { } phrase ? CountedStart.Parse(phrase, Scope, given, notices, request.MostAgents) : null;
        return Pose(request, start, start?.N ?? request.LongN, notices);
    }

    /// <summary>Gives a goal the name that it was typed with.</summary>
    protected Goal<int> Named(Phrase goal, Goal<int> meaning) =>
        goal.Is("distinct") ? Goals.Distinct<int>(state => state).Named("distinct", "all agents are in different states")
        : IsSilent(goal) ? meaning.Named("silent", "no meeting can change an agent's state")
        : meaning.Named(goal.Text, goal.Text);

    protected abstract Problem Pose(Request request, CountedStart? start, long n, Notices notices);

    private Phrase? NamedStart(Request request) =>
        (Phrase.OfOption("start", request.Start, States) ?? Start) is { } start && !start.Is(Starts.AnyName) ? start : null;

    private bool IsCondition(Phrase start) => StartParser.IsCondition(start, Scope);
}
