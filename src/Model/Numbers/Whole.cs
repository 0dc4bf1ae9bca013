using System.Globalization;
using System.Runtime.CompilerServices;

namespace Ssle.Model.Ssrk;

/// <summary>A 64-bit integer, for running the algorithms. A result is the true one, or throws <see cref="OverflowException"/>.</summary>
public readonly struct Whole(long value) : IWhole<Whole>, IEquatable<Whole>
{
    // The JIT does not inline in code that was cold while it profiled, and each sub-protocol is cold for most of a cycle.
    private const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly long value = value;

    /// <summary>The number.</summary>
    public long Value => value;

    /// <inheritdoc/>
    [MethodImpl(Inline)]
    public static implicit operator Whole(long value) => new(value);

    /// <inheritdoc/>
    [MethodImpl(Inline)]
    public static Whole operator +(Whole a, Whole b) => new(checked(a.value + b.value));

    /// <inheritdoc/>
    [MethodImpl(Inline)]
    public static Whole operator -(Whole a, Whole b) => new(checked(a.value - b.value));

    /// <inheritdoc/>
    [MethodImpl(Inline)]
    public static Whole operator *(Whole a, Whole b) => new(checked(a.value * b.value));

    /// <inheritdoc/>
    [MethodImpl(Inline)]
    public static Whole operator /(Whole a, Whole b) =>
        new((ulong)(a.value | b.value) <= uint.MaxValue ? (uint)a.value / (uint)b.value : a.value / b.value); // The narrow division is faster.

    /// <inheritdoc/>
    [MethodImpl(Inline)]
    public static Whole operator %(Whole a, Whole b) => new(b.value == -1 ? 0 : a.value % b.value); // The least long % −1 would throw.

    /// <inheritdoc/>
    [MethodImpl(Inline)]
    public static bool operator ==(Whole a, Whole b) => a.value == b.value;

    /// <inheritdoc/>
    [MethodImpl(Inline)]
    public static bool operator !=(Whole a, Whole b) => a.value != b.value;

    /// <inheritdoc/>
    [MethodImpl(Inline)]
    public static bool operator <(Whole a, Whole b) => a.value < b.value;

    /// <inheritdoc/>
    [MethodImpl(Inline)]
    public static bool operator >(Whole a, Whole b) => a.value > b.value;

    /// <inheritdoc/>
    [MethodImpl(Inline)]
    public static bool operator <=(Whole a, Whole b) => a.value <= b.value;

    /// <inheritdoc/>
    [MethodImpl(Inline)]
    public static bool operator >=(Whole a, Whole b) => a.value >= b.value;

    /// <inheritdoc/>
    [MethodImpl(Inline)]
    public static Whole Max(Whole a, Whole b) => new(a.value ^ ((a.value ^ b.value) & OnesIfLess(a, b)));

    /// <inheritdoc/>
    [MethodImpl(Inline)]
    public static Whole Min(Whole a, Whole b) => new(b.value ^ ((a.value ^ b.value) & OnesIfLess(a, b)));

    /// <inheritdoc/>
    [MethodImpl(Inline)]
    public static Whole TwoToThe(Whole exponent) =>
        new((ulong)exponent.value < 63 ? 1L << (int)exponent.value : exponent.value < 0 ? 0 : throw new OverflowException());

    /// <inheritdoc/>
    public static Whole Draw(Coin coin, Whole count) => new(coin.Below(count.value));

    /// <inheritdoc/>
    public bool Equals(Whole other) => value == other.value;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Whole other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => value.GetHashCode();

    /// <inheritdoc/>
    public override string ToString() => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>All bits or none, with no branch: which of two random agents is ahead cannot be predicted.</summary>
    [MethodImpl(Inline)]
    private static long OnesIfLess(Whole a, Whole b) => -(long)(a.value < b.value ? 1 : 0);
}
