using System.Numerics;
using Ssle.Model.Proofs;

namespace Ssle.Model.Ssrk;

/// <summary>The whole protocol of Sudo's paper.</summary>
public sealed class SsrkProtocol(SsrkSettings settings)
    : AgentProtocol(settings), IHasParameters, IHasReduction<SsrkAgent>, IHasDomain<SsrkAgent>, IHasObservables<SsrkAgent>, IHasListings
{
    /// <inheritdoc/>
    public override string Name => "ssrk";

    /// <summary>The repaired safe set, whatever the variant: no rank ever changes after the population enters it.</summary>
    public Goal<SsrkAgent> Safe =>
        SafeSet((Settings with { Repairs = Repairs.All }).Algorithms()).Named("safe", "the configuration is in the repaired safe set")
            .Stable();

    /// <summary>Lemma 7: the population reaches the set I.</summary>
    public Goal<SsrkAgent> Initial =>
        Goals.Every<SsrkAgent>(a => Algorithms.IsInitial(a)).ExplainedBy(census => SsrkBreaches.OfInitialSet(Algorithms, census, a => a))
            .Named("initial", "the configuration is in the set I").Asking(Question.Recurrence);

    /// <inheritdoc/>
    public override IEnumerable<Goal<SsrkAgent>> OtherGoals => [Safe, Closure, NoFalsePositive, Initial, RankResult, LeaderLost];

    /// <summary>What one run of Rank should leave behind.</summary>
    internal Goal<SsrkAgent> RankResult =>
        Goals.Where<SsrkAgent>(agents => IsRankRunning(agents) || Goal.Holds(agents))
            .ExplainedBy(census => Goal.Breaches(census))
            .Named("rank-result", "ranks are distinct once Rank is over")
            .Asking(Question.Invariant);

    /// <summary>Its time from a start with one leader is how long the leader module holds.</summary>
    internal static Goal<SsrkAgent> LeaderLost =>
        Goals.Count<SsrkAgent>(a => a.Leader == 1, leaders => leaders != 1)
            .Named("leader-lost", "there is not exactly one leader")
            .Asking(Question.Recurrence);

    /// <inheritdoc/>
    protected override IEnumerable<Start<SsrkAgent>> OtherStarts => [new SsrkStarts(this).Safe];

    /// <inheritdoc/>
    protected override Func<Coin, SsrkAgent[]> Sampler => new SsrkStarts(this).Arbitrary;

    IEnumerable<Parameter> IHasParameters.Parameters => SsrkOptions.Write(Settings, SsrkOptions.All);

    IEnumerable<Listing> IHasListings.Listings => SsrkListings.All.Select(listing => listing.With(Settings.Repairs));

    string IHasReduction<SsrkAgent>.Reduction => "dead variables";

    BigInteger IHasDomain<SsrkAgent>.StateCount => SsrkMeasures.StateCount(Algorithms);

    double? IHasObservables<SsrkAgent>.TimeLimit => SsrkMeasures.TimeLimit(Algorithms.Constants);

    IReadOnlyList<Observable<SsrkAgent>> IHasObservables<SsrkAgent>.Observables => SsrkMeasures.Observables(Algorithms);

    SsrkAgent IHasReduction<SsrkAgent>.Reduce(SsrkAgent state) => Algorithms.WithoutDeadVariables(state);

    SsrkAgent IHasDomain<SsrkAgent>.RandomState(Coin coin) => new SsrkStarts(this).ArbitraryAgent(coin);

    /// <inheritdoc/>
    protected override Rules<TNum> RulesOver<TNum, TSet>(Given<TNum> given) =>
        new SsrkRules<TNum, TSet>(given, Settings.SizesOver(given), Settings)
        {
            Timed = new(given.Number("ρ", Settings.Rho), given.Number("η", 2), given.Number("c_L", 0)),
        };

    /// <inheritdoc/>
    protected override Goal<SsrkAgent> StablePartOf(Goal<SsrkAgent> goal) => Safe;

    private bool IsRankRunning(ReadOnlySpan<SsrkAgent> agents)
    {
        foreach (ref readonly var a in agents)
        {
            if (a.Mode == Mode.R && Algorithms.Phase(a) <= Algorithms.Constants.T4 - 2)
                return true;
        }

        return false;
    }
}
