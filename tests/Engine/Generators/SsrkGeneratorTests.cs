using FsCheck;
using Ssle.Generators;
using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Tests.Engine;

public class SsrkGeneratorTests
{
    private const int Cases = 500, OftenEnough = 15;

    private static readonly Dictionary<string, Func<Algorithms<Whole, NameSet>, SsrkAgent[], bool>> RareCases = new()
    {
        ["an outdated vassal of a living king"] = (paper, agents) =>
            agents.Any(a => paper.IsOutdated(a, agents) && agents.Any(king => paper.IsKing(king) && king.Target == a.Target)),
        ["a suspicious vassal"] = (paper, agents) => agents.Any(a => paper.IsVassal(a) && a.Susp == 1),
        ["a current vassal"] = (paper, agents) => agents.Any(a => paper.IsVassal(a) && !paper.IsOutdated(a, agents)),
        ["a king that is a vassal"] = (paper, agents) => agents.Any(a => paper.IsKing(a) && paper.IsVassal(a)),
        ["a ronin and a commoner"] = (paper, agents) => agents.Any(a => paper.IsRonin(a)) && agents.Any(a => paper.IsCommoner(a)),
        ["mixed modes"] = (_, agents) => agents.DistinctBy(a => a.Mode).Count() >= 3,
        ["several kings of one rank"] = (paper, agents) => agents.Where(a => paper.IsKing(a)).CountBy(a => a.Rank).Any(same => same.Value > 1),
        ["an agent with no rank"] = (_, agents) => agents.Any(a => a.Rank == 0),
    };

    [Fact]
    public void Arbitrary_configurations_show_every_rare_case() => AssertOccur(SsrkScenarios.Arbitrary(), RareCases.Keys);

    [Theory, InlineData(Repairs.None), InlineData(Repairs.All)]
    public void Safe_configurations_show_every_rare_case_that_is_safe(Repairs repairs) =>
        AssertOccur(SsrkScenarios.Safe(repairs), RareCases.Keys.Except(["several kings of one rank", "an agent with no rank"]));

    [Fact]
    public void Populations_run_from_4_to_64_and_rho_to_8()
    {
        var settings = Seeded.Sample(SsrkScenarios.Arbitrary(), Cases).Select(run => ((SsrkProtocol)run.Protocol).Settings).ToList();

        Assert.Equal((4, 64), (settings.Min(s => s.N), settings.Max(s => s.N)));
        Assert.Equal((2, 8), (settings.Min(s => s.Rho), settings.Max(s => s.Rho)));
    }

    [Fact]
    [Trait("Time", "long")]
    public void Runs_fire_every_line_that_writes()
    {
        int[] writing =
            [2, 4, 6, 7, 8, 9, 11, 12, 13, 15, 17, 19, 22, 28, 31, 32, 34, 38, 39, 40, 43, 44, 48, 51, 53, 54, 55, 57, 58, 61, 62, 64, 66];

        var fired = Seeded.Sample(SsrkScenarios.Arbitrary(leader: LeaderModule.Hostile), Cases)
            .SelectMany(run => Replay<SsrkAgent>.StepsOf(run.Protocol, run.ToTrace()).SelectMany(step => step.Lines));

        Assert.Equal(writing, fired.Distinct().Order());
    }

    [Theory, InlineData(Repairs.None, LeaderModule.Fixed), InlineData(Repairs.All, LeaderModule.Fixed), InlineData(Repairs.All, LeaderModule.Timer)]
    [Trait("Time", "long")]
    public void Cases_and_their_shrinks_are_of_their_kind(Repairs repairs, LeaderModule leader)
    {
        AssertKind(SsrkScenarios.Arbitrary(repairs, leader), (_, _) => true);
        AssertKind(SsrkScenarios.Safe(repairs, leader), (protocol, agents) => protocol.Closure.Holds(agents));
        AssertKind(SsrkScenarios.NearlySafe(repairs, leader), SsrkScenarios.IsNearlySafe);
        AssertKind(SsrkScenarios.RankedAndReset(repairs, leader), (protocol, agents) =>
            protocol.Initial.Holds(agents) && protocol.Goal.Holds(agents));
    }

    [Theory, InlineData(Mode.F), InlineData(Mode.D), InlineData(Mode.R)]
    public void Random_runs_and_their_shrinks_begin_in_C_init(long mode)
    {
        var runs = RandomRuns.Entering(mode);
        var sample = Seeded.Sample(runs, 100);

        Assert.All(sample.Concat(runs.Shrinker(sample[^1])), run =>
        {
            Assert.True(new SsrkStarts(run.Protocol).IsConfiguration([.. run.Start]));
            Assert.All(run.Start, agent => Assert.True(run.Protocol.Algorithms.IsInitialized(agent, mode)));
            Assert.True(mode != Mode.D || run.Start.Count(agent => run.Protocol.Algorithms.IsKing(agent)) > 1);
        });
    }

    [Fact]
    public void Hostile_draws_favour_the_boundaries()
    {
        // ℓ = 26, m = 10 and ρ² = 9.
        var (coin, c) = (new SeededCoin(1, 0), new SsrkSettings(100) { Rho = 3 }.Algorithms().Constants);
        var ranks = Enumerable.Range(0, 5000).CountBy(_ => coin.AnyRank(c)).ToDictionary();
        var leaders = Enumerable.Range(0, 300).Select(_ => coin.OneCollision(10, 7)).ToList();

        Assert.Equal(Enumerable.Range(1, 100), ranks.Keys.Order());
        Assert.Equal([1, 2, 9, 10, 26, 27, 52, 53, 78, 79, 90, 91, 100], ranks.Where(rank => rank.Value > 50).Select(rank => rank.Key).Order());
        Assert.All(leaders, one => Assert.Equal((10, 9, 2), (one.Length, one.Distinct().Count(), one.Count(rank => rank == 7))));
        Assert.Equal(Enumerable.Range(1, 10), leaders.Select(one => one[0]).Distinct().Order());
    }

    [Fact]
    public void Starts_and_schedules_of_every_shape_occur()
    {
        var runs = Seeded.Sample(SsrkScenarios.Arbitrary(leader: LeaderModule.Timer), Cases).FindAll(run => run.Protocol.N >= 20);

        Assert.Contains(runs, run => run.StartShape == "all in one state");
        Assert.Contains(runs, run => run.StartShape == "all but one in one state");
        Assert.Contains(runs, run => run.Start.All(a => a.Clock == ((SsrkProtocol)run.Protocol).Highest().Clock));
        Assert.Contains(runs, run => run.Start.All(a => a.Reset == 0) && run.Start.DistinctBy(a => a.Mode).Count() == 1);
        Assert.Equal(4, runs.DistinctBy(run => run.ScheduleShape).Count());
    }

    private static void AssertOccur(Arbitrary<Scenario<SsrkAgent>> runs, IEnumerable<string> names)
    {
        var sample = Seeded.Sample(runs, Cases);
        Assert.All(names, name =>
            Assert.InRange(sample.Count(run => RareCases[name](((SsrkProtocol)run.Protocol).Algorithms, [.. run.Start])), OftenEnough, Cases));
    }

    private static void AssertKind(Arbitrary<Scenario<SsrkAgent>> runs, Func<SsrkProtocol, SsrkAgent[], bool> isOfKind)
    {
        var sample = Seeded.Sample(runs, 100);
        Assert.All(sample.Concat(sample.Take(4).SelectMany(runs.Shrinker)), run =>
        {
            var protocol = (SsrkProtocol)run.Protocol;
            Assert.True(new SsrkStarts(protocol).IsConfiguration([.. run.Start]) && isOfKind(protocol, [.. run.Start]));
            Assert.DoesNotContain(run.Schedule, step => step.Initiator == step.Responder || Math.Max(step.Initiator, step.Responder) >= protocol.N);
        });
    }
}
