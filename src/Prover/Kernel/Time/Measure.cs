using System.Numerics;
using Ssle.Explorer;

namespace Ssle.Prover;

/// <summary>A weighted count that is meant to move one way only.</summary>
internal sealed record Measure(BigInteger[] Weights, bool Rises)
{
    /// <summary>A rule that fills a set which the stage has empty ends the stage, so it may do anything to the count.</summary>
    public static IEnumerable<CountRule> Staying(TableStage stage) => stage.Live.Where(rule => !stage.Empty.Any(rule.PutsInto));

    public bool IsMovedBy(CountRule rule) => Progress(rule) > 0;

    public bool IsMonotoneIn(TableStage stage) =>
        Weights.Length == stage.Conjecture.Net.States.Count && Weights.All(weight => weight >= 0) && Staying(stage).All(rule => Progress(rule) >= 0);

    /// <summary>For two agents whose meeting can move it, the probability that it does, if either is as likely to initiate.</summary>
    public Dictionary<Party, Fraction> Chances(TableStage stage) => stage.Live.Where(IsMovedBy).GroupBy(rule => rule.Needs).ToDictionary(
        same => same.Key, same => same.Aggregate((Fraction)0, (sum, rule) => sum + rule.Chance) / (same.Key.High == same.Key.Low ? 1 : 2));

    private int Progress(CountRule rule) => rule.Raises(Weights).Sign * (Rises ? 1 : -1);
}
