using Ssle.Model;
using Ssle.Model.Ssrk;
using Ssle.Paper;
using Ssle.Prover;
using Ssle.Simulator;

namespace Ssle.Tests.Proofs;

/// <summary>
/// The inequalities of docs/proofs/chances.md against exact chains, the kernel's formulas against those, and its theorems against runs.
/// </summary>
public class ChanceTests
{
    private static readonly Term N = GivenNumbers.N;

    private delegate (int U, int V) Rule(int u, int v, int initiator, int responder);

    [Theory]
    [InlineData(3, 2)]
    [InlineData(4, 3)]
    [InlineData(4, 1)]
    [InlineData(5, 2)]
    [Trait("Time", "long")]
    public void Heights_fade_as_fast_as_the_rule_says(int n, int partners)
    {
        const int Most = 3;
        Rule both = (u, v, i, j) => IsPartner(i, j) ? (Math.Max(Math.Max(u, v) - 1, 0), Math.Max(Math.Max(u, v) - 1, 0)) : (u, v);
        Rule own = (u, v, i, j) => (IsPartner(i, j) ? Math.Max(u - 1, 0) : u, v);
        var time = At(Prospect.OfFade(1, Most, partners).Time, n);
        foreach (var rule in new[] { both, own })
        {
            var late = Tail([.. Enumerable.Repeat(Most, n)], rule, heights => heights.All(height => height == 0), n * time);
            Assert.All(late.Index(),
                one => Assert.InRange(one.Item, 0, n * Math.Pow(4, Most) * Math.Exp(-partners * one.Index / (2.0 * n * (n - 1)))));
            Assert.InRange(late[^1], 0, 1.0 / n);
            Assert.True(late[late.Count / 20] > 1.0 / n);
        }

        bool IsPartner(int initiator, int responder) => (responder - initiator + n) % n <= partners;
    }

    [Theory]
    [InlineData(3, 3)]
    [InlineData(8, 8)]
    [InlineData(9, 3)]
    public void An_epidemic_is_as_fast_as_the_rule_says(int n, int audience)
    {
        var late = Tail(
            [1, .. new int[n - 1]],
            (u, v, _, responder) => (u, responder >= n - audience ? Math.Max(u, v) : v),
            agents => agents[^audience..].All(red => red == 1),
            n * At(Prospect.OfSpread(1, audience).Time, n));
        Assert.All(late.Index(), one => Assert.InRange(one.Item, 0, n * n * Math.Exp(-audience * one.Index / (2.0 * n * (n - 1)))));
        Assert.InRange(late[^1], 0, 1.0 / n);
        Assert.True(late[late.Count / 25] > 1.0 / n);
    }

    [Theory]
    [InlineData(3, 3, true)]
    [InlineData(5, 4, true)]
    [InlineData(4, 8, false)]
    [InlineData(5, 7, false)]
    public void A_climb_is_as_slow_as_the_rule_says(int n, int rise, bool hasLeader)
    {
        Rule rule = hasLeader ? (u, v, _, j) => (u, Math.Max(u + (j == 0 ? 1 : 0), v)) : (u, v, _, _) => (Math.Max(u, v) + 1, Math.Max(u, v) + 1);
        var below = Tail(new int[n], rule, heights => heights.Max() >= rise, 10 * n);
        Assert.All(below.Index(), one => Assert.InRange(1 - one.Item, -1e-9, ClimbBound(n, rise, (double)one.Index / n, hasLeader)));
        Assert.True(below[^1] < 0.5);
    }

    /// <summary>The tails above are far from their bounds at small n. The drift behind them is not, so a wrong constant would show here.</summary>
    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void The_sums_behind_the_climbs_grow_no_faster_than_the_rule_says(int n)
    {
        var all =
            Enumerable.Range(0, (int)Math.Pow(4, n)).Select(code => Enumerable.Range(0, n).Select(place => (code >> (2 * place)) & 3).ToArray());
        var plain = all.Max(heights => Growth(heights, 2, (u, v, _, _) => (Math.Max(u, v) + 1, Math.Max(u, v) + 1)));
        var led = all.Max(heights => Growth(heights, n, (u, v, _, j) => (u, Math.Max(u + (j == 0 ? 1 : 0), v))));
        Assert.InRange(n * (plain - 1), 2, 6);
        Assert.InRange(n * (led - 1), 0.5, 2);

        double Growth(int[] heights, double of, Rule rule) =>
            Successors(heights, rule).Average(next => next.Sum(height => Math.Pow(of, height))) / heights.Sum(height => Math.Pow(of, height));
    }

    [Fact]
    public void The_whole_numbers_of_the_kernel_round_each_inequality_the_safe_way()
    {
        foreach (var (n, eta, size) in from n in (int[])[2, 3, 7, 8, 1023, 1024,
            99_999]
                                       from eta in (int[])[1, 3]
                                       from size in (int[])[1, 40]
                                       select (n, eta, size))
        {
            var (allowed, crowd) = (-eta * Math.Log(n), Math.Max(n / size, 1));
            Assert.True(Math.Log(n) + (size * Math.Log(4)) - (crowd * At(Prospect.OfFade(eta, size, crowd).Time, n) / (2.0 * (n - 1))) <= allowed);
            Assert.True((2 * Math.Log(n)) - (crowd * At(Prospect.OfSpread(eta, crowd).Time, n) / (2.0 * (n - 1))) <= allowed);
            Assert.True(size * (n - 1.0) / crowd <= At(Prospect.OfRise(size, 1, crowd).Time, n));
            foreach (var hasLeader in new[] { true, false })
            {
                var rise = Least(k => Prospect.ClimbIsUnlikely(eta, k, size, hasLeader), n);
                Assert.True(Math.Log(ClimbBound(n, rise, size, hasLeader)) <= allowed + 1e-9);
            }

            // So many pairs hit a binomial number of times, and so do so many draws.
            var below = Least(k => Prospect.MeetingsAreRare(crowd, size, k, odds: 4), n);
            Assert.True(n > 8 || BinomialTail(n * size, (double)crowd / (n * (n - 1)), below) <= 0.25);
            var root = (long)Math.Ceiling(Math.Pow(n, 0.25));
            var among = Least(values => Prospect.HitsAreRare(eta, 10 * size, values, 4 * eta, root), n);
            Assert.True(Math.Log(BinomialTail(10 * size, 1.0 / among, 4 * eta)) <= allowed);
        }
    }

    [SkippableTheory]
    [InlineData(TimeLemmas.Reset, 4, 2, 3)]
    [InlineData(TimeLemmas.Rank, 58, 8, 1)]
    [Trait("Time", "long")]
    public void Runs_of_SSRK_keep_to_a_proved_time(string lemma, int cm, int ct, int runs)
    {
        SsrkSettings settings = new(1024) { CM = cm, CT = ct, CR = 83, CD = 3051 };
        var protocol = new SsrkProtocol(settings);
        var (limit, risk) = Proved(ProblemFamily.Of(n => new SsrkProtocol(settings with { N = n }), Starts.AnyName), lemma, settings.N);
        var (start, goal) = lemma == TimeLemmas.Reset ? (Starts.AnyName, protocol.Initial) : ("rank-init", protocol.Goal);
        Assert.InRange(risk, 0, 0.1);
        Assert.All(Enumerable.Range(0, runs), stream =>
        {
            var coin = new SeededCoin(1, stream);
            Assert.True(
                new AgentRun<SsrkAgent>(protocol, protocol.Problem(start).Start.Sample(coin), coin, default).Reach(goal, new(long.MaxValue, limit)));
        });
    }

    [SkippableFact]
    [Trait("Time", "long")]
    public void Runs_of_the_clock_come_together_in_a_proved_time()
    {
        const int Size = 1024, Ticks = 27;
        var clock = new ClockAlone(Size, Ticks);
        var (limit, risk) = Proved(ProblemFamily.Of(n => new ClockAlone(n, Ticks)), ClockAlone.Lemma, Size);
        var missed = Enumerable.Range(0, 20).Count(stream =>
        {
            var run = new AgentRun<SsrkAgent>(clock, [new() { Leader = 1 }, .. new SsrkAgent[Size - 1]], new SeededCoin(1, stream), default);
            var isInTime = run.Reach(Goals.Every<SsrkAgent>(a => a.Clock >= 2 * Ticks), new(long.MaxValue, limit));
            run.Advance(new(long.MaxValue, run.Interactions + (11 * Size)));
            return !isInTime || run.Agents.Any(a => a.Clock >= 3 * Ticks);
        });
        Assert.InRange(missed / 20.0, 0, Math.Min(risk, 0.2));
    }

    [SkippableFact]
    public void A_theorem_is_no_evidence_if_the_papers_sizes_break_its_assumptions()
    {
        var (solver, n) = (Solvers.Require("z3"), PaperSizes.N);
        Assert.Null(Objection(() => PaperSizes.Of.M <= n));
        Assert.Contains("false at n = 9,", Objection(() => PaperSizes.Of.M <= 95));

        string? Objection(Func<bool> fact) =>
            PaperSizes.Objection(new(), Calculation.Prove("", solver, [], [new(SizeFacts.Words, fact)], () => true).Theorem!);
    }

    private static (long Interactions, double Risk) Proved(ProblemFamily family, string lemma, int n)
    {
        var result = ArgumentProver.For(family, Solvers.Require("z3")).Lemma(lemma);
        Assert.True(result.Theorem?.Covers(n, n, default), result.Finding);
        var (proved, values) =
            ((OfLemma)result.Theorem!.Conclusion, GivenNumbers.Of((Model.Proofs.GenericProtocol<SsrkAgent>)family.At(n).AnyProtocol));
        return (n * values.Number(proved.Prospect.Time), values.Number(proved.Prospect.Misses) * Math.Pow(n, -values.Number(proved.Eta)));
    }

    private static long At(Term term, int n) => Valuation.Of([(N, n)]).Number(term);

    private static long Least(Func<long, Term> holds, int n) => ExactLog.Least(k => At(holds(k), n) != 0);

    private static double ClimbBound(int n, long rise, double time, bool hasLeader) =>
        Math.Exp(hasLeader ? ((1 - rise) * Math.Log(n)) + (2 * time) : Math.Log(n) - (rise * Math.Log(2)) + (6 * time));

    private static double BinomialTail(int trials, double p, long least) =>
        Enumerable.Range(0, trials + 1).Where(hits => hits >= least).Sum(hits => MathNet.Numerics.Distributions.Binomial.PMF(p, trials, hits));

    private static IEnumerable<int[]> Successors(int[] agents, Rule rule) =>
        from i in Enumerable.Range(0, agents.Length)
        from j in Enumerable.Range(0, agents.Length)
        where i != j
        let next = rule(agents[i], agents[j], i, j)
        select agents.Select((state, place) => place == i ? next.U : place == j ? next.V : state).ToArray();

    /// <summary>The exact probability that a run is not done, after each number of interactions.</summary>
    private static List<double> Tail(int[] start, Rule rule, Func<int[], bool> isDone, long interactions)
    {
        Dictionary<string, string[]> edges = [];
        Dictionary<string, double> now = new() { [Key(start)] = 1 };
        List<double> tail = [1];
        while (tail.Count <= interactions)
        {
            now = now.SelectMany(one => Edges(one.Key).Select(next => (next, Share: one.Value / (start.Length * (start.Length - 1)))))
                .AggregateBy(one => one.next, 0.0, (sum, one) => sum + one.Share).ToDictionary();
            tail.Add(now.Values.Sum());
        }

        return tail;

        static string Key(int[] agents) => string.Concat(agents.Select(state => (char)state));

        string[] Edges(string key) => edges.TryGetValue(key, out var known)
            ? known
            : edges[key] = [.. Successors([.. key.Select(state => (int)state)], rule).Where(next => !isDone(next)).Select(Key)];
    }
}
