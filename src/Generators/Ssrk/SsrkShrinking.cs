using Ssle.Model.Ssrk;

namespace Ssle.Generators;

/// <summary>Simpler forms of an SSRK scenario: fewer agents, smaller constants, plainer agents.</summary>
internal static class SsrkShrinking
{
    public static IEnumerable<Func<Scenario<SsrkAgent>>>[] Passes(Scenario<SsrkAgent> scenario)
    {
        var protocol = (SsrkProtocol)scenario.Protocol;
        return
        [
            FewerAgents(scenario, protocol),
            SmallerConstants(protocol.Settings).Select(settings => Refitted(scenario, protocol, new(settings))),
            Shrinking.OneAgentChanged(scenario, agent => PlainerAgents(agent, protocol.Algorithms)),
        ];
    }

    private static Func<Scenario<SsrkAgent>> Refitted(Scenario<SsrkAgent> scenario, SsrkProtocol from, SsrkProtocol to) =>
        () => scenario with { Protocol = to, Start = [.. scenario.Start.Select(agent => Refit(agent, from, to))] };

    private static IEnumerable<Func<Scenario<SsrkAgent>>> FewerAgents(Scenario<SsrkAgent> scenario, SsrkProtocol protocol)
    {
        var n = protocol.N - 1;
        if (n < CastBuilder.LeastN)
            yield break;
        var smaller = new SsrkProtocol(protocol.Settings with { N = n, Rho = Math.Min(protocol.Settings.Rho, (int)Math.Sqrt(n)) });
        foreach (var gone in scenario.Start.Index().Reverse())
        {
            var rest = from agent in scenario.Start.Index()
                       where agent.Index != gone.Index
                       select (agent.Index, Refit(WithoutRank(agent.Item, gone.Item.Rank.Value), protocol, smaller));
            yield return () => Shrinking.Keeping(scenario, smaller, rest);
        }
    }

    /// <summary>Closes the gap that a rank leaves, wherever an agent names ranks.</summary>
    private static SsrkAgent WithoutRank(SsrkAgent agent, long gone)
    {
        return agent with
        {
            Rank = Closed(agent.Rank.Value),
            Target = Closed(agent.Target.Value),
            List = NameSet.Of(agent.List.Names.Where(name => name != gone).Select(Closed)),
        };

        long Closed(long rank) => gone != 0 && rank > gone ? rank - 1 : rank;
    }

    private static IEnumerable<SsrkSettings> SmallerConstants(SsrkSettings s) =>
        new[]
        {
            s with { Rho = Math.Max(2, s.Rho - 1) }, s with { CT = CastBuilder.LeastCT }, s with { CM = 1 }, s with { CR = 1 }, s with { CD = 1 },
        }.Where(smaller => smaller != s);

    /// <summary>The nearest agent of another instance. Its clock keeps its distance from the last landmark among the phases.</summary>
    private static SsrkAgent Refit(SsrkAgent agent, SsrkProtocol from, SsrkProtocol to)
    {
        var c = to.Algorithms.Constants;
        long[] before = Landmarks(from.Algorithms.Constants), after = Landmarks(c);
        var phase = from.Algorithms.Phase(agent).Value;
        var last = Array.FindLastIndex(before, first => first <= phase);
        agent.Clock = Math.Min(after[last] + phase - before[last], after[last + 1] - 1) * c.CM;
        foreach (var domain in to.Algorithms.Domains)
            domain.Of(ref agent) = Whole.Min(domain.Get(agent), domain.Max);
        return agent with { List = NameSet.Of(agent.List.Names.Where(name => name <= c.Names).Take((int)c.MaxVassals.Value)) };

        static long[] Landmarks(Constants<Whole> c) =>
            [.. new[] { 0, c.T1 - 1, c.T1, c.T2 - 1, c.T2, c.T3 - 1, c.T3, c.T35, c.T4 - 1, c.T4, c.T4 + 1 }.Select(phase => phase.Value)];
    }

    private static IEnumerable<SsrkAgent> PlainerAgents(SsrkAgent agent, Algorithms<Whole, NameSet> paper)
    {
        var blank = new SsrkAgent { Rank = agent.Rank, Leader = agent.Leader, Target = 1 };
        foreach (var plainer in new[] { blank, paper.WithoutDeadVariables(agent) }.Where(plainer => plainer != agent))
            yield return plainer;
        foreach (var name in agent.List.Names)
            yield return agent with { List = NameSet.Of(agent.List.Names.Where(other => other != name)) };
        foreach (var domain in paper.Domains)
        {
            var (least, now) = (domain.Min.Value, domain.Get(agent).Value);
            foreach (var value in new[] { least, (least + now) / 2, now - 1 }.Distinct().Where(value => value >= least && value < now))
            {
                var plainer = agent;
                domain.Of(ref plainer) = value;
                yield return plainer;
            }
        }
    }
}
