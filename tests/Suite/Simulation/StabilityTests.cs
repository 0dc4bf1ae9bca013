using System.Globalization;
using Ssle.Explorer;
using Ssle.Model;
using Ssle.Model.Ssrk;
using Ssle.Simulator;

namespace Ssle.Tests.Simulation;

public class StabilityTests
{
    [Fact]
    [Trait("Time", "long")]
    public void Every_configuration_of_random_protocols_is_judged_as_the_explorer_judges_it()
    {
        int stable = 0, bySupport = 0, inGoalButUnstable = 0;
        for (var number = 0; number < 600; number++)
        {
            var protocol = new RandomProtocol(2 + (number % 4), number);
            var graph = StateGraph.Build(protocol.Problem(), out _, new() { Threads = 1 })!;
            for (var vertex = 0; vertex < graph.Count; vertex++)
            {
                int[] agents =
                [
                    .. graph.Census(vertex)
                        .SelectMany(entry => Enumerable.Repeat(int.Parse(entry.State, CultureInfo.InvariantCulture), entry.Count)),
                ];
                var test = new StabilityTest<int>(protocol, protocol.Goal, default);
                var run = new AgentRun<int>(protocol, agents, new(0, 0), default);
                Assert.Equal(graph.IsDone(vertex) ? Stability.Stable : Stability.Unstable, test.Decide(run));
                stable += graph.IsDone(vertex) ? 1 : 0;
                bySupport += graph.MeetsGoal(vertex) && new ClosedSupport<int>(test, run.Census()).KeepsTheGoal() ? 1 : 0;
                inGoalButUnstable += graph.MeetsGoal(vertex) && !graph.IsDone(vertex) ? 1 : 0;
            }
        }

        // Each way to an answer must have been taken often.
        Assert.All(new[] { bySupport, stable - bySupport, inGoalButUnstable }, count => Assert.True(count > 100, $"{count}"));
    }

    [Fact]
    [Trait("Time", "long")]
    public void An_outline_judges_no_configuration_otherwise_than_the_explorer()
    {
        var (coin, exact, rough) = (new SeededCoin(5, 0), 0, 0);
        for (var number = 0; number < 60; number++)
        {
            // With 100 values, z is too large to be kept beside x and y.
            var step = string.Concat(Enumerable.Range(0, 3)
                .Select(_ => $"\n if {Test()} and {Test()}: {Act()}\n {Pick("else", $"elif {Test()}")}: {Act()}"));
            var text = $"var x: 0..2\nvar y: bool\nvar z: 0..99\nmeet:\n let t = {Test()}{step}\n if t: {Act()}\ngoal: count(x = 0) != 1";
            var problem = (Problem<long>)Files.Sample.Definition("p.rules", text).Create(Files.Sample.Asking("n=2", "start=every(z < 2)"));
            var graph = StateGraph.Build(problem, out _, new() { Threads = 1 })!;
            var outline = ((IHasOutline<long>)problem.Protocol).OutlineFor(problem.Goal.Tree!)!;
            for (var vertex = 0; vertex < graph.Count; vertex++)
            {
                long[] agents =
                    [.. graph.NumberedCensus(vertex).SelectMany(one => Enumerable.Repeat(graph.AgentStates<long>()[one.State], one.Count))];
                var run = new AgentRun<long>(problem.Protocol, agents, new(0, 0), default);
                var found = new StabilityTest<long>(problem.Protocol, problem.Goal, default).Decide(run);
                Assert.True((graph.IsDone(vertex) ? Stability.Stable : Stability.Unstable) == found, text);
                (outline.IsExact ? ref exact : ref rough) += graph.MeetsGoal(vertex) && !graph.IsDone(vertex) ? 1 : 0;
            }
        }

        Assert.All(new[] { exact, rough }, count => Assert.True(count > 50, $"{count}"));

        string Pick(params string[] some) => some[coin.Below(some.Length)];

        string Test() => Pick("u.y", "not v.y", "u.x = v.x", "v.x > 0", "u.x = 1", "u.x < v.x", "chance(1/3)", "u.y = v.y", "v.y", "u.z > v.z");

        string Act() =>
            Pick("pass", "pass", "u.z = (u.z + 1) mod 3", "v.y = not u.y", "u.x = v.x", "v.x = max(u.x - 1, 0)", "u.y = true", "v.x = v.z mod 3");
    }

    [Fact]
    public void A_run_is_seen_to_be_stable_while_its_clocks_and_nonces_go_on()
    {
        const string Election = """
            var leader: bool = true
            var nonce: 0..n^3 = 0
            var clock: 0..4n = 0
            meet:
                for a in u, v:
                    a.clock = (a.clock + 1) mod 4n
                    if a.leader: a.nonce = random(1..n^3)
                if u.leader and v.leader and u.nonce > v.nonce: v.leader = false
            output: leader
            goal: count(leader) = 1
            """;
        var result = Trials.Run(Files.Sample.Definition("p.rules", Election).Create(Files.Sample.Asking("n=100")), new() { Trials = 5 });
        Assert.All(result.Trials, trial => Assert.Equal(TrialEnd.Finished, trial.End));
    }

    [Fact]
    public void A_test_of_pairs_finds_offenders_just_where_there_are_some()
    {
        var (coin, offended) = (new SeededCoin(4, 0), 0);
        for (var round = 0; round < 2000; round++)
        {
            var (a, b) = (coin.Below(12), coin.Below(12));
            int[] agents = [.. Enumerable.Range(0, 14).Select(_ => (int)coin.Below(12))];
            var clause = new EveryPair<int>((first, second) => (first, second) != (a, b), coin.Flip() ? null : first => first % 3 > 0);
            var offenders = clause.Offenders(agents, round % agents.Length);
            Assert.Equal(clause.Holds(agents), offenders is null);
            Assert.True(offenders is not var (u, v) || (u != v && !clause.Allows(agents[u], agents[v]) && ++offended > 0));
        }

        Assert.InRange(offended, 400, 1600);
    }

    [Fact]
    public void The_watch_stops_at_the_very_step_at_which_a_scan_first_finds_the_goal()
    {
        var reachedLater = 0;
        for (var number = 0; number < 3000; number++)
        {
            var (protocol, coin) = (new RandomProtocol(3 + (number % 6), number), new SeededCoin(3, number));
            var table = ActivePairs<int>.Build(protocol, 1, default);
            var watched = new AgentRun<int>(protocol, protocol.Problem().Start.Sample(coin), coin, default, table, alwaysSkip: number % 2 == 0);
            var scanned = watched.Clone();
            for (var step = 1; step <= 300 && !protocol.Goal.Holds(scanned.Agents); step++)
                scanned.Advance(new(step, long.MaxValue - 1));
            Assert.Equal(
                protocol.Goal.Holds(scanned.Agents), watched.Reach(protocol.Goal, new(300, long.MaxValue - 1)));
            Assert.Equal(scanned.Interactions, watched.Interactions);
            Assert.Equal(scanned.Agents, watched.Agents);
            reachedLater += watched.Steps is > 0 and < 300 ? 1 : 0;
        }

        Assert.True(reachedLater > 500);
    }

    [Theory]
    [InlineData("ssrk n=20 rho=3")]
    [InlineData("ciw n=40")]
    [InlineData("optimal-silent n=12")]
    [InlineData("epidemic n=3000")]
    [InlineData("epidemic n=1e6")]
    [InlineData("K, U -> K, K\nstart: K=1, U=999999\ngoal: K >= 400000")]
    [Trait("Time", "long")]
    public void Where_the_goal_is_closed_the_replayed_time_is_the_first_hit(string text) =>
        Assert.Equal(Problems.Run(text, new() { FirstHit = true }).Trials, Problems.Run(text).Trials);

    [Fact]
    public void A_goal_that_keeps_failing_again_is_never_called_stable()
    {
        const string Blinker = "A, B -> B, B\nB, B -> A, B\nstart: A=1, B=2\ngoal: A = 0";
        Assert.All(Problems.Run(Blinker, new() { MaxTime = 200 }).Trials, trial => Assert.Equal(new(TrialEnd.OutOfTime, 600), trial));
        Assert.Equal(20, Problems.Run(Blinker, new() { FirstHit = true }).Finished);
    }

    [Fact]
    public void A_large_population_that_never_falls_silent_is_certified_by_its_support()
    {
        var result = Problems.Run("A, B -> A, C\nC, A -> D, A\nD, A -> C, A\nstart: A=1000, B=9000\ngoal: B <= 3000", new() { Trials = 3 });
        Assert.All(result.Trials, trial => Assert.True(trial.IsFinished));
    }

    [Fact]
    public void A_goal_that_holds_for_a_reason_out_of_reach_is_unconfirmed()
    {
        // A − B never changes, which neither the support nor a small search can see.
        const string Conserved = "C, C -> A, B\nA, B -> C, C\nstart: C=5000\ngoal: A = B";
        var result = Problems.Run(Conserved, new() { Trials = 2, MaxTime = 50 });
        Assert.All(result.Trials, trial => Assert.Equal(TrialEnd.Unconfirmed, trial.End));
        Assert.Equal(Verdict.Inconclusive, result.Verdict);
    }

    [Fact]
    public void Distinct_ranks_of_ssrk_are_timed_by_the_safe_set_and_marked_as_upper_bounds()
    {
        var distinct = Problems.Run("ssrk n=16 goal=distinct start=one-collision");
        Assert.All(distinct.Trials, trial => Assert.Equal(TrialEnd.FinishedBy, trial.End));
        Assert.Equal(
            Problems.Run("ssrk n=16 start=one-collision").Trials.Select(trial => trial.Interactions),
            distinct.Trials.Select(trial => trial.Interactions));
        Assert.All([distinct.MeanTime()!.Value, distinct.TimeQuantile(0.5)!.Value], time =>
            Assert.Equal((0, double.PositiveInfinity), (time.Low, time.High)));
    }

    [Theory]
    [InlineData("labeled-epidemic n=9 start=any")]
    [InlineData("optimal-silent n=3 max-count=2 max-delay=2 max-patience=2")]
    [InlineData("optimal-silent n=3 max-count=2 max-delay=2 max-patience=2 variant=printed")]
    public void A_protocol_that_vouches_for_its_goal_keeps_its_word(string text)
    {
        var graph = StateGraph.Build(Problems.Of(text), out _)!;
        Assert.All(Enumerable.Range(0, graph.Count), vertex => Assert.Equal(graph.MeetsGoal(vertex), graph.IsDone(vertex)));
    }

    [Fact]
    public void A_narrower_goal_does_not_inherit_the_protocols_word() =>
        Assert.Null(new SsrkProtocol(new(4)).Safe.And(Goals.Every<SsrkAgent>(a => a.Mode == Mode.None)).StablePart);
}
