using System.Numerics;
using Ssle.Model;

namespace Ssle.Prover;

/// <summary>The shape of a countdown, which fixes the order of its time. It has no constants yet.</summary>
/// <param name="Fewer">What the smaller side of a pairing has.</param>
/// <param name="More">What the larger side has.</param>
/// <param name="Generous">What every constant is during the search. They are brought down once a proof is found.</param>
/// <param name="HasTop">Whether the measure has only a constant number of levels.</param>
internal sealed record CountdownShape(Supply Fewer, Supply More, int Generous, bool HasTop = false)
{
    /// <summary>The place in a <see cref="Ladder"/> of the most common order, n².</summary>
    public const int Quadratic = 4;

    /// <summary>A new countdown must apply with this much to spare, so that the next counterexample is of another kind.</summary>
    private const int Spare = 8;

    private const int PerState = 64, MostGenerous = 1 << 28;

    /// <summary>For the orders 1, n, n log n, n² with high probability, n², n² log n and n³, the shapes that imply no other of that order.</summary>
    public static CountdownShape[][] Ladder(Conjecture conjecture)
    {
        // A constant comes from spreading agents over the states, from a number in the question, as in a lead of n/1000, or from a rare outcome.
        double[] numbers =
        [
            Largest(conjecture.Start), Largest(conjecture.Goal),
            .. conjecture.Floors.Select(floor => Math.Max(floor.Divisor, Math.Abs((double)floor.Constant))),
            .. conjecture.Net.Rules.Select(rule => (double)(rule.Chance.Denominator / rule.Chance.Numerator)),
        ];
        var generous = (int)Math.Min(MostGenerous, PerState * conjecture.Net.States.Count * numbers.Max());
        var (one, m, n) = (Supply.One, Supply.Level, Supply.Population);
        return
        [
            [new(n, n, generous, HasTop: true)],
            [new(n, n, generous), new(one, n, generous, HasTop: true)],
            [new(m, n, generous)],
            [new(one, n, generous)],
            [new(m, m, generous), new(one, n, generous)],
            [new(one, m, generous)],
            [new(one, one, generous)],
        ];
    }

    /// <summary>If not, a rising measure is no better than the falling one that makes it up to a multiple of n.</summary>
    public bool NeedsASmallMeasure => HasTop || Fewer == Supply.Level || More == Supply.Level;

    private int Room => Generous > Spare ? Generous / Spare : Generous;

    /// <summary>The meetings that are frequent enough in a configuration, each with the most that a measure which it moves may be.</summary>
    public IEnumerable<(Party Party, BigInteger? Most)> Meetings(TableStage stage, long[] counts) =>
        from party in stage.Live.Where(rule => rule.Effect.Count > 0).Select(rule => rule.Needs).Distinct()
        where party.IsIn(counts)
        let fewer = (BigInteger)Math.Min(counts[party.High], counts[party.Low] - (party.High == party.Low ? 1 : 0))
        let more = (BigInteger)Math.Max(counts[party.High], counts[party.Low])
        where (Fewer == Supply.Population ? fewer : more) * Room >= counts.Sum() || More != Supply.Population
        select (party, NeedsASmallMeasure ? (HasTop ? 1 : Fewer == Supply.Level ? fewer : more) * Room : (BigInteger?)null);

    public Countdown With(Measure measure, TableStage stage) =>
        new(measure, Pairings(measure, stage), Quota(Fewer), Quota(More)) { TopLevel = HasTop ? Generous : null };

    private static double Largest(Formula formula) => formula switch
    {
        Junction junction => junction.Parts.Select(Largest).Append(1).Max(),
        Comparison(var terms, var constant, _, _) => terms.Select(term => term.Factor).Append(constant).Append(1).Max(one => Math.Abs((double)one)),
        _ => Largest(((Negation)formula).Inner),
    };

    private Quota Quota(Supply supply) => new(supply, supply == Supply.One ? 1 : Generous);

    /// <summary>Large pairings that cover the meetings that move the measure: for each state, its partners and all who share them.</summary>
    private static List<Pairing> Pairings(Measure measure, TableStage stage)
    {
        var partners = measure.Paces(stage).Keys.SelectMany(party => (ValueTuple<int, int>[])[(party.High, party.Low), (party.Low, party.High)])
            .GroupBy(pair => pair.Item1, pair => pair.Item2).OrderBy(same => same.Key).Select(same => (same.Key, Set: same.ToHashSet())).ToList();
        List<Pairing> pairings = [];
        foreach (var (_, theirs) in partners)
        {
            HashSet<int> alike = [.. partners.Where(other => other.Set.IsSupersetOf(theirs)).Select(other => other.Key)];
            Add([.. alike.Intersect(theirs)], [.. alike.Intersect(theirs)]);
            Add(alike, [.. theirs.Except(alike)]);
            Add([.. alike.Except(theirs)], theirs);
        }

        return pairings;

        void Add(HashSet<int> first, HashSet<int> second)
        {
            if (first.Count == 0 || second.Count == 0 || pairings.Exists(one => first.IsSubsetOf(one.First) && second.IsSubsetOf(one.Second)))
                return;
            pairings.Add(new(first, second));
            Add(second, first);
        }
    }
}
