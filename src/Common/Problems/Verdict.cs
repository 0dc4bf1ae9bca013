namespace Ssle.Model;

/// <summary>What a check found, and how strong the finding is.</summary>
public enum Verdict
{
    /// <summary>A budget ran out, or the solver gave up. First, so that a verdict never set is not a success.</summary>
    Inconclusive,

    /// <summary>True for every n, ρ and choice of constants, by a solver.</summary>
    Proved,

    /// <summary>True on the stated instances, by a finished search or exact arithmetic.</summary>
    Holds,

    /// <summary>Samples agree, at a stated confidence.</summary>
    Supported,

    /// <summary>False, by a replayed counterexample or a finished search.</summary>
    Refuted,

    /// <summary>Samples disagree, at a stated confidence.</summary>
    Contradicted,

    /// <summary>Out of reach.</summary>
    Unchecked,
}
