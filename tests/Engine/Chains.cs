using PeterO.Numbers;
using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Tests.Engine;

/// <summary>Chains whose answers are known, and the comparisons that the tests of Markov analysis share.</summary>
internal static class Chains
{
    public static StateGraph Graph(Problem problem, ExploreOptions? options = null) => StateGraph.Build(problem, out _, options)!;

    /// <summary>Approximate majority: 1 and 2 are the opinions, and 0 is undecided.</summary>
    public static StateGraph Majority(int first, int second, ExploreOptions? options = null)
    {
        var protocol = new Custom(
            first + second, 3, (u, v, _) => (u, u == 0 || u == v ? v : v == 0 ? u : 0), Goals.EveryPair<int>((a, b) => a == b && a > 0));
        return Graph(protocol.From([.. Enumerable.Repeat(1, first), .. Enumerable.Repeat(2, second)]), options);
    }

    /// <summary>A walk that must climb to all ones, each step up being <paramref name="odds"/> times less likely than one down.</summary>
    /// <param name="n">The agents.</param>
    /// <param name="odds">The drift.</param>
    /// <param name="first">State 2 is a one that never falls; with state 1, the walk can die out.</param>
    public static StateGraph Uphill(int n, long odds = 4, int first = 2) =>
        Graph(new Custom(n, 3, (u, v, coin) => (u, u > 0 && v == 0 && coin.Chance(1, odds) ? 1 : u == 0 && v == 1 ? 0 : v),
            Goals.Every<int>(state => state > 0))
            .From([first, .. new int[n - 1]]));

    public static (Timing Exact, Timing Bounded) Both(StateGraph graph, long? within = null) =>
        (MarkovAnalysis.Run(graph, exact: true, within), MarkovAnalysis.Run(graph, exact: false, within));

    public static void AssertEncloses(Interval bounds, ERational truth)
    {
        Assert.True(Exactly(bounds.Low).CompareToValue(truth) <= 0 && Exactly(bounds.High).CompareToValue(truth) >= 0, $"{bounds}");

        static ERational Exactly(Wide number) => ERational.FromEFloat(EFloat.FromDouble(number.Mantissa).ScaleByPowerOfTwo((int)number.Exponent));
    }

    /// <summary>The bounds are close and hold, as doubles too, and the printed number is within its printed error.</summary>
    public static void AssertRight(Quantity? quantity, ERational? truth)
    {
        Assert.Equal(truth is null, quantity is null);
        if (quantity is null)
            return;
        Assert.True(quantity.IsTight, $"{quantity}");
        Assert.True(quantity.Rational is null || quantity.Rational.CompareToValue(truth) == 0, quantity.Exact);
        AssertEncloses(quantity.Bounds!.Value, truth!);
        Assert.True(ERational.FromDouble(quantity.Low).CompareToValue(truth) <= 0 && ERational.FromDouble(quantity.High).CompareToValue(truth) >= 0);
        Assert.InRange(quantity.Value, quantity.Low, quantity.High);
        var distance = (ERational.FromEDecimal(EDecimal.FromString(quantity.ToString())) - truth).Abs();
        Assert.True(distance.CompareToDecimal(EDecimal.FromString(quantity.Error)) <= 0, $"{quantity} ± {quantity.Error}");
    }
}
