using System.Numerics;
using System.Runtime.CompilerServices;

namespace Ssle.Model.Ssrk;

/// <summary>An immutable set of ranks of any size, as bits.</summary>
public readonly record struct NameSet : INameSet<NameSet, Whole>
{
    // Null for ∅, and never with a last word of 0, so that equal sets have equal words.
    private readonly ulong[]? words;

    private NameSet(ulong[] words) => this.words = words;

    /// <inheritdoc/>
    public static NameSet Empty => default;

    /// <inheritdoc/>
    public bool IsEmpty => words is null;

    /// <inheritdoc/>
    public Whole Count
    {
        get
        {
            var count = 0;
            foreach (var word in Words)
                count += BitOperations.PopCount(word);
            return count;
        }
    }

    /// <summary>The names, ascending.</summary>
    public IEnumerable<long> Names
    {
        get
        {
            for (var index = 0; index < (words?.Length ?? 0); index++)
            {
                for (var rest = words![index]; rest != 0; rest &= rest - 1)
                    yield return (64L * index) + BitOperations.TrailingZeroCount(rest);
            }
        }
    }

    private ReadOnlySpan<ulong> Words => words;

    /// <summary>The set of the given names.</summary>
    public static NameSet Of(params IEnumerable<long> names)
    {
        long[] listed = [.. names];
        if (listed.Length == 0)
            return Empty;
        ArgumentOutOfRangeException.ThrowIfNegative(listed.Min(), nameof(names));
        var words = new ulong[(listed.Max() / 64) + 1];
        foreach (var name in listed)
            words[name / 64] |= 1UL << (int)name;
        return new(words);
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(Whole name) =>
        words is { } bits && (ulong)name.Value / 64 < (ulong)bits.Length && ((bits[name.Value >> 6] >> (int)name.Value) & 1) != 0;

    /// <inheritdoc/>
    public NameSet With(Whole name)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(name.Value, nameof(name));
        var larger = new ulong[Math.Max(Words.Length, (name.Value / 64) + 1)];
        Words.CopyTo(larger);
        larger[name.Value / 64] |= 1UL << (int)name.Value;
        return new(larger);
    }

    /// <inheritdoc/>
    public bool IsSubsetOf(NameSet other)
    {
        if (Words.Length > other.Words.Length)
            return false;
        for (var index = 0; index < Words.Length; index++)
        {
            if ((Words[index] & ~other.Words[index]) != 0)
                return false;
        }

        return true;
    }

    /// <inheritdoc/>
    public bool IsWithin(Whole largest) =>
        words is null || (!Contains(0) && (64L * (words.Length - 1)) + BitOperations.Log2(words[^1]) <= largest.Value);

    /// <inheritdoc/>
    public bool Equals(NameSet other) => Words.SequenceEqual(other.Words);

    /// <inheritdoc/>
    public override int GetHashCode()
    {
        var hash = 0;
        foreach (var word in Words)
            hash = (hash * 31) + word.GetHashCode();
        return hash;
    }

    /// <inheritdoc/>
    public override string ToString() => $"{{{string.Join(',', Names)}}}";
}
