using Ssle.Model.Ssrk;

namespace Ssle.Model.Proofs;

/// <summary>The numbers that rules depend on. In a run each has its value. In a proof each is an unknown, so one proof covers all values.</summary>
public sealed class Given<TNum>
    where TNum : struct, IWhole<TNum>
{
    internal const string Population = "n";

    private readonly Func<string, long, TNum> number;

    internal Given(long n, Func<string, long, TNum> number) => (N, this.number) = (number(Population, n), number);

    /// <summary>The number of agents.</summary>
    public TNum N { get; }

    /// <summary>An option, or a size that plain code has computed. A proof knows of it only what it assumes.</summary>
    /// <param name="name">A name that no other number of these rules has.</param>
    /// <param name="value">Its value in this instance.</param>
    public TNum Number(string name, long value) => number(name, value);
}
