using Ssle.Claims;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Tests.Simulation;

public sealed class ProtocolClaimTests : IDisposable
{
    private const string Duel = "L, L -> L, F\nstart: L = n\ngoal: L = 1";
    private const string Rumor = "A, B -> A, A\nstart: A = 1, B = rest\ngoal: A = n";
    private const string Pair = "P, P -> M, M\nstates: O\nstart: P = 2, O = rest\ngoal: M = 0";
    private const string Corner = "K, U -> K, K\nK, L -> K, K\nL, L -> K, K\nstart: K >= 1 or L >= 2\ngoal: K = n";
    private const string FromFour = "L, L -> L, F\nstart: L = n\ngoal: L = 1 and F >= 3";
    private const string EvenOnly = "A, A -> B, B\nstart: A = n\ngoal: A = 0";

    private static readonly CheckContext NoSolver = new() { Solver = "none" };

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Duel, "Θ(n^2)", null, Verdict.Supported, "is Θ(n^2)")]
    [InlineData(Duel, "O(n^2)", "high", Verdict.Contradicted, "faster than n^2")]
    [InlineData(Duel, "= (n - 1)^2", null, Verdict.Holds, "exactly (n - 1)^2")]
    [InlineData(Duel, "<= n^2 - 2n", null, Verdict.Refuted, "At n = 2, the mean time is 1,")]
    [InlineData(Duel, "<= (n - 1)^2", "0.9", Verdict.Refuted, "which is less than 0.9")]
    [InlineData(Rumor, "O(n^2)", null, Verdict.Supported, "fits better is n log n")]
    [InlineData(Rumor, "<= 1000n", null, Verdict.Contradicted, "passes the bound at some n")]
    [InlineData(Corner, "O(n log n)", null, Verdict.Contradicted, "fits is n^2")]
    [InlineData(FromFour, "O(n^2)", null, Verdict.Supported, "At n = 2, 3, some runs never")]
    [InlineData(EvenOnly, "O(n^2)", null, Verdict.Contradicted, "infinite at n = 3, 5, 7")]
    [Trait("Time", "long")]
    public void A_bound_on_time_gets_the_verdict_that_it_deserves(string rules, string time, string? probability, Verdict verdict, string words) =>
        Expect(new ProtocolClaim("claim", "", Load(rules)) { Time = time, Probability = probability, Budget = 0.1 }.Check(NoSolver), verdict, words);

    [Theory]
    [InlineData("ceil(0.55n)", false)]
    [InlineData("ceil(n/2) + 2", true)]
    [Trait("Time", "long")]
    public void A_lead_that_is_lost_only_at_small_n_does_not_contradict_high_probability(string lead, bool isLostAtEveryN)
    {
        var family = Load($"A, B -> A, U\nB, A -> B, U\nA, U -> A, A\nB, U -> B, B\nstart: A = {lead}, B = rest\ngoal: A = n");
        var result = new ProtocolClaim("fast", "", family) { Time = "O(n log n)", Probability = "high", N = "4..", Budget = 0.1 }.Check(NoSolver);

        Assert.Equal(isLostAtEveryN, result.Verdict == Verdict.Contradicted);
    }

    [Theory]
    [InlineData("Ω(n^2)", Verdict.Supported)]
    [InlineData("Ω(n^3)", Verdict.Contradicted)]
    [InlineData("= n(n - 1)/2", Verdict.Holds)]
    public void A_holding_time_is_bounded_likewise(string bound, Verdict verdict) =>
        Expect(new ProtocolClaim("claim", "", Load(Pair)) { HoldingTime = bound, Budget = 0.1 }.Check(NoSolver), verdict, "holding time");

    [SkippableTheory]
    [InlineData("O(n^2)", null, Verdict.Proved, "is at most")]
    [InlineData("<= 3n^2", null, Verdict.Proved, "is at most 3n^2")]
    [InlineData("Θ(n^2)", null, Verdict.Supported, "half of the claim")]
    [InlineData("Ω(n^3)", null, Verdict.Refuted, "is O(n^2)")]
    [InlineData("O(n^2)", "high", Verdict.Contradicted, "faster than n^2")]
    [Trait("Time", "long")]
    public void Only_a_proof_of_the_whole_claim_proves_it(string time, string? probability, Verdict verdict, string words)
    {
        Skip.If(new CheckContext().ChosenSolver is null, "There is no solver.");
        Expect(new ProtocolClaim("claim", "", Load(Duel)) { Time = time, Probability = probability, Budget = 0.1 }.Check(), verdict, words);
    }

    [Theory]
    [InlineData(null, Verdict.Refuted)]
    [InlineData("4..12", Verdict.Holds)]
    [InlineData("3..12", Verdict.Refuted)]
    public void A_claim_speaks_only_of_its_sizes(string? sizes, Verdict verdict) =>
        Assert.Equal(verdict, new ProtocolClaim("claim", "", Load(FromFour)) { N = sizes }.Check(NoSolver).Verdict);

    [Fact]
    public void An_invariant_that_fails_only_past_the_search_is_refuted_by_a_shrunk_run()
    {
        var family = Load("A, A -> A, B\nstart: A = n\ngoal: B <= 100");
        var result = new ProtocolClaim("claim", "", family) { Question = Question.Invariant, Budget = 0.1 }.Check(NoSolver);

        Expect(result, Verdict.Refuted, "random runs, shrunk");
        Assert.Equal(101, result.Evidence[0].Counterexample!.Steps.Count);
    }

    [Theory]
    [InlineData("= n", Verdict.Holds)]
    [InlineData("<= 100", Verdict.Refuted)]
    [InlineData("Θ(n)", Verdict.Supported)]
    [InlineData("O(n / log n)", Verdict.Contradicted)]
    public void States_are_counted(string bound, Verdict verdict) =>
        Expect(new ProtocolClaim("claim", "", BuiltIns.Load("ciw")) { States = bound, Budget = 0.1 }.Check(NoSolver), verdict, "number of states");

    [Fact]
    public void The_weakest_of_several_bounds_decides() =>
        Expect(new ProtocolClaim("claim", "", Load(Duel)) { Time = "= (n - 1)^2", N = "2..9", States = "= 3" }.Check(NoSolver),
            Verdict.Refuted, "2 states");

    [Fact]
    public void A_claim_without_the_budget_to_see_a_logarithm_is_inconclusive() =>
        Assert.Equal(Verdict.Inconclusive, new ProtocolClaim("claim", "", Load(Duel)) { Time = "O(n^2)", Budget = 1e-4 }.Check(NoSolver).Verdict);

    [Fact]
    public void The_worst_start_and_the_figures_are_the_same_on_any_number_of_threads()
    {
        ProtocolClaim claim = new("claim", "", Load(Corner)) { Time = "O(n^2)", Budget = 0.02 };

        Assert.Equal($"{claim.Check(new() { Solver = "none", Threads = 1 })}", $"{claim.Check(new() { Solver = "none", Threads = 3 })}");
    }

    private static void Expect(ClaimResult result, Verdict verdict, string words)
    {
        Assert.True(result.Verdict == verdict && result.ToString().Contains(words), result.ToString());
        Assert.True(result.Verdict is not (Verdict.Supported or Verdict.Holds) || result.Evidence[0].Control is not null, result.ToString());
    }

    private ProblemFamily Load(string rules)
    {
        File.WriteAllText(folder["protocol.rules"], rules);
        return ProtocolFile.Load(folder["protocol.rules"]);
    }
}
