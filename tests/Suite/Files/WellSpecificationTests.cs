using System.Text.Json;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Ssle.Explorer;
using Ssle.Formats;
using Ssle.Model;
using static Ssle.Tests.Files.Sample;

namespace Ssle.Tests.Files;

public class WellSpecificationTests
{
    private const int States = 3, N = 3;

    /// <summary>States 0 and 1 are the inputs, and the states from <c>firstTrue</c> on are true.</summary>
    [Property(Replay = "(20240607,12345)", MaxTest = 400, QuietOnSuccess = true)]
    public Property The_verdict_agrees_with_the_definition_and_each_refutation_replays() =>
        Prop.ForAll(Gen.Choose(0, States - 1).ArrayOf(4).ArrayOf(5).ToArbitrary(), Gen.Choose(1, 2).ToArbitrary(), (transitions, firstTrue) =>
        {
            var result = Exploration.Run(Definition("p.json", Json(transitions, firstTrue)).Create(Asking($"n={N}")));
            var isWellSpecified = Enumerable.Range(0, N + 1).All(ones => HasOneAnswer(new string('1', ones).PadLeft(N, '0'), transitions, firstTrue));
            Assert.Equal(isWellSpecified ? Verdict.Holds : Verdict.Refuted, result.Verdict);
            Assert.All(new[] { result.Counterexample, result.OtherRun }.OfType<Counterexample>(), run =>
                Assert.Equal(Verdict.Holds, Exploration.Confirm(TraceFileTests.Read(TraceFile.ToJson(run).ToJsonString()), new()).Verdict));
        });

    [Fact]
    public void A_run_to_the_only_consensus_is_no_counterexample()
    {
        var problem = (Problem<int>)Definition("p.json", Json([[0, 1, 1, 1]], firstTrue: 1)).Create(Asking("n=2"));
        var forged = new Counterexample<int>(problem, new([0, 1], [new Meeting(0, 1, [])]), Failure.Trapped);
        Assert.Equal(Verdict.Refuted, Exploration.Confirm(forged, new()).Verdict);
    }

    private static string Json(int[][] transitions, int firstTrue) => JsonSerializer.Serialize(new
    {
        states = Enumerable.Range(0, States),
        initialStates = new[] { 0, 1 },
        trueStates = Enumerable.Range(firstTrue, States - firstTrue),
        transitions = transitions.Select(one => new { pre = one[..2], post = one[2..] }),
    });

    /// <summary>Whether all agents in all configurations that recur have one output. A configuration is its sorted digits.</summary>
    private static bool HasOneAnswer(string input, int[][] transitions, int firstTrue)
    {
        var recurring = Reachable(input).Where(here => Reachable(here).All(there => Reachable(there).Contains(here)));
        return recurring.SelectMany(agents => agents).Select(agent => agent - '0' >= firstTrue).Distinct().Count() == 1;

        List<string> Reachable(string first)
        {
            List<string> found = [first];
            for (var next = 0; next < found.Count; next++)
            {
                foreach (var transition in transitions)
                {
                    var agents = found[next].Select(agent => agent - '0').ToList();
                    if (agents.Remove(transition[0]) && agents.Remove(transition[1])
                        && string.Concat(agents.Concat(transition[2..]).Order()) is var after && !found.Contains(after))
                    {
                        found.Add(after);
                    }
                }
            }

            return found;
        }
    }
}
