using System.Text.Json.Nodes;
using Ssle.Explorer;
using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Tests.EndToEnd;

/// <summary>The cases in tests/Cases/explore/why.expected show the words.</summary>
public class DiagnosisTests
{
    public static TheoryData<string> BuiltInNames => [.. BuiltIns.All.Select(one => one.Name)];

    [Theory]
    [MemberData(nameof(BuiltInNames))]
    public void Every_goal_of_a_built_in_names_a_part_exactly_when_it_fails(string name) =>
        Assert.NotEqual(0, BuiltIns.Load(name).Sample.Accept(new Comparer()));

    [Theory]
    [InlineData(Repairs.None)]
    [InlineData(Repairs.All)]
    public void The_conditions_of_the_papers_sets_are_those_sets(Repairs repairs)
    {
        var (ssrk, coin) = (new SsrkProtocol(new(4) { Repairs = repairs }), new SeededCoin(1, 0));
        var states = new DetectProtocol(ssrk.Settings, onlyTarget: 2).States.ToLookup(a => a.Rank.Value);
        HashSet<string> seen = [];
        for (var draw = 0; draw < 3_000; draw++)
        {
            SsrkAgent[] agents = [.. Enumerable.Range(1, 4).Select(rank => Pick(states[OneIn(30) ? 1 : rank].ToList()))];
            foreach (var goal in new[] { ssrk.Closure, ssrk.Initial })
            {
                var parts = goal.Breaches(Census(agents)).Select(breach => breach.Part).ToList();
                Assert.Equal(goal.Holds(agents), parts.Count == 0);
                seen.UnionWith(parts.Where(part => part[0] == '(').Select(part => part[..4]));
            }
        }

        Assert.Equal(["(C1)", "(C2)", "(C3)", "(C4)"], seen.Order());

        bool OneIn(int many) => coin.Below(many) == 0;

        SsrkAgent Pick(List<SsrkAgent> among) => (OneIn(2) ? among[0] : among[(int)coin.Below(among.Count)]) is var a && OneIn(20)
            ? a with { Mode = coin.Below(4), Delay = coin.Below(2), Leader = coin.Below(2), Clock = coin.Below(2), Reset = coin.Below(2) }
            : a with { Det = 0 };
    }

    [Theory]
    [InlineData(Question.Closure, "The output of a1 goes from 0 to 1.")]
    [InlineData(Question.Stabilization, "The part 'no output changes' fails at a1 (0) and a2 (1)")]
    public void Where_the_goal_holds_the_outputs_are_blamed(Question question, string said)
    {
        var run = Exploration.Run(new Swap().Problem().Asking(question)).Counterexample!;

        Assert.StartsWith(said, run.Diagnosis.Sentences[0]);
        Assert.Equal([0, 1], run.Diagnosis.Agents.Order());
    }

    [Fact]
    public void Each_part_of_a_goal_in_code_is_quoted_with_its_own_agents()
    {
        var goal = Goals.Every<int>(x => x < 9).And(Goals.EveryPair<int>((a, b) => a != b + 1)).And(Goals.Every<int>(x => x > 0))
            .And(Goals.Count<int>(x => x == 5, fives => fives <= 1)).And(Goals.Where<int>(all => all.Length == 1, "one agent"));

        var diagnosis = Diagnosis.OfGoal(new Problem<int>(new Swap(), Starts.Of("none", [0, 0]), goal), AgentList<int>.Of([1, 9, 5, 2, 5, 7]));

        Assert.Equal(
            [
                "The part 'x < 9' fails at a2 (9).",
                "The part 'a != b + 1' fails at a1 (1) and a4 (2): they fail it as a pair.",
                "The part 'fives <= 1' fails at a3 and a5 (each is 5): 'x == 5' is true of 2 agents, which is too many.",
                "The part 'one agent' fails: Goals.Where says only yes or no, and no change of one agent was found that mends it. "
                    + "To name the agents, add .ExplainedBy(…).",
            ],
            diagnosis.Sentences);
        Assert.DoesNotContain(5, diagnosis.Agents);
    }

    [Theory]
    [InlineData(new[] { 1, 0, 1, 0 }, new[] { 0, 2 })]
    [InlineData(new[] { 0, 0, 0 }, new[] { 0, 1, 2 })]
    [InlineData(new[] { 1, 0, 1, 1 }, new int[0])]
    public void A_test_of_the_whole_population_blames_each_agent_whose_change_alone_mends_it(int[] agents, int[] blamed)
    {
        // It throws if there are four, as one change makes it in the last case.
        var oneLeader = Goals.Where<int>(all => 3 / (4 - all.Count(1)) == 1 && all.Count(1) == 1);

        var diagnosis = Diagnosis.OfGoal(new Problem<int>(new Swap(), Starts.Of("none", [0, 0]), oneLeader), AgentList<int>.Of(agents));

        Assert.Equal(blamed, diagnosis.Agents);
        Assert.Equal(blamed.Length == 0, Assert.Single(diagnosis.Sentences).Contains("ExplainedBy"));
    }

    [Fact]
    public void The_JSON_of_each_command_names_the_part_and_its_agents()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder["p.rules"], "var x: 0..1 = 0\nmeet: v.x = 1\ngoal: every(x = 0)\nquestion: invariant\n");
        var expected = JsonNode.Parse(
            """[{"part": "every(x = 0)", "agents": [2], "agentCount": 1, "text": "The part 'every(x = 0)' fails at a2 (x=1).", "repair": null}]""");

        foreach (var command in new[] { "explore p.rules -n 2 --trace t.json", "prove p.rules --solver none", "replay t.json" })
            Assert.Equal(expected!.ToJsonString(), JsonNode.Parse(Shell.Tool($"{command} --json", folder.Folder).Output)!["why"]!.ToJsonString());
    }

    private static List<(TState, long)> Census<TState>(TState[] agents)
        where TState : notnull => [.. agents.CountBy(agent => agent).Select(same => (same.Key, (long)same.Value))];

    /// <summary>Counts the configurations that fail some goal.</summary>
    private sealed class Comparer : IProblemVisitor<int>
    {
        public int Visit<TState>(Problem<TState> problem)
            where TState : notnull
        {
            var (protocol, coin, failures) = (problem.Protocol, new SeededCoin(1, 0), 0);
            for (var draw = 0; draw < 50; draw++)
            {
                var agents = draw % 2 == 0 ? problem.Start.Sample(coin) : [.. Enumerable.Range(0, problem.N).Select(_ => protocol.RandomState(coin))];
                foreach (var goal in protocol.OtherGoals.Append(protocol.Goal).Where(goal => !goal.Holds(agents)))
                {
                    failures++;
                    Assert.NotEmpty(Diagnosis.OfGoal(new Problem<TState>(protocol, problem.Start, goal), AgentList<TState>.Of(agents)).Sentences);
                }
            }

            return failures;
        }
    }

    private sealed class Swap() : Protocol<int>(2)
    {
        public override IEnumerable<int> States => [0, 1];

        public override IEnumerable<Start<int>> NamedStarts => [Starts.Of("both", [0, 1])];

        public override Goal<int> Goal => Goals.Distinct<int>(state => state);

        public override long Output(int state) => state;

        public override void Step(ref int u, ref int v, Coin coin) => (u, v) = (v, u);
    }
}
