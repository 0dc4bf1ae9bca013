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
