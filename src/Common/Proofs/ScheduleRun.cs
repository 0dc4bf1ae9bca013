using Ssle.Model.Ssrk;

namespace Ssle.Model.Proofs;

/// <summary>
/// Runs the schedule of a proof on a concrete configuration. Every step is a real one, so a run that ends in the goal shows that
/// the goal can be reached from there. It stops when a measure fails to fall, and so always ends.
/// </summary>
internal sealed class ScheduleRun<TAgent>
    where TAgent : struct
{
    private readonly Rules<Whole, TAgent> rules;
    private readonly Argument<Whole, TAgent> argument;
    private readonly TAgent[] start, agents;
    private readonly int[] roles;
    private readonly Whole[] counters;
    private readonly View<Whole, TAgent> view;
    private readonly RecordingCoin coin;
    private readonly List<TraceStep> steps = [];
    private int stage;
    private long[]? measure;

    public ScheduleRun(Rules<Whole, TAgent> rules, IEnumerable<TAgent> configuration, Coin coin)
    {
        (this.rules, argument, start, this.coin) = (rules, Argument.Of(rules), [.. configuration], new(coin));
        (agents, roles, counters) = ([.. start], new int[argument.Roles.Count], new Whole[argument.Counters.Count]);
        view = new(role => agents[roles[role]], counters);
    }

    /// <summary>Whether to test the conditions of the stage in every turn, and not only those of the end.</summary>
    public bool ChecksEveryTurn { get; init; }

    public Trace<TAgent> Trace => new(start, steps);

    /// <summary>Begins at a later stage, with the agents of the first roles given.</summary>
    public ScheduleRun<TAgent> From(string firstStage, params int[] cast)
    {
        stage = argument.Stages.FindIndex(one => one.Name == firstStage) is >= 0 and var index
            ? index
            : throw new InputException($"The schedule has no stage '{firstStage}'.");
        cast.CopyTo(roles, 0);
        return this;
    }

    /// <summary>Runs to the goal. Returns what went wrong, or null if the conditions hold there.</summary>
    public string? Until(CancellationToken cancellation = default)
    {
        while (stage < argument.Stages.Count)
        {
            cancellation.ThrowIfCancellationRequested();
            if (((ChecksEveryTurn ? Objection() : null) ?? TakeTurn(argument.Stages[stage])) is { } failure)
                return failure;
        }

        return Objection();
    }

    private string? Objection() =>
        argument.At(stage).FirstFalse(agents, roles, view) is { } text ? $"'{argument.At(stage).Name}' needs {text}, which is false" : null;

    private string? TakeTurn(Stage<Whole, TAgent> current)
    {
        var before = measure ?? Measure(current);
        foreach (var (index, turn) in current.Cases.Index())
        {
            if (!turn.When(view) || Pick(turn.Picks) is not { } picked)
                continue;
            foreach (var (role, agent) in turn.Picks.Roles.Zip(picked))
                roles[role.Index] = agent;
            foreach (var (counter, value) in turn.Updates.ConvertAll(update => (update.Counter, update.Value(view))))
                counters[counter.Index] = value;
            if (turn.Meeting is var (u, v))
            {
                if (roles[u.Index] == roles[v.Index])
                    return $"in case {index + 1} of '{current.Name}' an agent would meet itself";
                rules.Step(ref agents[roles[u.Index]], ref agents[roles[v.Index]], coin);
                steps.Add(new Meeting(roles[u.Index], roles[v.Index], coin.Take()));
            }

            stage = argument.After(stage, turn);
            measure = turn.Exit == Exit.Stay ? Measure(current) : null;
            return measure?.SequenceCompareTo(before) >= 0 ? $"case {index + 1} of '{current.Name}' does not lower the measure" : null;
        }

        return $"no case of '{current.Name}' applies";
    }

    private int[]? Pick(Turn<Whole, TAgent>.Choice choice)
    {
        var others = AssertionCheck.Others(agents.Length, roles, choice.Except);
        IEnumerable<int[]> candidates = choice.Roles.Length switch
        {
            0 => [[]],
            1 => others.Select(i => new[] { i }),
            _ => from i in others from j in others where i != j select new[] { i, j },
        };
        return candidates.FirstOrDefault(picked => choice.Test(view, Array.ConvertAll(picked, agent => agents[agent])));
    }

    private long[] Measure(Stage<Whole, TAgent> current) => [.. current.Measure.Select(part => part.Number(view).Value + Sum(part))];

    private long Sum(Stage<Whole, TAgent>.MeasurePart part)
    {
        if (!part.IsSum)
            return 0;
        var sum = 0L;
        foreach (var agent in agents)
            sum += part.Weight(view, agent).Value;
        return sum - part.Except.Select(role => roles[role.Index]).Distinct().Sum(agent => part.Weight(view, agents[agent]).Value);
    }
}
