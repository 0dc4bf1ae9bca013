using System.Text.RegularExpressions;
using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Ssle.Formats;
using Ssle.Generators;
using Ssle.Model;
using Ssle.Model.Ssrk;
using Ssle.Tests.Properties;

namespace Ssle.Tests.Engine;

/// <summary>The same properties on the text as printed. Those that fail must shrink to something a person can read.</summary>
public class PrintedTextTests
{
    [Theory, InlineData(LeaderModule.Fixed), InlineData(LeaderModule.Hostile)]
    [Trait("Time", "long")]
    public void Closure_fails_in_one_adoption(LeaderModule leader)
    {
        var run = Seeded.Failure(SsrkScenarios.Safe(Repairs.None, leader), StaysSafe);

        Assert.True(((SsrkProtocol)run.Protocol).Closure.Holds([.. run.Start]));
        Assert.Equal(4, run.Protocol.N);
        Assert.InRange(run.Schedule.Count, 1, 3);
        Assert.Matches(@"\[lines (8, )?9, 17, 2, 7\]", run.ToString());
        Assert.InRange(run.ToString().Split('\n').Length, 1, 18);
    }

    [Fact]
    public void A_configuration_that_is_safe_as_printed_can_raise_a_false_alarm()
    {
        var run = Seeded.Failure(SsrkScenarios.Safe(Repairs.None), RaisesNoAlarm);

        Assert.Equal(4, run.Protocol.N);
        Assert.InRange(run.Schedule.Count, 2, 5);
        Assert.Contains("det 0 → 1", run.ToString());
    }

    [Fact]
    public void Ranking_fails_from_a_start_without_rank_n()
    {
        var random = Seeded.Failure(
            RandomRuns.Initial(Repairs.None), one => one.Protocol.Goal.Holds(End(one, _ => false)));

        Assert.Equal(4, random.Protocol.N);
        Assert.DoesNotContain(End(random, _ => false), agent => agent.Rank == 4);
    }

    [Property(MaxTest = 200, QuietOnSuccess = true)]
    public Property After_a_reset_even_the_printed_text_raises_no_false_alarm() =>
        Prop.ForAll(SsrkScenarios.RankedAndReset(Repairs.None, LeaderModule.Hostile), RaisesNoAlarm);

    [Property(MaxTest = 200, QuietOnSuccess = true)]
    [Trait("Time", "long")]
    public Property From_four_agents_up_even_the_printed_text_keeps_its_domains() =>
        Prop.ForAll(SsrkScenarios.Arbitrary(Repairs.None, LeaderModule.Hostile), run => run.EveryUpdate((_, after) => run.Protocol.IsState(after)));

    [Fact]
    public void Rank_as_printed_ends_with_two_duplicates_at_sixteen_agents()
    {
        var random = Seeded.Sample(RandomRuns.Entering(Mode.R, Repairs.ClearCandidate), 200).First(one => one.Protocol.N == 16);

        var end = End(random, agents => agents.All(a => a.Mode != Mode.R));

        Assert.Equal([1, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 12, 13, 14], end.Select(agent => agent.Rank.Value).Order());
    }

    [Fact]
    [Trait("Time", "long")]
    public void A_failing_property_prints_a_seed_that_repeats_it_and_saves_the_shrunk_run()
    {
        var closure = Prop.ForAll(SsrkScenarios.Safe(Repairs.None), run => run.Shows(StaysSafe(run), "closure"));
        var config = Config.QuickThrowOnFailure.WithMaxTest(100_000);

        var first = Assert.ThrowsAny<Exception>(() => Check.One(config, closure)).Message;
        var seed = Regex.Match(first, @"\((\d+), ?(\d+)\)").Groups;
        var replay = new Replay(new Rnd(ulong.Parse(seed[1].Value, null), ulong.Parse(seed[2].Value, null)), null);
        var again = Assert.ThrowsAny<Exception>(() => Check.One(config.WithReplay(replay), closure)).Message;

        Assert.Equal(first, again);
        var saved = (Counterexample<SsrkAgent>)TraceFile.Read(Regex.Match(first, @"ssle replay (.*\.json)").Groups[1].Value, BuiltIns.All);
        var safe = ((SsrkProtocol)saved.Problem.Protocol).Closure;
        Assert.Equal((true, false), (safe.Holds([.. saved.Trace.Start]), safe.Holds([.. saved.End])));
        Assert.Contains($"ssrk (n={saved.Trace.Start.Count},", first[first.LastIndexOf("ssrk (n=", StringComparison.Ordinal)..]);
    }

    private static bool StaysSafe(Scenario<SsrkAgent> run) => run.Always(((SsrkProtocol)run.Protocol).Closure);

    private static bool RaisesNoAlarm(Scenario<SsrkAgent> run) => run.EveryUpdate((_, after) => after.Det == 0);

    private static SsrkAgent[] End(RandomRun random, Func<SsrkAgent[], bool> isDone) => random.Until(isDone, mostCycles: 2).Configurations().Last();
}
