namespace Ssle.Model.Ssrk;

/// <summary>A part of a step that changes nothing but the two agents, and draws no coin.</summary>
public delegate void StepPart<TAgent>(ref TAgent u, ref TAgent v);

/// <summary>The numbers that the algorithms compute with: <see cref="Whole"/> to run them, a solver's terms to prove things about them.</summary>
public interface IWhole<T>
    where T : struct, IWhole<T>
{
    /// <summary>A literal.</summary>
    static abstract implicit operator T(long value);

    /// <summary>The sum.</summary>
    static abstract T operator +(T a, T b);

    /// <summary>The difference.</summary>
    static abstract T operator -(T a, T b);

    /// <summary>The product.</summary>
    static abstract T operator *(T a, T b);

    /// <summary>⌊a / b⌋, for a ≥ 0 and b &gt; 0.</summary>
    static abstract T operator /(T a, T b);

    /// <summary>a mod b, for a ≥ 0 and b &gt; 0.</summary>
    static abstract T operator %(T a, T b);

    /// <summary>Whether a = b.</summary>
    static abstract bool operator ==(T a, T b);

    /// <summary>Whether a ≠ b.</summary>
    static abstract bool operator !=(T a, T b);

    /// <summary>Whether a &lt; b.</summary>
    static abstract bool operator <(T a, T b);

    /// <summary>Whether a &gt; b.</summary>
    static abstract bool operator >(T a, T b);

    /// <summary>Whether a ≤ b.</summary>
    static abstract bool operator <=(T a, T b);

    /// <summary>Whether a ≥ b.</summary>
    static abstract bool operator >=(T a, T b);

    /// <summary>The larger.</summary>
    static abstract T Max(T a, T b);

    /// <summary>The smaller.</summary>
    static abstract T Min(T a, T b);

    /// <summary>2 to a power of at least 0. A proof knows nothing of a negative one, which gives 0 in a run.</summary>
    static abstract T TwoToThe(T exponent);

    /// <summary>⌊log₂ a⌋, for a ≥ 1.</summary>
    static virtual T Lg(T a) => a <= 1 ? 0 : T.Lg(a / 2) + 1;

    /// <summary>A value of the coin from 0 to <paramref name="count"/> − 1.</summary>
    static abstract T Draw(Coin coin, T count);

    /// <summary>Runs a part of a step. A proof joins the part's paths as it ends, so that they do not multiply with those of the rest.</summary>
    static virtual void RunJoined<TAgent>(StepPart<TAgent> part, ref TAgent u, ref TAgent v)
        where TAgent : struct => part(ref u, ref v);
}

/// <summary>The immutable sets of ranks that an agent's <c>list</c> holds.</summary>
public interface INameSet<TSet, TNum>
    where TSet : struct, INameSet<TSet, TNum>
    where TNum : struct, IWhole<TNum>
{
    /// <summary>∅.</summary>
    static abstract TSet Empty { get; }

    /// <summary>Whether the set is ∅.</summary>
    bool IsEmpty { get; }

    /// <summary>The number of names.</summary>
    TNum Count { get; }

    /// <summary>Whether the name is in the set.</summary>
    bool Contains(TNum name);

    /// <summary>The set with one more name.</summary>
    TSet With(TNum name);

    /// <summary>Whether this set ⊆ <paramref name="other"/>.</summary>
    bool IsSubsetOf(TSet other);

    /// <summary>Whether this set ⊆ [1, <paramref name="largest"/>].</summary>
    bool IsWithin(TNum largest);
}
