using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Prover;

/// <summary>Tries to make a counterexample of a solver's candidate: a walk towards its end, and from there the explorer's verdict.</summary>
internal sealed class CandidateRun(RuleNet net, CountCase @case, Candidate candidate, ExploreOptions options) : IProblemVisitor<ExplorationResult?>
{
    private const int Walks = 2, MostConfigurations = 50_000, StepsForEachAgent = 400;

    public ExplorationResult? Visit<TState>(Problem<TState> problem)
        where TState : notnull
    {
        TState[] states = [.. @case.States.Cast<TState>()];
        TState[] start = [.. states.SelectMany((state, index) => Enumerable.Repeat(state, (int)candidate.Start[index]))];
        if (!problem.Start.Contains(start))
            return null;
        if (Judge([]) is { Verdict: not Verdict.Inconclusive } whole)
            return whole.Verdict == Verdict.Refuted ? whole : null;
        for (var seed = 0; seed < Walks; seed++)
        {
            var walk = new CountWalk(net, candidate.Start, new SeededCoin(1, seed), options.Cancellation);
            walk.Follow(candidate.Fired);
            var judged = Judge(walk.Steps);
            if (judged.Verdict == Verdict.Inconclusive)
            {
                walk.Wander(StepsForEachAgent * candidate.N);
                judged = Judge(walk.Steps);
            }

            if (judged.Verdict == Verdict.Refuted)
                return judged;
        }

        return null;

        ExplorationResult Judge(List<CountRule> walked)
        {
            var (agents, steps) = Perform(problem.Protocol, states, start, walked);
            var budget = options with { MaxStates = MostConfigurations };
            var result = Exploration.Run(new Problem<TState>(problem.Protocol, Starts.Of(problem.Start.Name, agents), problem.Goal), budget);
            return result with { Counterexample = Whole(result.Counterexample), OtherRun = Whole(result.OtherRun) };

            Counterexample? Whole(Counterexample? run) => run is Counterexample<TState> rest
                ? new Counterexample<TState>(problem, new(start, [.. steps, .. Renumbered(rest.Trace, agents)]), rest.Failure)
                : null;
        }
    }

    /// <summary>Gives each firing its agents and its coin.</summary>
    private static (TState[] End, List<TraceStep> Steps) Perform<TState>(
        Protocol<TState> protocol, TState[] states, TState[] start, List<CountRule> rules)
        where TState : notnull
    {
        var (places, end, steps) = (Places(start), (TState[])start.Clone(), new List<TraceStep>());
        var coins = rules.Distinct().Where(rule => rule.Before.Length == 2).ToDictionary(rule => rule, rule =>
            Outcomes.Of(protocol, states[rule.Before[0]], states[rule.Before[1]])
                .First(outcome => (outcome.Initiator, outcome.Responder).Equals((states[rule.After[0]], states[rule.After[1]]))).Coin);
        foreach (var rule in rules)
        {
            var agents = Array.ConvertAll(rule.Before, state => places[states[state]].Dequeue());
            steps.Add(agents is [var u, var v]
                ? new Meeting(u, v, coins[rule])
                : new Move(agents[0], protocol.Moves(end[agents[0]]).ToList().IndexOf(states[rule.After[0]])));
            foreach (var (agent, state) in agents.Zip(rule.After))
            {
                end[agent] = states[state];
                places.TryAdd(end[agent], []);
                places[end[agent]].Enqueue(agent);
            }
        }

        return (end, steps);
    }

    /// <summary>The steps of a trace whose start is <paramref name="agents"/> in another order.</summary>
    private static IEnumerable<TraceStep> Renumbered<TState>(Trace<TState> trace, TState[] agents)
        where TState : notnull
    {
        var places = Places(agents);
        int[] number = [.. trace.Start.Select(state => places[state].Dequeue())];
        return trace.Steps.Select(step => step is Meeting meeting
            ? meeting with { Initiator = number[meeting.Initiator], Responder = number[meeting.Responder] }
            : (TraceStep)((Move)step with { Agent = number[((Move)step).Agent] }));
    }

    private static Dictionary<TState, Queue<int>> Places<TState>(TState[] agents)
        where TState : notnull =>
            agents.Index().GroupBy(agent => agent.Item, agent => agent.Index).ToDictionary(same => same.Key, same => new Queue<int>(same));
}
