using Ssle.Model;

namespace Ssle.Formats;

/// <summary>The inputs of n agents that a precondition and a start's condition admit, or the one that a start's counts pick.</summary>
internal sealed class InputSet
{
    private readonly CountFile file;
    private readonly long n;
    private readonly Formula admitted;
    private readonly Phrase? condition;
    private readonly (Phrase Phrase, CountedStart Input)? picked;

    public InputSet(CountFile file, Request request, CountedStart? counted, long n, Notices notices)
    {
        (this.file, this.n, admitted, condition) = (file, n, file.Admitted(request, Population.Of(n), notices), file.ConditionOf(request));
        picked = counted is null ? null : (file.StartOf(request)!, counted);
        if (picked is not var (start, input))
        {
            if (IsNever(new Junction(true, [])))
                throw Restriction!.Place.Error($"no input of {n} agents meets {What}", new UndefinedStart());
            return;
        }

        foreach (var (state, _) in input.Counts.Where(entry => entry.Count > 0 && !file.Inputs.Contains(entry.State)))
            throw start.Place.Error($"{Place.Quote(file.States[state])} is not one of the initialStates");
        if (!Over(admitted).Holds(input.Counts))
            throw start.Place.Error($"at n = {n}, this input breaks the precondition {file.Precondition!.Text}", new UndefinedStart());
    }

    private Phrase? Restriction => condition ?? file.Precondition;

    private string What => condition is null ? "the precondition" : "this condition";

    private string Name => condition?.Text ?? Starts.AnyName;

    /// <summary>The value of a predicate, if it is certain to be the same on all inputs.</summary>
    public bool? ConstantValue(Formula predicate) => IsNever(predicate) ? false : IsNever(new Negation(predicate)) ? true : null;

    public Start<int> Plain()
    {
        if (picked is var (start, input))
            return input.ToStart(start.Text, state => state);
        var filter = Over(admitted).ToGoal();
        return new(Name, agents => !agents.Except(file.Inputs).Any() && filter.Holds(agents))
        {
            Families = () => [[new(Limits.Population(n), file.Inputs)]],
            Filter = Restriction is null ? null : filter,
            Groups = () => [(n, file.Inputs)],
        };
    }

    /// <summary>The inputs, with each agent carrying the predicate's value.</summary>
    public Start<Voter> Expecting(Formula predicate)
    {
        var answer = Over(predicate);
        if (picked is var (start, input))
        {
            var expected = answer.Holds(input.Counts);
            return input.ToStart(start.Text, state => new Voter(state, expected));
        }

        var (no, yes) = (Over(new Junction(true, [admitted, new Negation(predicate)])), Over(new Junction(true, [admitted, predicate])));
        var rightly =
            new Junction(false, [Only(no, 0, Enumerable.Range(no.Classes, yes.Classes)), Only(yes, no.Classes, Enumerable.Range(0, no.Classes))]);
        var labelled = new Goal<Voter>([new ClassCounts<Voter>(no.Classes + yes.Classes, ClassOf, rightly.Holds) { Formula = rightly }]);
        var inputs = Plain();
        return new(Name, agents => !agents.Select(agent => agent.State).Except(file.Inputs).Any() && labelled.Holds(agents))
        {
            Families = () => [All(expected: false), All(expected: true)],
            Filter = labelled,
            Derived = stop => Labelled(inputs.Sampler(stop)),
        };

        Group<Voter>[] All(bool expected) => [new(Limits.Population(n), [.. file.Inputs.Select(state => new Voter(state, expected))])];

        int ClassOf(Voter agent) => agent.Expected ? no.Classes + yes.ClassOfState[agent.State] : no.ClassOfState[agent.State];

        static Junction Only(CountCondition own, int first, IEnumerable<int> others) =>
            new(true, [Comparison.AtMost(others, 0), CountSet.OverCells(own.Formula, Enumerable.Range(first, own.Classes).ToLookup(i => i - first))]);

        StartSampler<Voter> Labelled(StartSampler<int> sampler) => new(
            sampler.Distribution,
            (coin, stop) => LabelledAgents(sampler.Agents(coin, stop)),
            (coin, scatter, stop) => LabelledCensus(sampler.Census!(coin, scatter, stop)));

        Voter[] LabelledAgents(int[] states)
        {
            var expected = answer.ToGoal().Holds(states);
            return Array.ConvertAll(states, state => new Voter(state, expected));
        }

        (Voter, long)[] LabelledCensus((int State, long Count)[] census)
        {
            var expected = answer.Holds(census);
            return Array.ConvertAll(census, entry => (new Voter(entry.State, expected), entry.Count));
        }
    }

    private CountCondition Over(Formula formula) => new(formula, file.States.Count);

    private bool IsNever(Formula formula) => Over(new Junction(true, [admitted, formula])).IsNever(true, file.Inputs, n);
}
