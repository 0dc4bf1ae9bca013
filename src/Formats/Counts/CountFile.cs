using System.Text;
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
    public Formula Admitted(Request request, Population n, Notices? notices = null) =>
        new Junction(
            true, [.. new[] { Precondition, ConditionOf(request) }.OfType<Phrase>().Select(one => FormulaParser.Parse(one, this, n, notices))]);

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
        if (file.IsLegacy && States.Numbers.Any(state => !Ascii.IsValid(States[state])))
            notices.Add(file.LegacyWarning);
        var given = Population.Of(request.GivenN);
        var start = StartOf(request) is { } phrase ? CountedStart.Parse(phrase, States, given, notices, request.MostAgents) : null;
        return Pose(request, start, start?.N ?? request.LongN, notices);
    }

    /// <summary>The goal of a formula about the states that the agents are in.</summary>
    protected Goal<int> GoalFrom(Phrase goal, CountCondition condition) =>
        goal.Is("distinct") ? Goals.Distinct<int>(state => state).Named("distinct", "all agents are in different states")
        : IsSilent(goal) ? condition.ToGoal().Named("silent", "no meeting can change an agent's state")
        : condition.ToGoal().Named(goal.Text, goal.Text);

    protected abstract Problem Pose(Request request, CountedStart? start, long n, Notices notices);

    private Phrase? NamedStart(Request request) =>
        (Phrase.OfOption("start", request.Start, States) ?? Start) is { } start && !start.Is(Starts.AnyName) ? start : null;

    /// <summary>A list of counts has no relation but =, no sum before its first one, and no alternative.</summary>
    private bool IsCondition(Phrase start)
    {
        var tokens = new TokenReader(start, States).Remaining.ToList();
        return tokens.Exists(token => token.Kind == TokenKind.Symbol
                ? token.Text is "<" or "<=" or ">" or ">=" or "!=" or "%=_" or "/=_" or "|" or "!"
                : (token.Is("or") || token.Is("not")) && States.Find(token.Text) is null)
            || tokens.TakeWhile(token => !token.Is("=")).Any(token => token is { Kind: TokenKind.Symbol, Text: "+" or "-" });
    }
}
