namespace Ssle.Model;

/// <summary>
/// A step's only source of chance. The explorer tries every value, the simulator draws one, and a trace records it.
/// </summary>
public abstract class Coin
{
    /// <summary>A uniform value from 0 to <paramref name="count"/> − 1.</summary>
    public abstract long Below(long count);

    /// <summary>An index into <paramref name="weights"/>, with probability proportional to its weight.</summary>
    public abstract int Pick(ReadOnlySpan<long> weights);

    /// <summary>True half of the time.</summary>
    public bool Flip() => Below(2) == 1;

    /// <summary>The same for every coin, so that a step cannot tell which engine runs it.</summary>
    public override string ToString() => nameof(Coin);

    /// <summary>True with probability <paramref name="numerator"/> / <paramref name="denominator"/>.</summary>
    public bool Chance(long numerator, long denominator) =>
        numerator >= 0 && numerator <= denominator && denominator > 0
            ? Pick([denominator - numerator, numerator]) == 1
            : throw new InputException($"The chance {numerator}/{denominator} is not a probability.");

    internal T[] Shuffle<T>(T[] items)
    {
        for (var last = items.Length - 1; last > 0; last--)
        {
            var other = Below(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }

        return items;
    }
}
