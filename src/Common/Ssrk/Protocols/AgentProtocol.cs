using System.Text.Json.Nodes;
using Ssle.Model.Proofs;

namespace Ssle.Model.Ssrk;

/// <summary>What the protocols on the paper's agents share: outputs, the safety goals, and the written form of an agent.</summary>
public abstract class AgentProtocol : GenericProtocol<SsrkAgent>, IHasNotices, IHasFileForm<SsrkAgent>, IHasDisplay<SsrkAgent>, IHasAdvice<SsrkAgent>
{
    private protected AgentProtocol(SsrkSettings settings)
        : base(settings.N) => (Settings, Algorithms) = (settings, settings.Algorithms());

    /// <summary>The parameters in force.</summary>
    public SsrkSettings Settings { get; }

    /// <summary>The roles and predicates of this instance.</summary>
    public Algorithms<Whole, NameSet> Algorithms { get; }

    /// <summary>The safe configurations, as this variant defines them, with the question of whether they are closed.</summary>
    public Goal<SsrkAgent> Closure => SafeSet(Algorithms).Named("closure", "the configuration is safe").Asking(Question.Closure);

    /// <summary>The invariant that no agent has raised <c>det</c>.</summary>
    internal Goal<SsrkAgent> NoFalsePositive { get; } =
        Goals.Every<SsrkAgent>(a => a.Det == 0, "det = 0").Named("no-false-positive", "no agent has det = 1").Asking(Question.Invariant);

    IEnumerable<string> IHasNotices.Notices => Settings.Notices;

    string? IHasAdvice<SsrkAgent>.SmallerSearch => this is SsrkProtocol && Settings is not { CM: 1, CT: <= 2, CR: 1, CD: 1 }
        ? "smaller constants (--cm 1 --ct 2 --cr 1 --cd 1)"
        : null;

    /// <summary>The numeric variables that this protocol's agents have.</summary>
    private protected virtual IEnumerable<Domain<Whole, NameSet>> Domains => Algorithms.Domains;

    JsonNode IHasFileForm<SsrkAgent>.Write(SsrkAgent state) => AgentJson.Write(Domains, state);

    SsrkAgent IHasFileForm<SsrkAgent>.Read(JsonNode node) => AgentJson.Read(Domains, Algorithms.Constants.Names.Value, node);

    IReadOnlyList<Variable> IHasDisplay<SsrkAgent>.Describe(SsrkAgent state) => Describe(state);

    string? IHasAdvice<SsrkAgent>.WhyNoState(SsrkAgent a) =>
        a.List.Count > Algorithms.Constants.MaxVassals ? $"a list holds at most {Wording.Counted(Algorithms.Constants.MaxVassals.Value, "name")}"
        : a.Rank == 0 && a.Mode != Mode.R ? "only an agent in mode R may lack a rank"
        : a.GroupSlot == 0 && a.GroupBit != 0 ? "an agent of no group has no group bit"
        : this is DetectProtocol && a.Mode != Mode.D ? "an agent is in mode D, or has mode ⊥, target 1 and nothing else but its rank"
        : null;

    /// <summary>Leaves out what is 0 or empty, except the rank and the mode.</summary>
    private protected virtual IReadOnlyList<Variable> Describe(SsrkAgent state) =>
        [.. Variable.Of(AgentJson.Write(Domains, state)).Where(variable => variable.Name is "rank" or "mode" || variable.Value is not ("0" or "{}"))];

    private protected static Goal<SsrkAgent> SafeSet(Algorithms<Whole, NameSet> paper) =>
        Goals.Every<SsrkAgent>(a => paper.IsSafe(a))
            .And(Goals.Distinct<SsrkAgent>(a => a.Rank.Value))
            .And(Goals.EveryPair<SsrkAgent>(first: a => paper.IsKing(a), (king, vassal) => paper.MeetsC4(king, vassal)))
            .ExplainedBy(census => SsrkBreaches.OfSafeSet(paper, census));

    /// <summary>Some of the paper's lines, to be searched or sampled. Only the whole protocol has rules for a proof.</summary>
    protected override Rules<TNum> RulesOver<TNum, TSet>(Given<TNum> given) =>
        (Rules<TNum>)(object)new SomeLines(this, (Given<Whole>)(object)given);

    private protected virtual void Step(Algorithms<Whole, NameSet> paper, ref SsrkAgent u, ref SsrkAgent v, Coin coin) =>
        paper.Step(ref u, ref v, coin);

    private sealed class SomeLines(AgentProtocol protocol, Given<Whole> given)
        : SsrkRules<Whole, NameSet>(given, protocol.Algorithms.Constants, protocol.Settings)
    {
        public override bool HasAdversary => false;

        public override void Step(ref SsrkAgent u, ref SsrkAgent v, Coin coin) => protocol.Step(Paper, ref u, ref v, coin);

        public override IReadOnlyList<int> StepWithLines(ref SsrkAgent u, ref SsrkAgent v, Coin coin)
        {
            List<int> lines = [];
            protocol.Step(PaperWith(Repairs.None, lines), ref u, ref v, coin);
            return lines;
        }

        public override void Argue(Argument<Whole, SsrkAgent> proof)
        {
        }
    }
}
