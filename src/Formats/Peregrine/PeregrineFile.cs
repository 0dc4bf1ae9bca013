using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>A protocol file of the Peregrine verifier, in either form.</summary>
internal sealed class PeregrineFile : CountFile
{
    private const string WellSpecified = "well-specified";
    private readonly PeregrineDraft draft;

    public PeregrineFile(TextFile file, PeregrineDraft draft)
        : base(file, draft.States, draft.Notices)
    {
        (this.draft, Inputs) = (draft, [.. draft.Inputs.Distinct()]);
        IsTrue = [.. States.Numbers.Select(draft.TrueStates.Contains)];
        Table = Tabulate();
        NoteIdleTransitions();
    }

    public override IReadOnlyList<int> Inputs { get; }

    public bool[] IsTrue { get; }

    public override RulesByPair Table { get; }

    public override Phrase? Precondition => draft.Precondition;

    public override string Summary => "A Peregrine file";

    protected override string StartNoun => "input";

    protected override Phrase? Goal => draft.Predicate;

    /// <summary>The predicate, or <c>silent</c>. Null asks whether the protocol is well specified.</summary>
    public override Phrase? GoalOf(Request request) => base.GoalOf(request) is { } goal && !goal.Is(WellSpecified) ? goal : null;

    public override long Output(int state) => IsTrue[state] ? 1 : 0;

    protected override Problem Pose(Request request, CountedStart? start, long n, Notices notices)
    {
        try
        {
            return PoseLinear(request, start, n, notices);
        }
        catch (NoCountFormException error)
        {
            throw new Place(Source.FileName).Error($"{error.Message}, as the predicate and the inputs of a Peregrine file must be");
        }
    }

    private Problem PoseLinear(Request request, CountedStart? start, long n, Notices notices)
    {
        var inputs = new InputSet(this, request, start, n, notices);
        var goal = GoalOf(request);
        if (goal is null)
        {
            notices.Add(request.Purpose == Purpose.Simulate
                ? "With no predicate, a run succeeds on any consensus. Whether an input always gets the same one is for explore to decide."
                : "With no predicate, the question is whether the protocol is well specified.");
            return Pose(new ConsensusProtocol(this, n, notices), inputs);
        }

        var formula = Linear(Parse(goal, notices), Population.Of(n));
        if (IsSilent(goal))
            return Pose(new TableProtocol(this, n, Named(goal, new CountCondition(formula, States.Count).ToGoal()
                .Explained(() => Agents(n), new Expr.Silent())), notices), inputs);
        if (start is null && inputs.ConstantValue(formula) is { } value)
            notices.Add(goal.Place, $"this is {(value ? "true" : "false")} for every input of {n} agents, so the other answer is not checked.");
        var voters = new PeregrineProtocol(this, n, goal.Text, formula, notices);
        return new Problem<Voter>(voters, inputs.Expecting(formula), voters.Goal) { Source = Source };
    }

    private static (int, int) Swap((int First, int Second) pair) => (pair.Second, pair.First);

    private static (int, int) Sorted((int First, int Second) pair) => pair.First <= pair.Second ? pair : Swap(pair);

    private Problem<int> Pose(TableProtocol protocol, InputSet inputs) =>
        new(protocol, inputs.Plain(), protocol.Goal) { Source = Source };

    /// <summary>Pairs are unordered, so a transition applies whichever agent initiates.</summary>
    private RulesByPair Tabulate()
    {
        var distinct = draft.Transitions.DistinctBy(one => (Sorted(one.Pre), Sorted(one.Post))).ToList();
        var swapped = distinct.Where(one => one.Pre.First != one.Pre.Second).Select(one => (Pre: Swap(one.Pre), Post: Swap(one.Post)));
        var byPair = distinct.Concat(swapped).GroupBy(one => one.Item1, one => one.Post).ToList();
        if (byPair.Exists(posts => posts.Count() > 1))
            Notices.Add("Where several transitions share a pair, each is equally likely. Times depend on that; the verdict does not.");
        return new(byPair.Select(posts => (posts.Key, new Results([.. posts], [.. posts.Select(_ => 1L)]))));
    }

    private void NoteIdleTransitions()
    {
        var reach = new Reach(this, Inputs.Select(state => (state, long.MaxValue)));
        foreach (var (pre, _) in draft.Transitions.Where(one => Sorted(one.Pre) != Sorted(one.Post)))
        {
            if (reach.WhyNot(pre, States) is { } cause)
                Notices.Add($"The transition of {Place.Quote(States[pre.First])} and {Place.Quote(States[pre.Second])} never fires, since {cause}.");
        }
    }

    private sealed class ConsensusProtocol(PeregrineFile file, long n, Notices notices)
        : TableProtocol(file, n, Consensus(file), notices), IAsksForOneAnswer
    {
        private static readonly Formula OneAnswer = new Junction(false, [Comparison.AtMost([0], 0), Comparison.AtMost([1], 0)]);

        private static Goal<int> Consensus(PeregrineFile file) =>
            new Goal<int>([new ClassCounts<int>(2, state => (int)file.Output(state), OneAnswer.Holds) { Formula = OneAnswer }],
                    WellSpecified, "all agents give one answer, the same in every run from that input")
                .ExplainedBy(census =>
                {
                    var fewer = census.GroupBy(entry => file.IsTrue[entry.State]).MinBy(side => side.Sum(entry => entry.Count))!;
                    var states = Breaches.Where(census, state => file.IsTrue[state] == fewer.Key);
                    return [new("all agents give one answer", states, $"the others answer {(fewer.Key ? "false" : "true")}")];
                });
    }
}
