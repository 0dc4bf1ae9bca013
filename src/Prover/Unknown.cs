using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>A formula in the given numbers. Compare two only inside a lambda that a prover is given, which then follows both answers.</summary>
/// <remarks>Rules run on <see cref="Number"/> instead. That type is hidden, so that no code under proof can tell a proof from a run.</remarks>
public readonly struct Unknown : IWhole<Unknown>
{
    private readonly Number number;

    internal Unknown(Number number) => this.number = number;

    internal Term Term => number.Term;

    /// <inheritdoc/>
    public static implicit operator Unknown(long value) => new((Number)value);

    /// <inheritdoc/>
    public static Unknown operator +(Unknown a, Unknown b) => new(a.number + b.number);

    /// <inheritdoc/>
    public static Unknown operator -(Unknown a, Unknown b) => new(a.number - b.number);

    /// <inheritdoc/>
    public static Unknown operator *(Unknown a, Unknown b) => new(a.number * b.number);

    /// <inheritdoc/>
    public static Unknown operator /(Unknown a, Unknown b) => new(a.number / b.number);

    /// <inheritdoc/>
    public static Unknown operator %(Unknown a, Unknown b) => new(a.number % b.number);

    /// <inheritdoc/>
    public static bool operator <(Unknown a, Unknown b) => a.number < b.number;

    /// <inheritdoc/>
    public static bool operator >(Unknown a, Unknown b) => a.number > b.number;

    /// <inheritdoc/>
    public static bool operator <=(Unknown a, Unknown b) => a.number <= b.number;

    /// <inheritdoc/>
    public static bool operator >=(Unknown a, Unknown b) => a.number >= b.number;

    /// <inheritdoc/>
    public static bool operator ==(Unknown a, Unknown b) => a.number == b.number;

    /// <inheritdoc/>
    public static bool operator !=(Unknown a, Unknown b) => a.number != b.number;

    /// <summary>What stands for "n", or for the number that rules ask of <c>given.Number</c> under this name.</summary>
    public static Unknown Named(string name) => new(new Number(GivenNumbers.Variable(name)));

    /// <inheritdoc/>
    public static Unknown Max(Unknown a, Unknown b) => new(Number.Max(a.number, b.number));

    /// <inheritdoc/>
    public static Unknown Min(Unknown a, Unknown b) => new(Number.Min(a.number, b.number));

    /// <inheritdoc/>
    public static Unknown Lg(Unknown a) => new(Number.Lg(a.number));

    /// <inheritdoc/>
    public static Unknown TwoToThe(Unknown exponent) => new(Number.TwoToThe(exponent.number));

    static Unknown IWhole<Unknown>.Draw(Coin coin, Unknown count) => throw new InputException("A formula in the given numbers has no coin.");

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Unknown other && this == other;

    /// <inheritdoc/>
    public override int GetHashCode() => 0;
}
