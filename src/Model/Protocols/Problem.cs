namespace Ssle.Model;

/// <summary>An option and its value, as the command line spells them but without the dashes.</summary>
public readonly record struct Parameter(string Name, string Value)
{
    /// <summary>An option whose value is a whole number.</summary>
    public Parameter(string name, long value)
        : this(name, value.ToString(System.Globalization.CultureInfo.InvariantCulture))
    {
    }
}

/// <summary>The file that a protocol came from. A trace carries it, so that it replays without the file, unless it is code.</summary>
internal sealed record SourceText(string FileName, string Text, bool IsCode = false);

/// <summary>Generic code to run on a problem whose state type the caller does not know.</summary>
internal interface IProblemVisitor<out TResult>
{
    TResult Visit<TState>(Problem<TState> problem)
        where TState : notnull;
}

/// <summary>A protocol, a start and a goal: all that an engine needs.</summary>
public abstract class Problem
{
    private protected Problem(object protocol, long n, string startName, string goalName, string goalDescription, Question question) =>
        (AnyProtocol, LongN, StartName, GoalName, GoalDescription, Question) = (protocol, n, startName, goalName, goalDescription, question);

    internal abstract string ProtocolName { get; }

    /// <summary>The number of agents, for an engine that holds them one by one. It refuses a larger population.</summary>
    internal int N => Limits.Population(LongN);

    internal long LongN { get; }

    internal object AnyProtocol { get; }

    internal string StartName { get; }

    internal string GoalName { get; }

    internal Question Question { get; }

    internal string GoalDescription { get; }

    internal abstract bool HasAdversary { get; }

    /// <summary>Everything in force, n, start and goal included. Given back as a request, they build the same problem.</summary>
    internal abstract IReadOnlyList<Parameter> Parameters { get; }

    internal IReadOnlyList<string> Notices => [.. (AnyProtocol as IHasNotices)?.Notices ?? []];

    /// <inheritdoc cref="IHasAdvice{TState}.SmallerSearch"/>
    internal abstract string? SmallerSearch { get; }

    internal SourceText? Source { get; set; }

    /// <summary>Whether an engine has tried the protocol for mistakes, and found none.</summary>
    internal bool IsVetted { get; set; }

    /// <summary>The protocol and its parameters on one line.</summary>
    public override string ToString() => $"{ProtocolName} ({string.Join(", ", Parameters.Select(one => $"{one.Name}={one.Value}"))})";

    /// <summary>The same protocol, start and set of configurations, with another question.</summary>
    internal abstract Problem Asking(Question question);

    internal abstract TResult Accept<TResult>(IProblemVisitor<TResult> visitor);
}

/// <inheritdoc/>
public sealed class Problem<TState>(Protocol<TState> protocol, Start<TState> start, Goal<TState> goal)
    : Problem(protocol, protocol.LongN, start.Name, goal.Name, goal.Description, goal.Question)
    where TState : notnull
{
    /// <summary>The rules.</summary>
    public Protocol<TState> Protocol { get; } = protocol;

    /// <summary>Where runs begin.</summary>
    public Start<TState> Start { get; } = start.HasNegativeCount
        ? throw new InputException($"The start '{start.Name}' has a negative number of agents in one state.", new UndefinedStart())
        : start;

    /// <summary>What is asked.</summary>
    public Goal<TState> Goal { get; } = goal;

    internal override string ProtocolName => Protocol.GivenName ?? Protocol.Name;

    internal override bool HasAdversary => Protocol.HasAdversary;

    internal override IReadOnlyList<Parameter> Parameters =>
        [new("n", LongN), .. Options, new("start", Start.Name), new("goal", Goal.Name), .. Asked];

    /// <summary>The question, if it is not the goal's own.</summary>
    private Parameter[] Asked { get; init; } = [];

    internal override string? SmallerSearch => (Protocol as IHasAdvice<TState>)?.SmallerSearch;

    /// <summary>A trace needs every option that was given, even one that the protocol does not report.</summary>
    private IEnumerable<Parameter> Options =>
        Protocol.GivenOptions.Count == 0 ? Protocol.Parameters : Protocol.Parameters.UnionBy(Protocol.GivenOptions, one => one.Name);

    /// <summary>Throws unless a configuration of the start, which has this many agents, has n.</summary>
    internal void RequireStartOf(long agents)
    {
        if (agents != LongN)
            throw new InputException($"The start '{Start.Name}' has {Wording.Counted(agents, "agent")}, but n is {LongN}.", new UndefinedStart());
    }

    internal override Problem Asking(Question question) => question == Question
        ? this
        : new Problem<TState>(Protocol, Start, Goal.Asking(question)) { Source = Source, Asked = [new("question", question.Word())] };

    internal override TResult Accept<TResult>(IProblemVisitor<TResult> visitor) => visitor.Visit(this);
}
