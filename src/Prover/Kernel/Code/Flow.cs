namespace Ssle.Prover;

/// <summary>What a value in a protocol's code has to do with n.</summary>
internal abstract record Flow
{
    public static readonly Flow Plain = new Unrelated(), N = new Affine(1, 0), Request = new Sealed("request");

    /// <summary>A pair of a state and its count, or an array of them, on its way into a start.</summary>
    public static readonly Flow Tally = new Sealed("counts");

    /// <summary>A sequence whose length depends on n, on its way into a start.</summary>
    public static readonly Flow Agents = new Sealed("agents");

    /// <summary>A test of a count that reads n, on its way into a goal.</summary>
    public static readonly Flow Test = new Sealed("test");

    /// <summary>A number that grows by a fixed amount whenever n grows by the flow's period.</summary>
    public static readonly Flow Periodic = new Sealed("periodic");

    /// <summary>Any function of n, on its way into a given number of generic rules.</summary>
    public static readonly Flow Varying = new Sealed("varying");

    public bool IsNumber => this is Affine || this == Periodic;

    /// <summary>The same for every n. It may be a known constant, or a new array that is known by the place where it is made.</summary>
    internal sealed record Unrelated(object? Constant = null, int? NewArray = null) : Flow;

    internal sealed record Affine(long Slope, long Offset) : Flow;

    private sealed record Sealed(string Name) : Flow;
}
