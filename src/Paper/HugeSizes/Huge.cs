using System.Numerics;

namespace Ssle.Paper;

/// <summary>An integer of any size, to evaluate the model's phase boundaries and domains for populations that no machine could hold.</summary>
internal readonly record struct Huge(BigInteger Value) : IWhole<Huge>
{
    public static implicit operator Huge(long value) => new(value);

    public static Huge operator +(Huge a, Huge b) => new(a.Value + b.Value);

    public static Huge operator -(Huge a, Huge b) => new(a.Value - b.Value);

    public static Huge operator *(Huge a, Huge b) => new(a.Value * b.Value);

    public static Huge operator /(Huge a, Huge b) => new(a.Value / b.Value);

    public static Huge operator %(Huge a, Huge b) => new(a.Value % b.Value);

    public static bool operator <(Huge a, Huge b) => a.Value < b.Value;

    public static bool operator >(Huge a, Huge b) => a.Value > b.Value;

    public static bool operator <=(Huge a, Huge b) => a.Value <= b.Value;

    public static bool operator >=(Huge a, Huge b) => a.Value >= b.Value;

    public static Huge Max(Huge a, Huge b) => a > b ? a : b;

    public static Huge Min(Huge a, Huge b) => a < b ? a : b;

    public static Huge TwoToThe(Huge exponent) => new(BigInteger.One << (int)exponent.Value);

    public static Huge Draw(Coin coin, Huge count) => coin.Below((long)count.Value);
}

/// <summary>The repaired model at n = 2^k, with ρ a power of 2. Its sizes come from the formulas of every other instance.</summary>
internal static class HugeModel
{
    /// <summary>The paper's constants. Their n and ρ are not used.</summary>
    public static SsrkSettings Defaults { get; } = new(4);

    public static Algorithms<Huge, EmptyList> At(int k, BigInteger rho, SsrkSettings? constants = null)
    {
        var sizes = (constants ?? Defaults).SizesAt<Huge>(BigInteger.One << k, rho, value => new(value));
        return new(new(sizes, Repairs.All), Repairs.All, LeaderModule.Timer, derandomized: false);
    }

    /// <summary>No step is run at these sizes, so no list ever grows.</summary>
    internal readonly struct EmptyList : INameSet<EmptyList, Huge>
    {
        public static EmptyList Empty => default;

        public bool IsEmpty => true;

        public Huge Count => 0;

        public bool Contains(Huge name) => false;

        public EmptyList With(Huge name) => throw new NotSupportedException();

        public bool IsSubsetOf(EmptyList other) => true;

        public bool IsWithin(Huge largest) => true;
    }
}
