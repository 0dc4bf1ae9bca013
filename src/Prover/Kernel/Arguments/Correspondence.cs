using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>
/// A proof is about the rules' states, start and goal. A protocol may write its own in plain C#, which no solver sees. This compares
/// the two size by size, and keeps a record of what it compared, from which the verdict's sentence about it is made.
/// </summary>
/// <param name="instances">The sizes, in ascending order.</param>
/// <param name="start">The protocol's start that the verdict is to cover, or null for the one that the argument names.</param>
/// <param name="cancellation">Stops it, and throws.</param>
internal sealed class Correspondence<TState, TAgent>(IReadOnlyList<Instance<TAgent>> instances, string? start, CancellationToken cancellation)
    where TState : struct
    where TAgent : struct
{
    private const int MostListed = 2_000, MostConfigurations = 30_000, MostAgentsDrawn = 64, Draws = 5, MostExamples = 16;

    private readonly OrderedDictionary<string, (List<long> Wholly, List<long> InPart)> compared = [];
    private readonly Type type = instances[0].Protocol.GetType();
    private double left;

    /// <summary>Sentences after a space, if anything is written twice.</summary>
    public string Assumption => compared.Count == 0 ? ""
        : $" Beside its rules the protocol writes {Wording.Listed(compared.Keys)} in plain C#. That this fits the proof's is tested, not proved: "
            + $"{string.Join("; ", compared.Select(one => $"{one.Key} {Extent(one.Value.Wholly, one.Value.InPart)}"))}.";

    /// <summary>Why runs of the protocol may begin, or go, where those of the proof do not; or null.</summary>
    public string? OfRuns()
    {
        if (type.GetInterfaceMap(typeof(IHasAdversary<TState>)).TargetMethods.Any(method => method.DeclaringType != typeof(GenericProtocol<TState>)))
            return "The protocol has an adversary that its rules do not have. Override Moves in the rules instead.";
        var name = start ?? Argument.Of(instances[0].Rules).StartSet.Name;
        return (Overrides(nameof(Protocol<>.States)) ? Compare("its states", "a state lies outside those of the rules", States) : null)
            ?? (Overrides(nameof(Protocol<>.NamedStarts)) || instances[0].Protocol is IHasDomain<TState>
                ? Compare($"its start '{name}'", $"the start '{name}' is not within that of the proof", size => Start(size, name))
                : null);
    }

    /// <summary>Why the proof's goal may hold where the protocol's does not, or null.</summary>
    /// <param name="ends">Configurations of the proof's goal, for the sizes at which they cannot be listed.</param>
    public string? OfTheGoal(IEnumerable<TState[]> ends)
    {
        List<(TState State, long Count)[]> examples = [.. ends.Select(Censuses.OfAgents)];
        return Overrides(nameof(Protocol<>.Goal))
            ? Compare("its goal", "the goal of the proof holds where that of the protocol does not", size => Goal(size, examples))
            : null;
    }

    private static string Extent(List<long> wholly, List<long> inPart) => (wholly, inPart) switch
    {
        ([], []) => "could be compared at no size",
        (_, []) => $"in full at n = {Wording.Ranges(wholly)}",
        ([], _) => $"on a few cases at n = {Wording.Ranges(inPart)}",
        _ => $"{Extent(wholly, [])}, and {Extent([], inPart)}",
    };

    private static T? IfListed<T>(Func<T?> list)
        where T : class
    {
        try
        {
            return list();
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static Comparison States(Size size) =>
        IfListed(() => size.Protocol.States.Take(MostListed + 1).ToList()) is { } states
            ? new(states.Select(state => new[] { (state, 1L) }), size.IsInDomain, IsWhole: states.Count <= MostListed)
            : new([], _ => true, IsWhole: false);

    private bool Overrides(string property) => type.GetProperty(property)!.DeclaringType != typeof(GenericProtocol<TState>);

    private string? Compare(string what, string failure, Func<Size, Comparison> trialAt)
    {
        (compared[what], left) = (([], []), MostConfigurations);
        foreach (var size in instances.Select(instance => new Size(instance)))
        {
            cancellation.ThrowIfCancellationRequested();
            var (trial, cases) = (trialAt(size), 0);
            foreach (var census in trial.Cases)
            {
                if (!trial.Fits(census))
                    return $"At n = {size.Protocol.N}, {failure}: {string.Join("; ", census.Select(size.Label))}.";
                cases++;
            }

            if (trial.IsWhole || cases > 0)
                (trial.IsWhole ? compared[what].Wholly : compared[what].InPart).Add(size.Protocol.N);
        }

        return null;
    }

    /// <summary>Whether there is budget left to list these configurations, each of which costs more the more states it has.</summary>
    private bool Affords(IEnumerable<Group<TState>[]> families)
    {
        var cost = families.Sum(family => Censuses.Count(family) * family.Sum(group => Math.Min(group.Count, group.States.Count)) / 2);
        if (cost > left)
            return false;
        left -= cost;
        return true;
    }

    private Comparison Start(Size size, string name)
    {
        if (ProblemFamily.IfDefined(() => size.Protocol.Problem(name, size.Argument.GoalSet.Name).Start) is not { } own)
            return new([], _ => true, IsWhole: true);
        var families = size.Protocol.N > MostListed && size.States is null
            ? null : IfListed(() => own.Families?.Invoke().Take(MostListed + 1).ToList());
        if (families is { Count: <= MostListed })
        {
            List<TState> states =
                [.. families.SelectMany(family => family).Where(group => group.Count > 0).SelectMany(group => group.States).Take(MostListed + 1)];
            if (size.Argument.StartSet.Conditions.Count == 0 && states.Count <= MostListed
                && size.IsInDomain([.. states.Select(state => (state, 1L))]))
                return new([], _ => true, IsWhole: true);
            if (Affords(families))
                return new(families.SelectMany(Censuses.Of).Where(census => own.Filter?.HoldsOf(census) != false), size.IsInStart, IsWhole: true);
        }

        var coin = new SeededCoin(seed: 1, stream: 0);
        var drawn = Enumerable.Range(0, size.Protocol.N <= MostAgentsDrawn ? Draws : 0).Select(_ => IfListed(() => own.Sample(coin)));
        return new(drawn.TakeWhile(agents => agents is not null).Select(agents => Censuses.OfAgents(agents!)), size.IsInStart, IsWhole: false);
    }

    /// <summary>Where the configurations are too many, it tries one agent in each state, and smaller examples with one state filled up.</summary>
    private Comparison Goal(Size size, List<(TState State, long Count)[]> examples)
    {
        var (n, proved) = (size.Protocol.N, Size.AsGoal(size.Argument.GoalSet));
        var own = size.Protocol.OtherGoals.Prepend(size.Protocol.Goal).FirstOrDefault(goal => goal.Name == proved.Name);
        Group<TState>[] all = [new(n, size.States ?? [])];
        var isWhole = size.States is not null && Affords([all]);
        var candidates = isWhole
            ? Censuses.Of(all) : [.. examples.TakeLast(MostExamples).SelectMany(Filled), Censuses.OfAgents(all[0].States.Take(n))];
        return new(candidates.Where(census => census.Sum(one => one.Count) == n && proved.HoldsOf(census) && size.IsInStart(census)), Fits, isWhole);

        IEnumerable<(TState State, long Count)[]> Filled((TState State, long Count)[] example) =>
            n - example.Sum(one => one.Count) is >= 0 and var more
                ? example.Take(MostExamples).Select(full => Array.ConvertAll(example, one => one.Equals(full) ? (one.State, one.Count + more) : one))
                : [];

        bool Fits((TState State, long Count)[] census)
        {
            if (isWhole)
                examples.Add(census);
            return own?.Question == Question.Stabilization && own.HoldsOf(census);
        }
    }

    /// <summary>Cases to compare at one size, and whether they are all that there are.</summary>
    private sealed record Comparison(IEnumerable<(TState State, long Count)[]> Cases, Func<(TState State, long Count)[], bool> Fits, bool IsWhole);

    private sealed class Size(Instance<TAgent> instance)
    {
        public GenericProtocol<TState> Protocol { get; } = (GenericProtocol<TState>)instance.Protocol;

        public Argument<Whole, TAgent> Argument { get; } = Model.Proofs.Argument.Of(instance.Rules);

        /// <summary>Those of the rules, if they are few.</summary>
        public TState[]? States =>
            instance.Rules.MostStates > MostListed ? null : field ??= [.. instance.Rules.States().Select(GenericProtocol<TState>.StateOf)];

        private Goal<TState> StartSet => field ??= AsGoal(Argument.StartSet);

        public static Goal<TState> AsGoal(Assertion<Whole, TAgent> set) => set.AsGoal<TAgent, TState>(GenericProtocol<TState>.AgentOf<TAgent>);

        public bool IsInDomain((TState State, long Count)[] census) =>
            census.All(one => instance.Rules.IsInDomain(GenericProtocol<TState>.AgentOf<TAgent>(one.State)));

        public bool IsInStart((TState State, long Count)[] census) => IsInDomain(census) && StartSet.HoldsOf(census);

        public string Label((TState State, long Count) same) => Protocol.Label(same.State) + (same.Count > 1 ? $" (×{same.Count})" : "");
    }
}
