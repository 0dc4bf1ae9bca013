using System.Numerics;

namespace Ssle.Model;

/// <summary>Gives every value in turn. It walks the tree of draws depth first, since a later draw may depend on an earlier one.</summary>
internal sealed class OdometerCoin(int most = OdometerCoin.MostValues) : Coin
{
    public const int MostValues = 1 << 20;

    private readonly List<(long Value, long Last)> draws = [];
    private int used, tried;

    public long Numerator { get; private set; } = 1;

    public long Denominator { get; private set; } = 1;

    public override long Below(long count)
    {
        if (count < 1)
            throw new InputException($"A step asked its coin for one of {count} values; it needs at least 1.");
        if (used == draws.Count)
            draws.Add((0, count - 1));
        Scale(1, count);
        return draws[used++].Value;
    }

    public override int Pick(ReadOnlySpan<long> weights)
    {
        var last = weights.LastIndexOfAnyExcept(0);
        if (last < 0 || weights.ContainsAnyExceptInRange(0, long.MaxValue))
            throw new InputException("A step gave its coin weights that are negative or all 0.");
        var value = used == draws.Count ? 0 : (int)draws[used].Value;
        while (weights[value] == 0)
            value++;
        if (used == draws.Count)
            draws.Add(default);
        draws[used++] = (value, last);
        BigInteger total = 0;
        foreach (var weight in weights)
            total += weight;
        Scale(weights[value], total);
        return value;
    }

    public long[] Values() => draws.Count == 0 ? [] : [.. draws.Select(draw => draw.Value)];

    /// <summary>Goes on to the next values, for one more run of the protocol's step. False if there are none.</summary>
    public bool Advance<TState>(Protocol<TState> protocol)
        where TState : notnull
    {
        if (++tried > most)
            throw new InputException($"One step of {protocol.Name} has more than {most:N0} coin values, too many to list.");
        while (draws.Count > 0 && draws[^1].Value == draws[^1].Last)
            draws.RemoveAt(draws.Count - 1);
        if (draws.Count == 0)
            return false;
        draws[^1] = (draws[^1].Value + 1, draws[^1].Last);
        (used, Numerator, Denominator) = (0, 1, 1);
        return true;
    }

    private void Scale(BigInteger numerator, BigInteger denominator)
    {
        numerator *= Numerator;
        denominator *= Denominator;
        var common = BigInteger.GreatestCommonDivisor(numerator, denominator);
        if (denominator / common > long.MaxValue)
            throw new InputException("A step's probability has a denominator of more than 63 bits. Use coarser probabilities.");
        (Numerator, Denominator) = ((long)(numerator / common), (long)(denominator / common));
    }
}
