namespace Ssle.Prover;

/// <summary>
/// Explores just the paths that inputs take, each from a concrete sample. Changing one variable of a sample finds most of
/// them cheaply, and the solver supplies the rest. Whether all were found is for the caller to prove.
/// </summary>
internal sealed class PathFinder<T>(PathTree<T> tree, Term premise, Solver solver, CancellationToken cancellation)
{
    private readonly List<Valuation> samples = [];
    private readonly Dictionary<Term, ILookup<Sort, Term>> variablesOf = [];
    private int beforeLastSearch;

    /// <summary>An input for each of the tree's results, in the same order.</summary>
    public IReadOnlyList<Valuation> Samples => samples;

    /// <summary>Tries the samples of the last search under the parameters of another instance.</summary>
    public void Retry(Instance instance)
    {
        foreach (var earlier in samples[beforeLastSearch..])
            Spread(earlier.With(instance.Parameters.Numbers), instance);
    }

    /// <summary>Adds every further path that is taken in this instance.</summary>
    public void Search(Instance instance)
    {
        beforeLastSearch = samples.Count;
        if (tree.Covered == Term.True)
            return;
        using var search = new InstanceSearch(solver, instance, cancellation);
        search.Require(premise);
        while (true)
        {
            search.Require(!tree.Covered);
            if (search.Next() is not { } input)
                return;
            if (!Spread(input, instance))
                throw new NoAnswerException("the solver's model does not do what was asked of it");
        }
    }

    /// <summary>Explores the path of an input, and the paths nearby. False if the input is illegal or brings nothing new.</summary>
    private bool Spread(Valuation seed, Instance instance)
    {
        Queue<(Valuation Sample, Term Condition)> openBranches = [];
        var isNew = Offer(seed);
        while (openBranches.TryDequeue(out var open))
        {
            cancellation.ThrowIfCancellationRequested();
            var taken = open.Sample.Holds(open.Condition);
            foreach (var neighbour in Neighbours(open.Sample, open.Condition, instance))
            {
                if (neighbour.Holds(open.Condition) != taken)
                    Offer(neighbour);
            }
        }

        return isNew;

        bool Offer(Valuation input)
        {
            if (tree.Covers(input) || !input.Holds(premise))
                return false;
            samples.Add(input);
            foreach (var condition in tree.Explore(input))
                openBranches.Enqueue((input, condition));
            return true;
        }
    }

    /// <summary>The sample with a variable of the condition changed, or all of them in step, so that the condition might turn round.</summary>
    private IEnumerable<Valuation> Neighbours(Valuation sample, Term condition, Instance instance)
    {
        if (!variablesOf.TryGetValue(condition, out var variables))
        {
            variablesOf[condition] = variables =
                Term.Parts([condition]).Where(part => part.Op == Op.Variable && !instance.Parameters.Defines(part)).ToLookup(one => one.Sort);
        }

        foreach (var variable in variables[Sort.Set])
        {
            var set = sample.Set(variable);
            yield return sample.With(variable, set.Clear());
            for (var element = 1L; element <= instance.LargestElement; element++)
                yield return sample.With(variable, set.SymmetricExcept([element]));
        }

        var gap = condition.Op is Op.Equal or Op.AtMost ? Math.Abs(sample.Number(condition.A) - sample.Number(condition.B)) : 0;
        long[] distances = [1, 2, gap, gap + 1, 2 * gap, (2 * gap) + 2];
        foreach (var shift in distances.Where(distance => distance > 0).Distinct().SelectMany(distance => new[] { distance, -distance }))
        {
            foreach (var variable in variables[Sort.Number].Where(variable => sample.Number(variable) + shift >= 0))
                yield return sample.With(variable, sample.Number(variable) + shift);
            if (variables[Sort.Number].Count() > 1)
                yield return sample.With(variables[Sort.Number].Select(variable => (variable, sample.Number(variable) + shift)));
        }
    }
}
