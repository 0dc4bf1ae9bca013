using Ssle.Model;
using static Ssle.Tests.Files.Conditions;

namespace Ssle.Tests.Files;

public class StartDrawingTests
{
    private static readonly Goal<int> AllAlike = Goals.Where<int>(agents => !agents.ContainsAnyExcept(agents[0]));

    // Each is far too rare to be found by trying, and has few enough members to see them all.
    public static TheoryData<int, long, string, int> Few => new()
    {
        { 40, 100, "q38 + q39 >= n", 101 },
        { 40, 100, $"{Weighted(40)} <= 12 and {Weighted(40)} >= 12", 77 },
        { 40, 39, "distinct and q0 >= 0", 40 },
        { 30, 300, $"{Chain(30, "=")} and q0 >= 0", 1 },
        { 30, 1_000_000_000_000_000, "q3 >= n - 1 or q29 >= n", 31 },
        { 4, 1_000_000, "q0 %=_250000 0 and q1 %=_250000 0 and q2 %=_250000 0", 35 },
        { 3, 1_000_000_000_000_000, "q0 - q1 = 2 and q2 < 40", 20 },
    };

    [Fact]
    [Trait("Time", "long")]
    public void A_random_condition_draws_each_of_its_configurations_equally_often()
    {
        var drawn = 0;
        for (var seed = 0; seed < 80; seed++)
        {
            var coin = new SeededCoin(2, seed);
            var (states, n) = (2 + (int)coin.Below(4), 2 + (int)coin.Below(6));
            var condition = $"q0 >= 0 and {Random(coin, states, 3)}";
            var asGoal = Sample.Rules($"states: {Chain(states, ",")}\nq0, q0 -> q0, q0\ngoal: {condition}\n", $"n={n}").Goal;
            if (All(states, n).Count(agents => asGoal.Holds(agents)) is not (> 0 and var members))
                continue;
            Assert.True(IsUniform(Posed(states, n, condition).Start, members, asGoal), condition);
            drawn++;
        }

        Assert.InRange(drawn, 50, 80);
    }

    [Theory, InlineData(3, 12, 91), InlineData(12, 2, 78)]
    public void Any_start_is_uniform_and_drawing_each_agent_alone_is_not(int states, int n, int members)
    {
        var start = Posed(states, n, "any").Start;
        Assert.True(IsUniform(start, members));
        Assert.False(IsUniform(start.DrawnBy(coin => [.. Enumerable.Range(0, n).Select(_ => (int)coin.Below(states))]), members));
    }

    [Theory, MemberData(nameof(Few))]
    public void A_rare_condition_is_drawn_uniformly(int states, long n, string condition, int members)
    {
        var start = Posed(states, n, condition).Start;
        Assert.True(IsUniform(start, members, start.Filter));
    }

    /// <summary>The means of q0/n are those of a uniform point in a triangle, or of the least or largest of k uniform shares.</summary>
    [Theory]
    [InlineData(3, 1000, "q0 > 0.9n", 0.9340, 0.0236)]
    [InlineData(3, 1_000_000_000_000_000, "q0 > 0.9n", 0.93333, 0.0236)]
    [InlineData(4, 1_000_000_000_000, "q0 <= q1 and q0 <= q2 and q0 <= q3", 1.0 / 16, 0.0485)]
    [InlineData(5, 1_000_000_000, "q0 >= q1 >= q2 >= q3 >= q4", 137.0 / 300, 0.119)]
    [InlineData(3, 1_000_000_000, "q0 = q1 and q2 %=_1000 0", 0.25, 0.1444)]
    public void A_wide_condition_has_the_mean_of_its_shape(int states, long n, string condition, double mean, double deviation)
    {
        const int Draws = 2500;
        var start = Posed(states, n, condition).Start;
        var sample = Censuses(start, Draws);
        Assert.All(sample, census => Assert.True(start.Filter!.HoldsOf(census)));
        Assert.Equal(mean, sample.Average(census => (double)census.Sum(entry => entry.State == 0 ? entry.Count : 0) / n), 5 * deviation / 50);
    }

    [Fact]
    [Trait("Time", "long")]
    public void A_condition_with_too_many_alternatives_is_walked_in_and_says_so()
    {
        var start = Posed(24, 1_000_000, string.Join(" and ", Enumerable.Range(0, 12).Select(i => $"(q{2 * i} = 0 or q{(2 * i) + 1} = 0)"))).Start;
        var sample = Censuses(start, 5);

        Assert.Equal(StartDistribution.Walk, start.Sampler(default).Distribution);
        Assert.All(sample, census => Assert.True(start.Filter!.HoldsOf(census)));
        Assert.Equal(5, sample.DistinctBy(census => string.Concat(census)).Count());
    }

    [Fact]
    public void A_condition_that_no_counts_meet_is_an_undefined_start()
    {
        var error = Assert.Throws<InputException>(() => Posed(3, 1_000_000_001, "q0 = q1 and q2 %=_2 0").Start.Sampler(default));
        Assert.IsType<UndefinedStart>(error.InnerException);
    }

    [Fact]
    public void Tests_of_agents_counts_and_keys_in_CSharp_are_drawn()
    {
        var nearlyAll = Goals.Every<int>(state => state < 4).And(Goals.Count<int>(state => state > 0, count => count <= 2));
        Assert.True(IsUniform(Among(40, 5000, nearlyAll), 10, nearlyAll));
        Assert.True(IsUniform(Among(40, 39, Goals.Distinct<int>(state => state)), 40));
        Assert.True(IsUniform(Among(4, 3, AllAlike), 4, AllAlike));
    }

    [Fact]
    [Trait("Time", "long")]
    public void A_rare_CSharp_test_asks_for_a_sampler_or_a_way_in_and_takes_either()
    {
        var (coin, protocol) = (new SeededCoin(1, 0), Sample.Rules("A, B -> A, A\nB, C -> B, B\nA, C -> A, A\ngoal: A = n", "n=3000").Protocol);
        var start = Starts.Choosing<int>("alike", () => [new(3000, [0, 1, 2])], AllAlike);
        Assert.Equal(StartDistribution.AgentByAgent, start.Sampler(default).Distribution);
        Assert.Matches("DrawnBy.*ReachedFrom", Sample.Refusal(() => start.Sample(coin)));

        Assert.Equal(new int[3000], start.DrawnBy(_ => new int[3000]).Sample(coin));
        Assert.Contains("does not contain", Sample.Refusal(() => start.DrawnBy(_ => [1, .. new int[2999]]).Sample(coin)), StringComparison.Ordinal);
        Assert.Equal(new int[3000], start.ReachedFrom(Starts.Any(protocol), protocol).Sample(coin));
        Assert.Same(start.Families, start.DrawnBy(_ => []).Families);
    }

    [Fact]
    public void A_way_in_that_never_arrives_says_so()
    {
        var problem = Posed(2, 4, "q0=2, q1=2");
        var start = Among(2, 4, AllAlike).ReachedFrom(problem.Start, problem.Protocol);
        Assert.Contains("was not in the start", Sample.Refusal(() => start.Sample(new SeededCoin(1, 0))), StringComparison.Ordinal);
    }

    private static Start<int> Among(int states, int n, Goal<int> filter) =>
        Starts.Choosing<int>("some", () => [new(n, [.. Enumerable.Range(0, states)])], filter);

    private static List<(int State, long Count)[]> Censuses(Start<int> start, int draws)
    {
        var (sampler, coin) = (start.Sampler(default), new SeededCoin(3, 0));
        return [.. Enumerable.Range(0, draws).Select(_ => sampler.Census?.Invoke(coin, (_, _) => throw new NotSupportedException(), default)
            ?? [.. start.Sample(coin).CountBy(agent => agent).Select(same => (same.Key, (long)same.Value))])];
    }

    /// <summary>Pearson's test, with a bound that a uniform sample passes but once in some millions.</summary>
    private static bool IsUniform(Start<int> start, int members, Goal<int>? condition = null)
    {
        const int Each = 40;
        var sample = Censuses(start, Each * members);
        var seen = sample.CountBy(census => string.Concat(census.Order())).ToList();
        return seen.Count == members && sample.TrueForAll(census => condition?.HoldsOf(census) != false)
            && seen.Sum(one => Math.Pow(one.Value - Each, 2) / Each) < members + (5 * Math.Sqrt(2 * members)) + 20;
    }
}
