global using SymbolicAgent = Ssle.Model.Ssrk.Agent<Ssle.Prover.Number, Ssle.Prover.Names>;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>A scene of SSRK's agents, whose lambdas get the paper's predicates.</summary>
public sealed class SsrkScene<TNum, TSet>
    where TNum : struct, IWhole<TNum>
    where TSet : struct, INameSet<TSet, TNum>
{
    private readonly Repairs definitions;

    internal SsrkScene(IScene<TNum, Agent<TNum, TSet>> scene, Repairs definitions) => (Scene, this.definitions) = (scene, definitions);

    internal IScene<TNum, Agent<TNum, TSet>> Scene { get; }

    /// <summary>Like all that depends on the variant, it may be read only inside a lambda.</summary>
    internal LeaderModule Leader => Rules.Leader;

    internal Algorithms<TNum, TSet> Paper => definitions == Repairs.None ? Rules.Paper : Rules.PaperWith(definitions);

    private SsrkRules<TNum, TSet> Rules => (SsrkRules<TNum, TSet>)Scene.Rules;

    /// <inheritdoc cref="IScene{TNum, TAgent}.AnyAgent"/>
    public Agent<TNum, TSet> AnyAgent(string name) => Scene.AnyAgent(name);

    /// <summary>One interaction.</summary>
    public Interaction<TNum, Agent<TNum, TSet>> Step(Agent<TNum, TSet> u, Agent<TNum, TSet> v) => Scene.Step(u, v);

    /// <inheritdoc cref="IScene{TNum, TAgent}.Assume"/>
    public void Assume(Func<Algorithms<TNum, TSet>, bool> premise) => Scene.Assume(() => premise(Paper));

    /// <inheritdoc cref="IScene{TNum, TAgent}.Show"/>
    public void Show(string failure, Func<Algorithms<TNum, TSet>, bool> conclusion) => Scene.Show(failure, () => conclusion(Paper));
}

/// <summary>A statement about SSRK.</summary>
public abstract record SsrkStatement(string Name) : Statement(Name)
{
    /// <summary>Repairs that the statement's own predicates take in every variant. They do not reach the step.</summary>
    public Repairs Definitions { get; init; }

    /// <summary>The one leader module that it speaks of, or null for all but the lottery.</summary>
    internal LeaderModule? Leader { get; init; }

    /// <inheritdoc cref="Statement.Play"/>
    public abstract void State<TNum, TSet>(SsrkScene<TNum, TSet> scene)
        where TNum : struct, IWhole<TNum>
        where TSet : struct, INameSet<TSet, TNum>;

    /// <inheritdoc/>
    public sealed override void Play<TNum, TAgent>(IScene<TNum, TAgent> scene)
    {
        if (scene is IScene<Number, SymbolicAgent> unknowns)
            Begin(new SsrkScene<Number, Names>(unknowns, Definitions));
        else
            Begin(new SsrkScene<Whole, NameSet>((IScene<Whole, SsrkAgent>)scene, Definitions));
    }

    internal override Statement? In(object protocol) => Leader is null || ((SsrkProtocol)protocol).Settings.Leader == Leader ? this : null;

    private void Begin<TNum, TSet>(SsrkScene<TNum, TSet> scene)
        where TNum : struct, IWhole<TNum>
        where TSet : struct, INameSet<TSet, TNum>
    {
        if (Leader is { } module)
            scene.Assume(_ => scene.Leader == module);
        scene.Assume(paper => LeastN <= 2 || paper.N >= LeastN);
        State(scene);
    }
}
