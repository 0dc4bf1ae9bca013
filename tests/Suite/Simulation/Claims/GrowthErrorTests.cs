using Ssle.Claims;
using Ssle.Model;

namespace Ssle.Tests.Simulation;

/// <summary>The error rates of the test of growth, on exponential times whose mean is known. The bound is n log n throughout.</summary>
public class GrowthErrorTests
{
    private const int Seeds = 40;

    private static readonly long[] Sizes = [256, 4096, 65536];

    private static readonly Dictionary<string, Func<double, double>> Means = new()
    {
        ["n log n"] = n => n * Math.Log(n),
        ["n (log n + 3)"] = n => n * (Math.Log(n) + 3),
        ["n (log n - 1)"] = n => n * (Math.Log(n) - 1),
        ["n"] = n => n,
        ["n + 20 sqrt n"] = n => n + (20 * Math.Sqrt(n)),
        ["n log^2 n"] = n => n * Math.Log(n) * Math.Log(n),
        ["n log n (log n + 3)"] = n => n * Math.Log(n) * (Math.Log(n) + 3),
        ["n^1.2"] = n => Math.Pow(n, 1.2),
    };

    [Theory]
    [InlineData("n log n", true, true)]
    [InlineData("n (log n + 3)", true, true)]
    [InlineData("n (log n - 1)", true, true)]
    [InlineData("n", true, false)]
    [InlineData("n + 20 sqrt n", true, false)]
    [InlineData("n log^2 n", false, true)]
    [InlineData("n log n (log n + 3)", false, true)]
    [InlineData("n^1.2", false, true)]
    public void No_verdict_is_wrong_and_most_are_given(string mean, bool isUpperTrue, bool isLowerTrue)
    {
        var samples = Enumerable.Range(1, Seeds).Select(seed => Measure(mean, seed, runs: 4000)).ToList();
        foreach (var (side, isTrue) in new[] { (BoundSides.Above, isUpperTrue), (BoundSides.Below, isLowerTrue) })
        {
            var verdicts = samples.ConvertAll(sample => Judge(sample, side).Verdict);
            Assert.DoesNotContain(isTrue ? Verdict.Contradicted : Verdict.Supported, verdicts);
            Assert.InRange(verdicts.Count(verdict => verdict == Verdict.Inconclusive), 0, Seeds / 4);
        }
    }

    [Fact]
    public void A_sample_too_small_to_see_a_logarithm_supports_nothing_even_with_room_to_spare() =>
        Assert.All(Enumerable.Range(1, Seeds), seed =>
            Assert.Equal(Verdict.Inconclusive, Judge(Measure("n + 20 sqrt n", seed, runs: 40), BoundSides.Above).Verdict));

    [Theory]
    [InlineData("n", "looks loose: the order that fits better is n.")]
    [InlineData("n log^2 n", "The order that fits is n log^2 n.")]
    [InlineData("n log n", "changes by less than 1.41 times")]
    public void A_finding_names_the_order_that_fits_and_what_it_could_not_see(string mean, string words) =>
        Assert.Contains(words, Judge(Measure(mean, 1, runs: 4000), BoundSides.Above).Finding);

    [Fact]
    public void One_size_that_stands_out_contradicts_nothing() =>
        Assert.All(Sizes, odd => Assert.NotEqual(
            Verdict.Contradicted,
            Judge([.. Sizes.Select(n => Exactly(n, n * Math.Log(n) * (n == odd ? 0.2 : 1)))], BoundSides.Above).Verdict));

    private static Measurement Exactly(long n, double value) => new(n, new(value, value, value));

    private static Evidence Judge(Measurement[] sample, BoundSides side) =>
        new GrowthJudgement("time", sample, side, "n log n", n => n * Math.Log2(n)).ToEvidence("sampling", "");

    private static Measurement[] Measure(string mean, int seed, int runs) => Array.ConvertAll(Sizes, n =>
    {
        var scale = Means[mean](n);
        TimeSample sample = new(new() { Seed = (ulong)seed, Threads = 1 }, n, $"{mean} {n}", trial =>
            -scale * Math.Log((trial.Coin.Below(1L << 40) + 1.0) / (1L << 40)) is var time ? new(time, time, 1) : default);
        return sample.Extend(runs).Read(null, 0.0002);
    });
}
