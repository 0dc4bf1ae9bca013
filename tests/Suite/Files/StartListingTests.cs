using Ssle.Explorer;
using Ssle.Model;
using static Ssle.Tests.Files.Conditions;

namespace Ssle.Tests.Files;

public class StartListingTests
{
    [Fact]
    public void A_random_condition_lists_what_trying_every_configuration_finds()
    {
        var sizes = new HashSet<long>();
        for (var seed = 0; seed < 300; seed++)
        {
            var coin = new SeededCoin(1, seed);
            var (states, n) = (2 + (int)coin.Below(4), 2 + (int)coin.Below(8));
            var condition = $"q0 >= 0 and {Random(coin, states, 3)}";
            var asGoal = Sample.Rules($"states: {Chain(states, ",")}\nq0, q0 -> q0, q0\ngoal: {condition}\n", $"n={n}").Goal;
            var expected = All(states, n).Count(agents => asGoal.Holds(agents));
            sizes.Add(expected);
            if (expected > 0)
                Assert.Equal(expected, Exploration.Run(Posed(states, n, condition)).Configurations);
            else
                Assert.IsType<UndefinedStart>(Assert.Throws<InputException>(() => Posed(states, n, condition)).InnerException);
        }

        Assert.True(sizes.Count > 30);
    }

    // Each is a few among more than 10^15 configurations. 627 is the number of partitions of 20.
    public static TheoryData<int, int, string, long> Rare => new()
    {
        { 40, 100, "q38 + q39 >= n", 101 },
        { 40, 100, $"{Weighted(40)} <= 20 and {Weighted(40)} >= 20", 627 },
        { 40, 40, "distinct and q0 >= 0", 1 },
        { 40, 39, "distinct and q0 >= 0", 40 },
        { 30, 300, $"{Chain(30, "=")} and q0 >= 0", 1 },
        { 30, 1000, "q3 >= n - 1 or q29 >= n", 31 },
        { 4, 1_000_000, "q0 %=_250000 0 and q1 %=_250000 0 and q2 %=_250000 0", 35 },
    };

    [Theory]
    [MemberData(nameof(Rare))]
    public void A_rare_condition_is_listed(int states, int n, string condition, long expected) =>
        Assert.Equal(expected, Exploration.Run(Posed(states, n, condition)).Configurations);

    [Fact]
    public void The_inputs_of_a_precondition_are_listed_with_their_answers()
    {
        var names = string.Join(", ", Enumerable.Range(0, 30).Select(i => $"\"q{i}\""));
        var problem = Sample.Peregrine(
            $$"""
            {"states": [{{names}}], "initialStates": [{{names}}], "trueStates": ["q1"], "transitions": [{"pre": ["q1", "q2"], "post": ["q1", "q2"]}],
             "predicate": "C[q1] > 0", "precondition": "C[q1] = 60 || C[q2] = 60"}
            """,
            "n=60");
        var result = Exploration.Run(problem);
        Assert.Equal((Verdict.Holds, 2), (result.Verdict, result.Configurations));
    }

    [Fact]
    public void Tests_of_counts_and_of_keys_in_CSharp_are_listed()
    {
        Assert.Equal(41 + (40 * 38), Search(40, Goals.Count<int>(state => state >= 2, count => count <= 1)).Configurations);
        Assert.Equal(40, Search(39, Goals.Distinct<int>(state => state)).Configurations);
        Assert.Equal(
            Enumerable.Range(0, 1001).Count(IsOdd),
            Search(1000, Goals.Every<int>(state => state < 2).And(Goals.Count<int>(state => state == 1, IsOdd))).Configurations);

        static bool IsOdd(int count) => int.IsOddInteger(int.PopCount(count));
    }

    [Fact]
    public void A_test_that_lets_nothing_through_can_be_interrupted()
    {
        using var stop = new CancellationTokenSource();
        var calls = 0;
        var result = Search(7, Goals.Where<int>(_ => Refuse()), stop.Token);
        Assert.Equal((Verdict.Inconclusive, "it was interrupted"), (result.Verdict, result.StopReason));
        Assert.InRange(calls, 1000, 2000);

        bool Refuse()
        {
            if (++calls == 1000)
                stop.Cancel();
            return false;
        }
    }

    private static ExplorationResult Search(int n, Goal<int> filter, CancellationToken cancellation = default)
    {
        var plain = Posed(40, n, "any");
        var start = Starts.Choosing<int>("some", () => [new(n, [.. plain.Protocol.States])], filter);
        return Exploration.Run(new Problem<int>(plain.Protocol, start, plain.Goal), new() { Cancellation = cancellation });
    }
}
