using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>
/// A set of SSRK's configurations: those in which every agent passes one test, and every ordered pair of different agents
/// another. The tests are generic, because they run on unknowns as well as on numbers. They must be pure.
/// </summary>
public abstract class Invariant
{
    /// <summary>The name that results and saved obligations carry.</summary>
    public virtual string Name => GetType().Name;

    /// <summary>The test of one agent.</summary>
    public virtual bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a)
        where TNum : struct, IWhole<TNum>
        where TSet : struct, INameSet<TSet, TNum> => true;

    /// <summary>The test of an ordered pair of different agents.</summary>
    public virtual bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a, Agent<TNum, TSet> b)
        where TNum : struct, IWhole<TNum>
        where TSet : struct, INameSet<TSet, TNum> => true;
}
