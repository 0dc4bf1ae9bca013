using Ssle.Claims;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Tests.Simulation;

/// <summary>Claims about a probability, a measure, and sizes on a list or by a condition.</summary>
public sealed class ClaimKeyTests : IDisposable
{
    private const string Duel = "L, L -> L, F\nstart: L = n\ngoal: L = 1";
    private const string Pairs = "A, A -> B, B\nstart: A = n\ngoal: A = 0";
    private const string Voter = "A, B -> A, A\nB, A -> B, B\ngoal: A = n\nstart: A = ceil(0.75n), B = rest";
    private const string Majority = "A, B -> A, U\nB, A -> B, U\nA, U -> A, A\nB, U -> B, B\ngoal: A = n\n";
    private const string OnceInN = "L, X -> W, X\nL, M -> Lost, M\nstart: L = 1, M = 1, X = rest\ngoal: W = 1";
    private const string Rarely = "L, X -> D, X @ 9999999/10000000\nL, X -> Y, X @ 1/10000000\nY, X -> Y, Y\nstart: L = 1, X = rest\n";
    private const string Birthday = "L, X -> L, Y\nL, Y -> D, Y\nstart: L = 1, X = rest\ngoal: silent";
    private const string Cancel = "symmetric\nA, B -> z, z\nstart: z = 0 and A >= 1\ngoal: silent";
    private const string Decay = "A, A -> B, A\nA, B -> B, B\nstart: A = n\ngoal: A = 0";

    private static readonly CheckContext NoSolver = new() { Solver = "none" };

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("3, 5, 7", "n = 3, 5, 7", new long[] { 3, 5, 7 })]
    [InlineData("{9, 2..4,}", "n = 2..4, 9", new long[] { 2, 3, 4, 9 })]
    [InlineData("n >= 3 and n mod 2 = 1 # odd", "every n with n >= 3 and n mod 2 = 1", new long[] { 3, 5, 7, 9 })]
    [InlineData("n > 1000000 and n mod 5000 = 1", "every n with n > 1000000 and n mod 5000 = 1", new long[] { 1000001, 1005001, 1010001, 1015001 })]
    [InlineData("n = 4 or n = 6", "every n with n = 4 or n = 6", new long[] { 4, 6 })]
    [InlineData("n < 4", "every n with n < 4", new long[] { 2, 3 })]
    public void Sizes_may_be_a_list_or_a_condition(string text, string words, long[] first)
    {
        var sizes = SizeRange.Read(text);

        Assert.Equal(words, $"{sizes}");
        Assert.Equal(first, sizes.From(0).Take(4));
        Assert.Equal(first.Length < 4 || text[0] == '{', sizes.IsFinite);
    }

    [Theory]
    [InlineData("16,384", "two readings")]
    [InlineData("3, 5..", "at most 1,000 sizes")]
    [InlineData("n mod 2 = 3", "no n was found")]
    [InlineData("odd", "a range, a list or a condition")]
    public void Sizes_that_cannot_be_read_are_refused(string text, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => SizeRange.Read(text)).Message);

    [Theory]
    [InlineData("n mod 2 = 0", null, Verdict.Holds)]
    [InlineData("2, 4, 9", null, Verdict.Refuted)]
    [InlineData("n mod 2 = 0", "Θ(n^2)", Verdict.Supported)]
    [InlineData("n mod 3 = 0", "O(n^2)", Verdict.Contradicted)]
    [InlineData("4, 6, 1001", "<= n^2", Verdict.Refuted)]
    [Trait("Time", "long")]
    public void A_claim_speaks_of_just_those_sizes(string sizes, string? time, Verdict verdict) =>
        Expect(new("claim", "", Load(Pairs)) { N = sizes, Time = time, Budget = 0.1 }, verdict, "");

    [Theory]
    [InlineData(Voter, "2..40", "0.75", Verdict.Holds, "the chance to fail is 0.25")]
    [InlineData(Voter, "2..40", "76%", Verdict.Refuted, "At n = 4, the chance to fail is 0.25")]
    [InlineData(Voter, null, "high", Verdict.Contradicted, "false at large n")]
    [InlineData(OnceInN, "3..", "1 - 1/(n - 1)", Verdict.Holds, "at least 1 - 1/(n - 1)")]
    [InlineData(OnceInN, "3..", "1 - 900/n^2", Verdict.Refuted, "At n = 1024")]
    [InlineData(OnceInN, "3..", "1 - exp(-n)", Verdict.Refuted, "At n = 3")]
    [InlineData(Rarely + "goal: D = 1", null, "high", Verdict.Contradicted, "with probability 1e-7")]
    [InlineData(Majority + "start: A = ceil(0.7n), B = rest", null, "high", Verdict.Supported, "runs failed")]
    [InlineData(Majority + "start: A = ceil(n/2 + sqrt(n)/2), B = rest", null, "high", Verdict.Contradicted, "runs failed")]
    [InlineData(Majority + "start: A > B and U = 0", "3..9", "0.65", Verdict.Refuted, "from 5×A, 4×B")]
    [Trait("Time", "long")]
    public void A_probability_alone_is_that_of_stabilizing_in_the_goal(string rules, string? sizes, string chance, Verdict verdict, string words) =>
        Expect(new("claim", "", Load(rules)) { N = sizes, Probability = chance, Budget = 0.1 }, verdict, words);

    [Fact]
    public void A_measure_and_a_probability_are_exact_at_small_sizes()
    {
        Expect(new("claim", "", Load(Decay)) { Measure = "A", Bound = "= n (1 - 1/n)^3", At = "3", N = "2..9" }, Verdict.Holds, "n = 2..9");
        Expect(new("claim", "", Load(Voter)) { Measure = "A", Bound = "= n", Probability = "0.8", N = "3, 8" }, Verdict.Refuted, "At n = 8");
    }

    [SkippableTheory]
    [InlineData(null, "0.9", Verdict.Proved)]
    [InlineData("O(n^2 log n)", "1 - 1/n^3", Verdict.Proved)]
    [InlineData("O(n^2 log n)", "1 - exp(-n)", Verdict.Inconclusive)]
    [Trait("Time", "long")]
    public void A_proof_covers_a_risk_that_falls_no_faster_than_a_power(string? time, string chance, Verdict verdict)
    {
        Skip.If(new CheckContext().ChosenSolver is null, "There is no solver.");
        Assert.Equal(verdict, new ProtocolClaim("claim", "", Load(Duel)) { Time = time, Probability = chance, Budget = 0.02 }.Check().Verdict);
    }

    [Theory]
    [InlineData(Duel, "L", "= 1", null, null, Verdict.Holds, "mean value of L at the end is exactly 1")]
    [InlineData(Decay, "A", "= n (1 - 1/n)^n", "n", null, Verdict.Holds, "after n interactions")]
    [InlineData(Decay, "A / n", "<= 0.36", "n", null, Verdict.Refuted, "At n = 24")]
    [InlineData(Decay, "A", "Θ(sqrt(n))", "n ln n / 2", null, Verdict.Supported, "is Ω(sqrt(n))")]
    [InlineData(Decay, "B - A", ">= -n/2", "n", "0.99", Verdict.Holds, "B - A after n interactions is at least -n/2")]
    [InlineData(Voter, "A - B", "= 2 ceil(0.75n) - n", null, null, Verdict.Holds, "exactly")]
    [InlineData(Voter, "A - B", "Ω(n)", null, "0.9", Verdict.Contradicted, "more slowly than n")]
    [InlineData(Birthday, "Y", "Θ(sqrt(n))", null, "0.5", Verdict.Supported, "that a run reaches")]
    [InlineData(Birthday, "Y", "O(sqrt(n) / log n)", null, null, Verdict.Contradicted, "faster than")]
    [InlineData(Rarely + "goal: silent", "Y", "O(1)", null, null, Verdict.Contradicted, "with probability 1e-7")]
    [InlineData(Rarely + "goal: silent", "Y", "= 0", null, "0.999", Verdict.Holds, "chance to fail is 1e-7")]
    [InlineData(Duel, "L - 1", "O(1)", null, "0.9", Verdict.Supported, "is O(1)")]
    [InlineData(Cancel, "A - B", ">= 0", null, null, Verdict.Refuted, "At n = 3, from 2×B, 1×A")]
    [InlineData(Cancel, "z", "O(sqrt(n))", null, null, Verdict.Contradicted, "faster than")]
    [Trait("Time", "long")]
    public void A_measure_is_bounded_in_the_mean_or_with_a_probability(
        string rules, string measure, string bound, string? at, string? chance, Verdict verdict, string words) =>
        Expect(new("claim", "", Load(rules)) { Measure = measure, Bound = bound, At = at, Probability = chance, Budget = 0.05 }, verdict, words);

    [Theory]
    [InlineData("measure = \"L\"", "line 4", "needs a bound")]
    [InlineData("at = 5", "line 4", "goes with a measure")]
    [InlineData("bound = \"= 1\"\nmeasure = \"Leader\"", "line 5", "Leader")]
    [InlineData("bound = \"= 1\"\nmeasure = \"L\"\nat = \"-n\"", "line 6", "no number of interactions")]
    [InlineData("probability = \"1 + 1/n\"", "line 4", "above 0 and below 1")]
    [InlineData("probability = 0.9\nquestion = \"invariant\"", "line 4", "must hold from the start on")]
    [InlineData("n = [3, 1]", "line 4", "the least n")]
    public void A_mistake_is_shown_at_its_line(string keys, string line, string words)
    {
        Load(Duel);
        File.WriteAllText(folder["paper.toml"], $"protocol = \"protocol.rules\"\n[[claim]]\nid = \"claim\"\n{keys}\n");

        Assert.Matches($"{line}\\b.*{words}", Assert.Throws<InputException>(() => Ledger.Load(folder["paper.toml"])).Message);
    }

    private static void Expect(ProtocolClaim claim, Verdict verdict, string words)
    {
        var result = claim.Check(NoSolver);
        Assert.True(result.Verdict == verdict && result.ToString().Contains(words), result.ToString());
        Assert.True(!result.Stands || result.Evidence[0].Control is not null, result.ToString());
    }

    private ProblemFamily Load(string rules)
    {
        File.WriteAllText(folder["protocol.rules"], rules);
        return ProtocolFile.Load(folder["protocol.rules"]);
    }
}
