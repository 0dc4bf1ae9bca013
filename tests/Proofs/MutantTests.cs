using Ssle.Faults;
using Ssle.Model;
using Ssle.Paper;

namespace Ssle.Tests.Proofs;

/// <summary>Keeps the mutation campaign in step with the model and the manual. CI runs a sample of it: see docs/proofs/faults.md.</summary>
public class MutantTests
{
    private static readonly ModelSource Source = new();
    private static readonly IReadOnlyList<Mutant> Mutants = Catalogue.Of(Source);

    [Fact]
    public void The_manual_counts_the_mutants_and_explains_only_those_that_exist()
    {
        var (names, explained) = (Mutants.Select(mutant => mutant.Name).ToHashSet(), new Score().Explained);

        Assert.Equal(Mutants.Count, names.Count);
        Assert.Subset(names, explained.ToHashSet());
        Assert.Contains($"{names.Count - explained.Count} of {names.Count}", File.ReadAllText(Checkout.PathOf(Score.Manual)));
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
        Result caught = new(Mutants[0].Name, Fate.Falls, new("lemma-3", Verdict.Contradicted, "sampling", "It fails."));
        new Results(path).Add(caught with { Fate = Fate.Survives, Finding = null });
        new Results(path).Add(caught);

        Assert.Equal((caught, null), (new Results(path).Of(Mutants[0]), new Results(path).Of(Mutants[1])));
        File.AppendAllText(path, "{\"Mutant\": ");
        Assert.StartsWith("Line 3 of", Assert.Throws<ToolException>(() => new Results(path)).Message);
        File.Delete(path);
    }

    /// <summary>Detect's length ignores ρ, which no sample can see; and line 52 misses the first rank of each segment.</summary>
    [Theory]
    [InlineData("CeilingOfRatio(n, 2, 2, n)", "theorem-1-time", "corollary-1")]
    [InlineData("→ segmentStart + 1 < v.Rank", "lemma-9")]
    public void A_subtle_fault_fails_its_claim_in_the_quick_check(string change, params string[] claims) =>
        Assert.All(Check(change, claims), finding => Assert.True(finding.Verdict is Verdict.Refuted or Verdict.Contradicted, finding.Text));

    [SkippableFact]
    public void An_alarm_raised_outside_Detect_leaves_neither_a_proof_nor_a_search_standing()
    {
        Solvers.Require("z3");

        var finding = Check("v.Mode == Mode.D) v.Det = 1", "no-false-positive")[0];

        Assert.Equal((Verdict.Inconclusive, ProofRun.Method), (finding.Verdict, finding.Method));
    }

    private static List<Finding> Check(string change, params string[] claims)
    {
        using Workshop workshop = new();
        Assert.Null(Source.Compile(Assert.Single(Mutants, one => one.Name.EndsWith(change, StringComparison.Ordinal)), workshop.ModelAssembly));
        var findings = workshop.Check(claims, thorough: true, CancellationToken.None).ToList();
        Assert.Equal(claims, findings.Select(finding => finding.Claim));
        return findings;
    }
}
