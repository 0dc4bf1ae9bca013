using Ssle.Faults;
using Ssle.Model;

namespace Ssle.Tests.Proofs;

/// <summary>Keeps the mutation campaign in step with the model and the manual. CI runs a sample of it: see docs/proofs/faults.md.</summary>
public class MutantTests
{
    private static readonly ModelSource Source = new();
    private static readonly IReadOnlyList<Mutant> Mutants = Catalogue.Of(Source);

    /// <summary>The record is what a campaign wrote, and CI runs a sample of it again.</summary>
    [Fact]
    public void The_manual_gives_the_figures_of_a_campaign_on_all_of_todays_mutants()
    {
        var (recorded, manual) = (Results.Recorded().All, File.ReadAllText(Checkout.PathOf("docs/proofs/faults.md")));

        Assert.Equal(Mutants.Select(mutant => mutant.Name).Order(StringComparer.Ordinal), recorded.Select(result => result.Mutant));
        Assert.Contains($"{recorded.Count(result => result.IsCaught)} of {recorded.Count} ", manual);
        Assert.All(recorded.CountBy(result => result.Word), same => Assert.Contains($"| `{same.Key}` | {same.Value} |", manual));
    }

    [Theory]
    [InlineData("Refuted Contradicted Inconclusive", true)]
    [InlineData("Contradicted Refuted Survived", true)]
    [InlineData("Refuted Inconclusive Inconclusive", false)]
    [InlineData("Refuted Crashed Inconclusive", false)]
    [InlineData("Refuted Contradicted Refuted", false)]
    public void A_campaign_must_catch_the_same_mutants_as_the_recorded_one(string outcomes, bool isAsRecorded)
    {
        Assert.Equal(isAsRecorded, Score.Summarize(Campaign(outcomes), Campaign("Refuted Contradicted Inconclusive")));

        static Result[] Campaign(string outcomes) => [.. outcomes.Split(' ').Select((word, at) => new Result($"{at}", Enum.Parse<Outcome>(word)))];
    }

    /// <summary>The score is only as good as the campaign's verdicts, so mutants that fare differently are really run.</summary>
    [SkippableTheory]
    [InlineData("Detect: v.Det = 1 → nothing", "observation-1", true)]
    [InlineData("IsRonin: a.Rank >= 1 → true", "observation-1", false)]
    [Trait("Time", "long")]
    public void A_campaign_catches_a_fault_and_not_a_harmless_change(string name, string claim, bool isCaught)
    {
        Solvers.Require("z3");

        Assert.Equal(isCaught, Try(name, Catalogue.ChecksOf(claim)).IsCaught);
    }

    [Theory]
    [InlineData("BeginFindPhase: segmentStart + 1 <= v.Rank → segmentStart + 1 < v.Rank", "(segmentStart + 1 < v.Rank)")]
    [InlineData("Rank: u.Index += 1 → u.Index -= 1", "u.Index -= 1")]
    [InlineData("Restart: v.Det = u.Det = 0 → v.Det = 0", "0")]
    [InlineData("Initialize D: a.Susp = 0 → nothing", ";")]
    [InlineData("T4: 2 * CT → 3 * CT", "3")]
    public void A_name_says_what_is_changed(string name, string replacement) =>
        Assert.Equal(replacement, Assert.Single(Mutants, mutant => mutant.Name == name).Change.NewText);

    [Fact]
    public void Saved_results_are_read_again_and_the_latest_counts()
    {
        var path = Path.GetTempFileName();
        Result caught = new(Mutants[0].Name, Outcome.Contradicted, "lemma-3");
        new Results(path).Add(new(Mutants[0].Name, Outcome.Survived));
        new Results(path).Add(caught);

        Assert.Equal((caught, null), (new Results(path).Of(Mutants[0]), new Results(path).Of(Mutants[1])));
        File.AppendAllText(path, "refuted\tlemma-3");
        Assert.StartsWith("Line 2 of", Assert.Throws<ToolException>(() => new Results(path)).Message);
        File.Delete(path);
    }

    /// <summary>Detect's length ignores ρ, which no sample can see; and line 52 misses the first rank of each segment.</summary>
    [Theory]
    [InlineData("CeilingOfRatio(n, 2, 2, n)", "theorem-1-time", "corollary-1")]
    [InlineData("→ segmentStart + 1 < v.Rank", "lemma-9")]
    [Trait("Time", "long")]
    public void A_subtle_fault_fails_its_claim_in_the_quick_check(string change, params string[] claims) =>
        Assert.All(claims, claim => Assert.True(Try(change, claim + Worker.NoSolver).IsCaught, claim));

    [SkippableFact]
    [Trait("Time", "long")]
    public void An_alarm_raised_outside_Detect_leaves_neither_a_proof_nor_a_search_standing()
    {
        Solvers.Require("z3");

        Assert.Equal(Outcome.Inconclusive, Try("v.Mode == Mode.D) v.Det = 1", "no-false-positive").Outcome);
    }

    [Theory, InlineData(1, true), InlineData(2, false)]
    public void The_properties_must_catch_nine_in_ten_of_the_mutants_that_make_a_claim_false(int missed, bool isEnough)
    {
        Result caught = new("mutant", Outcome.Contradicted, "lemma-3"), survived = new("mutant", Outcome.Survived);
        var ofFalse = Enumerable.Range(0, 10).Select(place => (caught, place < missed ? survived : caught));

        Assert.Equal(isEnough, Score.Compare([.. ofFalse, (caught with { Outcome = Outcome.Inconclusive }, survived)]));
    }

    /// <summary>The first two are lines 6 and 64, which only save time: without either, agents of one rank still meet.</summary>
    [Theory]
    [InlineData("Detect: v.Susp = TNum.Max(u.Susp, v.Susp)", "Lemma_3_suspicion")]
    [InlineData("FindTarget: v.Target = TNum.Min(c.N, SegmentStart(p2) + u.GroupSlot)", "Lemma_9_the_groups_name")]
    [InlineData("Detect: v.Det = 1", "Observation_1_")]
    [InlineData("Detect: v.Det = TNum.Max(u.Susp, v.Det)", "Lemma_3_")]
    [InlineData("Initialize D: a.List = TSet.Empty", "Lemma_4_")]
    [InlineData("PhaseClock: v.Clock = TNum.Max(u.Clock, v.Clock)", "Lemma_6_")]
    [InlineData("Restart: v.Delay = u.Delay = c.MaxDelay", "Lemma_7_")]
    [InlineData("Rank: v.Nonce = u.Nonce", "Lemma_8_")]
    [InlineData("Step: CollectSchedulerBits(ref u, ref v)", "Note_3_")]
    [InlineData("FindTarget: u.Infectivity = v.Infectivity = u.Infectivity - 1", "Lemma_9_")]
    [Trait("Time", "long")]
    public void A_lemma_s_property_fails_without_its_mechanism(string line, string prefix)
    {
        var mutant = PropertyTests.Facing(Assert.Single(Mutants, one => one.Name == $"{line} → nothing"));
        using Workshop workshop = new(Source, mutant);
        string[] properties = [.. mutant.Checks.Where(name => name.StartsWith(prefix, StringComparison.Ordinal))];
        Assert.Contains(workshop.Run(properties, CancellationToken.None), finding => finding.Verdict == Verdict.Contradicted);
    }

    private static Result Try(string change, params string[] checks) => new Campaign(Source, CancellationToken.None)
        .Try(Assert.Single(Mutants, one => one.Name.EndsWith(change, StringComparison.Ordinal)) with { Checks = checks });
}
