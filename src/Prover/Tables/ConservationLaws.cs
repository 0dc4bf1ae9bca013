using System.Numerics;

namespace Ssle.Prover;

/// <summary>Finds weighted counts that no rule changes, exactly or modulo a number. All others are sums of those that it finds.</summary>
internal static class ConservationLaws
{
    public static List<Conserved> Of(RuleNet net, CancellationToken cancellation)
    {
        // State 0 keeps the weight 0. That leaves out the number of agents, which the solver knows already.
        List<BigInteger[]> exact = [.. Enumerable.Range(1, net.States.Count - 1).Select(state => Unit(state, net.States.Count))], inexact = [];
        foreach (var rule in net.Rules)
        {
            cancellation.ThrowIfCancellationRequested();
            if (Isolate(exact, rule) is not { } changed)
                continue;
            exact.Remove(changed);
            if (BigInteger.Abs(rule.Raises(changed)).IsOne)
                inexact.ForEach(other => Subtract(other, changed, rule.Raises(other) / rule.Raises(changed)));
            else
                inexact.Add(changed);
        }

        return [.. exact.Select(weights => new Conserved(Plainest(weights), 0)), .. Modular(inexact, net)];
    }

    private static BigInteger[] Unit(int state, int states) => [.. Enumerable.Range(0, states).Select(other => (BigInteger)(other == state ? 1 : 0))];

    /// <summary>Euclid's algorithm on the weightings, until the rule changes at most one of them.</summary>
    private static BigInteger[]? Isolate(List<BigInteger[]> weightings, CountRule rule)
    {
        while (true)
        {
            var changed = weightings.FindAll(weights => !rule.Raises(weights).IsZero);
            if (changed.Count <= 1)
                return changed.FirstOrDefault();
            var pivot = changed.MinBy(weights => BigInteger.Abs(rule.Raises(weights)))!;
            foreach (var other in changed.Where(other => other != pivot))
                Subtract(other, pivot, rule.Raises(other) / rule.Raises(pivot));
        }
    }

    /// <summary>Diagonalizes the matrix of what each rule adds to each weighting. Each entry on the diagonal is a modulus.</summary>
    private static IEnumerable<Conserved> Modular(List<BigInteger[]> weightings, RuleNet net)
    {
        var rows = weightings.ConvertAll(weights => (Weights: weights, Changes: net.Rules.Select(rule => rule.Raises(weights)).ToArray()));
        while (rows.Count > 0)
        {
            var (row, column, pivot) = rows.SelectMany(row => row.Changes.Select((change, column) => (row, column, change)))
                .Where(entry => !entry.change.IsZero).MinBy(entry => BigInteger.Abs(entry.change));
            foreach (var other in rows.Where(other => other != row))
            {
                var times = other.Changes[column] / pivot;
                Subtract(other.Weights, row.Weights, times);
                Subtract(other.Changes, row.Changes, times);
            }

            if (rows.Exists(other => other != row && !other.Changes[column].IsZero))
                continue;
            for (var other = 0; other < row.Changes.Length; other++)
                row.Changes[other] = other == column ? pivot : row.Changes[other] % pivot;
            if (row.Changes.Count(change => !change.IsZero) > 1)
                continue;
            rows.Remove(row);
            if (BigInteger.Abs(pivot) is var modulus && !modulus.IsOne)
                yield return new(Plainest(row.Weights, modulus), modulus);
        }
    }

    /// <summary>The same invariant, with as many weights of 0 as can be, and the first other one positive.</summary>
    private static BigInteger[] Plainest(BigInteger[] weights)
    {
        var shifted = Shifted(weights);
        var sign = shifted.First(weight => !weight.IsZero).Sign;
        return Array.ConvertAll(shifted, weight => sign * weight);
    }

    /// <summary>Likewise, and with a first weight of 1 if it can be. A predicate is most often written so, which helps the solver.</summary>
    private static BigInteger[] Plainest(BigInteger[] weights, BigInteger modulus)
    {
        var shifted = Times(Shifted(Times(weights, 1)), 1);
        var first = shifted.FirstOrDefault(weight => !weight.IsZero);
        return Times(shifted, Enumerable.Range(1, (int)BigInteger.Min(modulus, ushort.MaxValue)).FirstOrDefault(k => k * first % modulus == 1, 1));

        BigInteger[] Times(BigInteger[] all, int factor) => Array.ConvertAll(all, weight => ((factor * weight % modulus) + modulus) % modulus);
    }

    private static BigInteger[] Shifted(BigInteger[] weights)
    {
        var commonest = weights.CountBy(weight => weight).MaxBy(same => same.Value).Key;
        return Array.ConvertAll(weights, weight => weight - commonest);
    }

    private static void Subtract(BigInteger[] from, BigInteger[] other, BigInteger times)
    {
        for (var i = 0; i < from.Length && !times.IsZero; i++)
            from[i] -= times * other[i];
    }
}
