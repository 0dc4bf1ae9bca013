using Ssle.Claims;
using Ssle.Model;
using Ssle.Model.Ssrk;
using Ssle.Paper;

namespace Ssle.Tests.Simulation;

public class ClaimTests
{
    private static readonly Verdict[] Falls = [Verdict.Refuted, Verdict.Contradicted];

    /// <summary>Claims that lack the same repair share the paths of its step.</summary>
    private static readonly CheckContext Shared = new();

    public static IEnumerable<object[]> Errata => from erratum in Erratum.All from id in erratum.Claims select new object[] { id, erratum.Repair };

    /// <summary>ReadmeTests asks the same of the one run of `ssle check`, with its default seed. No proof depends on the seed.</summary>
    [Theory]
    [InlineData("lemma-1", Verdict.Supported)]
    [InlineData("lemma-2", Verdict.Supported)]
    [InlineData("observation-1", Verdict.Supported)]
    [InlineData("lemma-3", Verdict.Supported)]
    [InlineData("lemma-5", Verdict.Supported)]
    [InlineData("lemma-6", Verdict.Supported)]
    [InlineData("lemma-8", Verdict.Supported)]
    [InlineData("note-3", Verdict.Supported)]
    [InlineData("lemma-9", Verdict.Supported)]
    [InlineData("theorem-1-time", Verdict.Supported)]
    [InlineData("theorem-1-states", Verdict.Supported)]
    [InlineData("corollary-1", Verdict.Supported)]
    [InlineData("remark-1", Verdict.Supported)]
    [InlineData("remark-2", Verdict.Supported)]
    [Trait("Time", "long")]
    public void With_another_seed_the_repaired_claims_stand_and_every_check_rejects_its_control(string id, Verdict verdict)
    {
        var result = SudoPaper.Ledger(Repairs.All).Select(id)[0].Check(new() { Seed = 2, Solver = "none" });
        Assert.Equal(verdict, result.Verdict);
        Assert.All(result.Evidence.Where(piece => piece.Verdict != Verdict.Unchecked), piece =>
        {
            Assert.True(piece.Verdict is Verdict.Supported or Verdict.Holds or Verdict.Proved, piece.Finding);
            Assert.NotNull(piece.Control);
        });
    }

    [Theory]
    [MemberData(nameof(Errata))]
    [Trait("Time", "long")]
    public void A_claim_falls_without_each_repair_that_the_ledger_names_for_it(string id, Repairs leftOut) =>
        Assert.Contains(SudoPaper.Ledger(Repairs.All & ~leftOut).Select(id)[0].Check(Shared).Verdict, Falls);

    [Fact]
    public void The_ledger_names_every_repair() => Assert.Equal(SsrkOptions.EachRepair, Erratum.All.Select(erratum => erratum.Repair));

    [Fact]
    [Trait("Time", "long")]
    public void Evidence_is_the_same_on_any_number_of_threads()
    {
        var (alone, shared) =
            (new Remark2().Check(new() { Threads = 1 }, Repairs.All), new Remark2().Check(new() { Threads = 3 }, Repairs.All));
        Assert.Equal(
            alone.Evidence.Select(piece => (piece.Finding, piece.Scope)), shared.Evidence.Select(piece => (piece.Finding, piece.Scope)));
    }

    [Theory]
    [InlineData(97, 50, Verdict.Supported)]
    [InlineData(70, 50, Verdict.Contradicted)]
    [InlineData(90, 50, Verdict.Inconclusive)]
    [InlineData(97, 97, Verdict.Inconclusive)]
    public void A_rate_test_decides_only_what_its_samples_and_its_control_allow(int percent, int ofControl, Verdict verdict)
    {
        RateTest test = new("it happens", 0.9, [Case("sure", 100), Case("case", percent)], Case("control", ofControl), "a coin");
        Assert.All(Enumerable.Range(1, 12), seed => Assert.Equal(verdict, test.Run(new() { Seed = (ulong)seed }).Verdict));

        static RateCase Case(string name, int percent) => new(name, 1, trial => trial.Coin.Chance(percent, 100));
    }

    [Theory]
    [InlineData(1.0, Verdict.Supported)]
    [InlineData(0.5, Verdict.Supported)]
    [InlineData(1.2, Verdict.Contradicted)]
    [InlineData(double.NaN, Verdict.Inconclusive)]
    public void A_growth_test_tells_exponents_apart(double exponent, Verdict verdict)
    {
        Assert.Equal(verdict, new GrowthTest("time", [Power(exponent)], "a coin").Run(new()).Verdict);

        static Curve Power(double exponent) =>
            new(
                $"n^{exponent}",
                [4, 64, 1024],
                n => trial => double.IsNaN(exponent) ? null : Math.Pow(n, exponent) * (1 + trial.Coin.Below(9)),
                "n",
                n => n);
    }

    [Fact]
    public void An_order_forgives_a_constant_factor_and_nothing_else()
    {
        CheckContext context = new();

        Assert.Equal(Verdict.Holds, Reset(at => (100 * at.C.MaxReset) + 7));
        Assert.Equal(Verdict.Contradicted, Reset(at => at.C.MaxReset * at.RootLgN));
        Assert.Equal(Verdict.Contradicted, Reset(at => at.C.MaxReset / at.RootLgN));
        Assert.Equal(Verdict.Contradicted, Reset(at => at.C.MaxReset * at.LgRho));
        Assert.Equal(Verdict.Contradicted, Reset(at => 4 * at.C.LogN));
        Assert.Equal(Verdict.Contradicted, Reset(_ => 0));

        Verdict Reset(Func<HugeInstance, Huge> length) =>
            OrderOfGrowth.Check(context, new OrderOfGrowth("it", length, "c_R·lg n", at => at.Given.CR * at.LgN)).Verdict;
    }

    [Fact]
    public void Parts_are_checked_until_one_fails_and_exact_ones_can_only_support()
    {
        Assert.Equal(Verdict.Supported, ClaimResult.InParts(Part(Verdict.Holds), Part(Verdict.Holds)).Verdict);
        Assert.Equal(Verdict.Inconclusive, ClaimResult.InParts(Part(Verdict.Supported), Part(Verdict.Inconclusive)).Verdict);
        Assert.Equal(
            [Verdict.Contradicted, Verdict.Inconclusive],
            ClaimResult.InParts(Part(Verdict.Inconclusive), Part(Verdict.Contradicted), Part(Verdict.Refuted))
                .Evidence.Select(piece => piece.Verdict));

        static Func<Evidence> Part(Verdict verdict) => () => new(verdict, "a method", "A finding.", "a scope");
    }
}
