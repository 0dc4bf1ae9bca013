using System.Reflection;
using Ssle.Model.Ssrk;
using Paper = Ssle.Model.Ssrk.Algorithms<Ssle.Prover.Number, Ssle.Prover.Names>;

namespace Ssle.Prover;

/// <summary>SSRK with every parameter an unknown: the sizes, the leader module, and whether coins are derandomized.</summary>
internal sealed class Unknowns(Repairs repairs, CancellationToken cancellation)
{
    public static readonly Term LeaderVariable = Term.Variable("leader-module"), DerandomizedVariable = Term.Variable("derandomized");

    private static readonly Sizes<Number> Sizes = UnknownSizes();

    private readonly Constants<Number> constants = new(Sizes, repairs);
    private Term? isStateOfU;

    /// <summary>What a proof assumes of the parameters.</summary>
    public static Term Facts { get; } = new PathTree<bool>(() => SizeFacts.Hold(Sizes)).Complete().Where(holds => holds)
        & Term.Any(Enum.GetValues<LeaderModule>().Select(Uses))
        & (0 <= DerandomizedVariable) & (DerandomizedVariable <= 1);

    public static Term Uses(LeaderModule module) => Term.Equal(LeaderVariable, (long)module);

    /// <summary>Forks the run over the leader modules.</summary>
    public static LeaderModule ChooseLeaderModule()
    {
        var modules = Enum.GetValues<LeaderModule>();
        return modules[..^1].FirstOrDefault(module => PathOracle.Decide(Uses(module)), modules[^1]);
    }

    /// <summary>The values of the unknowns in a real instance.</summary>
    public static Instance InstanceOf(SsrkSettings settings)
    {
        var sizes = settings.Sizes();
        return new(
            Valuation.Of([
                .. PropertiesOf<Whole>().Select(size => (Term.Variable(size.Name), ((Whole)size.GetValue(sizes)!).Value)),
                (LeaderVariable, (long)settings.Leader),
                (DerandomizedVariable, settings.Derandomized ? 1 : 0),
            ]),
            (int)sizes.Names.Value);
    }

    /// <summary>The algorithms with this leader module. Forks the run over the two kinds of coin.</summary>
    public Paper Algorithms(LeaderModule module, List<int>? firedLines = null) =>
        new(constants, repairs, module, PathOracle.Decide(Term.Equal(DerandomizedVariable, 1)), firedLines);

    /// <summary>Every path through a predicate or another short piece of code, under each leader module and kind of coin.</summary>
    public PathTree<T> Explore<T>(Func<Paper, T> code) => new PathTree<T>(() => code(Algorithms(ChooseLeaderModule()))).Complete(cancellation);

    public Term Formula(Func<Paper, bool> predicate) => Explore(predicate).Where(holds => holds);

    /// <summary>Explored once and then substituted, since nearly every statement asks it of several agents.</summary>
    public Term IsState(SymbolicAgent agent) =>
        new Substitution(SymbolicStep.U.Terms().Zip(agent.Terms())).Apply(isStateOfU ??= Formula(paper => paper.IsState(SymbolicStep.U)));

    // By reflection, so that a size added to the model is an unknown too.
    private static Sizes<Number> UnknownSizes()
    {
        var sizes = Activator.CreateInstance<Sizes<Number>>();
        foreach (var size in PropertiesOf<Number>())
            size.SetValue(sizes, new Number(Term.Variable(size.Name)));
        return sizes;
    }

    private static IEnumerable<PropertyInfo> PropertiesOf<TNum>()
        where TNum : struct, IWhole<TNum> => typeof(Sizes<TNum>).GetProperties().Where(property => property.PropertyType == typeof(TNum));
}
