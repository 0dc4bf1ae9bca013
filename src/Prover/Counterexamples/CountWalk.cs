using Ssle.Model;

namespace Ssle.Prover;

/// <summary>A run on counts alone, for populations whose configurations are too many to search.</summary>
internal sealed class CountWalk(RuleNet net, long[] start, Coin coin, CancellationToken cancellation)
{
    /// <summary>A trace of this many steps is well within the size of a trace file.</summary>
    private const int MostSteps = 400_000;
    private const long MostWork = 400_000_000;
    private readonly long[] counts = [.. start];
    private long work;

    public List<CountRule> Steps { get; } = [];

    /// <summary>Fires each rule as often as the solver did, as far as that can be done.</summary>
    public void Follow(long[] firings)
    {
        var left = net.Rules.Zip(firings).Where(rule => rule.Second > 0).ToDictionary();
        while (Enabled(left.Keys) is [_, ..] enabled)
        {
            // A rule that takes the last agent from a state may strand the rules that still need one there.
            var harmless = enabled.FindAll(rule => rule.Effect.All(one => counts[one.State] + one.Change > 0));
            var fired = Fire(harmless.Count > 0 ? harmless : enabled);
            if (--left[fired] == 0)
                left.Remove(fired);
        }
    }

    /// <summary>Fires rules at random, until none changes a count or the steps are taken.</summary>
    public void Wander(long steps)
    {
        List<CountRule> moving = [.. net.Rules.Where(rule => rule.Effect.Count > 0)];
        while (steps-- > 0 && Enabled(moving) is [_, ..] enabled)
            Fire(enabled);
    }

    private List<CountRule> Enabled(IReadOnlyCollection<CountRule> rules)
    {
        cancellation.ThrowIfCancellationRequested();
        work += rules.Count;
        return Steps.Count < MostSteps && work < MostWork ? [.. rules.Where(rule => rule.Needs.IsIn(counts))] : [];
    }

    private CountRule Fire(List<CountRule> choices)
    {
        var rule = choices[(int)coin.Below(choices.Count)];
        foreach (var (state, change) in rule.Effect)
            counts[state] += change;
        Steps.Add(rule);
        return rule;
    }
}
