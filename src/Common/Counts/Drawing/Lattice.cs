using System.Numerics;

namespace Ssle.Model;

/// <summary>A move among the whole solutions that changes one variable by <paramref name="Size"/>, and no earlier one.</summary>
internal sealed record Stride(int Variable, BigInteger Size, (int Variable, BigInteger Change)[] Changes)
{
    public void Take(BigInteger[] values, BigInteger times)
    {
        foreach (var (variable, change) in Changes)
            values[variable] += change * times;
    }

    /// <summary>Moves to the first value of its variable that is at least <paramref name="least"/>.</summary>
    public void Reach(BigInteger[] values, BigInteger least) => Take(values, LinearCondition.Ceiling(least - values[Variable], Size));
}

/// <summary>The whole solutions of the equations that define some sums, in Hermite's triangular form.</summary>
internal static class Lattice
{
    /// <summary>Each solution is one combination of these. A variable with no stride follows from those before it in the order.</summary>
    public static List<Stride> Strides(LinearCondition condition, int[] order)
    {
        var moves = order.Reverse().Where(one => condition.Variables[one].Terms is null)
            .ToDictionary(one => one, one => new Dictionary<int, BigInteger> { [one] = 1 });
        foreach (var sum in order)
        {
            foreach (var (index, factor) in condition.Variables[sum].Terms ?? [])
                moves[index][sum] = factor;
        }

        List<Dictionary<int, BigInteger>> open = [.. moves.Values];
        List<(int Variable, Dictionary<int, BigInteger> Move)> done = [];
        foreach (var variable in order)
        {
            // Euclid's algorithm, until one move alone changes the variable.
            List<Dictionary<int, BigInteger>> changing;
            while ((changing = open.FindAll(move => move.ContainsKey(variable))).Count > 1)
            {
                var least = changing.MinBy(move => BigInteger.Abs(move[variable]))!;
                changing.Remove(least);
                changing.ForEach(move => Reduce(move, least, variable));
            }

            condition.Work += moves.Count / 4;
            if (changing is not [var own])
                continue;
            open.Remove(own);
            foreach (var (_, earlier) in done.Where(earlier => earlier.Move.ContainsKey(variable)))
                Reduce(earlier, own, variable);
            done.Add((variable, own));
        }

        return done.ConvertAll(one => new Stride(
            one.Variable,
            BigInteger.Abs(one.Move[one.Variable]),
            [.. one.Move.Select(change => (change.Key, change.Value * one.Move[one.Variable].Sign))]));

        void Reduce(Dictionary<int, BigInteger> move, Dictionary<int, BigInteger> by, int variable)
        {
            var times = move[variable] / by[variable];
            condition.Work += by.Count;
            foreach (var (index, change) in by)
            {
                if ((move[index] = move.GetValueOrDefault(index) - (times * change)).IsZero)
                    move.Remove(index);
            }
        }
    }
}
