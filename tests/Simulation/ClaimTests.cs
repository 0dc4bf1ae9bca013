using Ssle.Claims;
using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Tests.Simulation;

public class ClaimTests
{
    [Theory]
    [InlineData("lemma-1", Verdict.Supported)]
    [InlineData("lemma-2", Verdict.Supported)]
    [InlineData("observation-1", Verdict.Supported)]
    [InlineData("lemma-3", Verdict.Supported)]
    [InlineData("lemma-5", Verdict.Unchecked)]
    [InlineData("lemma-6", Verdict.Supported)]
    [InlineData("note-3", Verdict.Supported)]
    [InlineData("lemma-9", Verdict.Supported)]
    [InlineData("theorem-1-time", Verdict.Supported)]
    [InlineData("theorem-1-states", Verdict.Supported)]
    [InlineData("corollary-1", Verdict.Supported)]
    [InlineData("remark-1", Verdict.Supported)]
    [InlineData("remark-2", Verdict.Supported)]
    public void The_repaired_claims_stand_and_every_check_rejects_its_control(string id, Verdict verdict)
    {
        // Not the seed of `ssle check`, so that a verdict which depends on the seed has a second chance to show it.
        var result = Ledger.Select([id])[0].Check(new() { Seed = 2 }, Repairs.All);
        Assert.Equal(verdict, result.Verdict);
        Assert.All(result.Evidence.Where(piece => piece.Verdict != Verdict.Unchecked), piece =>
        {
            Assert.True(piece.Verdict is Verdict.Supported or Verdict.Holds, piece.Finding);
            Assert.NotNull(piece.Control);
        });
    }

    [Theory]
    [InlineData(Repairs.RankAward)]
    [InlineData(Repairs.LastRound)]
    [InlineData(Repairs.ClearCandidate)]
    public void Rank_needs_each_of_its_repairs(Repairs leftOut) =>
        Assert.Equal(Verdict.Contradicted, SampledEvidence.RankGivesDistinctRanks(new(), Repairs.All & ~leftOut).Verdict);

    [Fact]
    public void FindTarget_needs_its_repair() =>
        Assert.Equal(Verdict.Contradicted, new Lemma9().Check(new(), Repairs.All & ~Repairs.ClearGroup).Verdict);

    [Fact]
    public void The_set_I_needs_its_repair() =>
        Assert.Equal(Verdict.Contradicted, SampledEvidence.ResetTime(new(), Repairs.All & ~Repairs.InitialSet).Verdict);

    [Fact]
    public void The_printed_protocol_has_no_time_bound() =>
        Assert.Equal(Verdict.Contradicted, new Theorem1Time().Check(new(), Repairs.None).Verdict);

    [Fact]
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

        static RateCase Case(string name, int percent) => new(name, 1, chance => chance.Coin.Chance(percent, 100));
    }

    [Theory]
    [InlineData(1.0, Verdict.Supported)]
    [InlineData(0.5, Verdict.Supported)]
    [InlineData(1.2, Verdict.Contradicted)]
    [InlineData(double.NaN, Verdict.Inconclusive)]
    public void A_growth_test_tells_exponents_apart(double exponent, Verdict verdict)
    {
        Assert.Equal(verdict, new GrowthTest("time", [Power(exponent)], Power(2), "a coin").Run(new()).Verdict);

        static Curve Power(double exponent) =>
            new(
                $"n^{exponent}",
                [4, 64, 1024],
                n => chance => double.IsNaN(exponent) ? null : Math.Pow(n, exponent) * (1 + chance.Coin.Below(9)),
                "n",
                n => n);
    }

    [Theory]
    [InlineData(4, 2)]
    [InlineData(4, 4)]
    [InlineData(16, 8)]
    [InlineData(16, 256)]
    public void The_model_at_huge_sizes_is_the_model(int k, int rho)
    {
        var concrete = new SsrkSettings(1 << k) { Rho = rho, Leader = LeaderModule.Timer }.Algorithms().Constants;
        var huge = HugeModel.At(k, rho).Constants;
        Assert.All(concrete.GetType().GetProperties(), property =>
            Assert.Equal(
                ((Whole)property.GetValue(concrete)!).Value, ((Huge)huge.GetType().GetProperty(property.Name)!.GetValue(huge)!).Value));
    }
}
