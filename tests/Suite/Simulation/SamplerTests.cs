using System.Runtime.CompilerServices;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Tests.Simulation;

/// <summary>The samplers against densities that are multiplied out term by term, with no logarithm.</summary>
public class SamplerTests
{
    private const int Sample = 400_000;
    private const double Rare = 1e-6;

    [Theory]
    [InlineData(2, 1, 1)]
    [InlineData(10, 7, 6)]
    [InlineData(1000, 1, 3)]
    [InlineData(1000, 999, 990)]
    [InlineData(280, 140, 140)]
    [InlineData(5000, 100, 1500)]
    [InlineData(1e9, 6e8, 70_000)]
    [InlineData(1e12, 5, 2e6)]
    [InlineData(1e12, 1e7, 2e6)]
    [InlineData(1e12, 6e11, 2e6)]
    [InlineData(1e15, 999_999e9, 7e7)]
    public void Hypergeometric_numbers_have_the_exact_distribution(long total, long good, long drawn) =>
        Assert.True(Rare < Fit(
            bits => Variates.Hypergeometric(ref bits.Value, total, good, drawn), (double)drawn * good / total, Rise(total, good, drawn)));

    [Theory]
    [InlineData(1, 0.5)]
    [InlineData(20, 0.9)]
    [InlineData(70, 0.5)]
    [InlineData(1e6, 1e-9)]
    [InlineData(1e9, 0.3)]
    [InlineData(1e15, 2e-14)]
    public void Binomial_numbers_have_the_exact_distribution(long trials, double chance) =>
        Assert.True(Rare < Fit(
            bits => Variates.Binomial(ref bits.Value, trials, chance, 1 - chance),
            trials * chance,
            k => chance / (1 - chance) * (trials - k) / (k + 1)));

    [Fact]
    public void The_comparison_notices_draws_with_replacement() =>
        Assert.True(Fit(bits => Variates.Binomial(ref bits.Value, 1000, 1, 1), 500, Rise(20_000, 10_000, 1000)) < Rare);

    [Fact]
    public void Logarithms_are_good_to_the_last_bits()
    {
        var bits = new Xoshiro(1, 0);
        for (var round = 0; round < 100_000; round++)
        {
            var x = Math.ScaleB(bits.Fraction(), -(round % 100));
            Assert.InRange(Logarithm.Of(x) / Math.Log(x), 1 - 1e-15, 1 + 1e-15);
            Assert.InRange(Logarithm.OfOnePlus(-x / 2) / SpecialFunctions.Log1p(-x / 2), 1 - 1e-13, 1 + 1e-13);
        }
    }

    [Theory]
    [InlineData(0, 5), InlineData(100, -100), InlineData(120, 30), InlineData(1e12, 3000), InlineData(1e15, -3000)]
    public void A_ratio_of_factorials_is_the_sum_of_its_terms(long a, int d) =>
        Assert.Equal(
            Math.Sign(d) * Enumerable.Range(1, Math.Abs(d)).Sum(j => SpecialFunctions.Log1p((Math.Min(d, 0) + j - 0.5) / (a + 0.5))),
            Logarithm.OfFactorialRatio(a, d),
            1e-11);

    private static Func<long, double> Rise(long total, long good, long drawn) =>
        k => (double)(good - k) * (drawn - k) / ((k + 1.0) * (total - good - drawn + k + 1));

    /// <summary>The p-value of Pearson's test, for a density whose term k + 1 is <paramref name="rise"/>(k) times its term k.</summary>
    private static double Fit(Func<StrongBox<Xoshiro>, long> draw, double mean, Func<long, double> rise)
    {
        var middle = (long)Math.Round(mean);
        var density = new SortedDictionary<long, double> { [middle] = 1 };
        for (var k = middle; density[k] > 1e-12; k++)
            density[k + 1] = density[k] * rise(k);
        for (var k = middle; density[k] > 1e-12; k--)
            density[k - 1] = density[k] / rise(k - 1);
        var bits = new StrongBox<Xoshiro>(new(1, 0));
        var seen = Enumerable.Range(0, Sample).CountBy(_ => draw(bits)).ToDictionary();
        Assert.All(seen.Keys, value => Assert.True(density.GetValueOrDefault(value) > 0, $"{value} is impossible"));
        var (scale, sofar) = (Sample / density.Values.Sum(), 0.0);
        var bins = density.GroupBy(term => Math.Min((int)(((sofar += term.Value) - (term.Value / 2)) * scale / 2000), (Sample / 2000) - 1))
            .Select(bin => (Expected: bin.Sum(term => term.Value) * scale, Seen: bin.Sum(term => seen.GetValueOrDefault(term.Key))))
            .Where(bin => bin.Expected > 0).ToList();
        return 1 - ChiSquared.CDF(bins.Count - 1, bins.Sum(bin => Math.Pow(bin.Seen - bin.Expected, 2) / bin.Expected));
    }
}
