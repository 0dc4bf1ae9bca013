using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>The ways in which a meeting that mostly changes nothing can change its agents.</summary>
/// <param name="Results">The states afterwards.</param>
/// <param name="Sums">The running sums of their probabilities.</param>
internal sealed record RareChange<TState>((TState Initiator, TState Responder)[] Results, double[] Sums)
    where TState : notnull
{
    private const int Tries = 8;

    public double Chance => Sums is [.., var all] ? all : 0;

    /// <summary>Null if a change is common, or the coin has too many values. A step that throws does so when the pair really meets.</summary>
    public static RareChange<TState>? Of(Protocol<TState> protocol, TState initiator, TState responder, int mostOutcomes)
    {
        try
        {
            // A few tries spare most pairs the listing.
            var coin = new SeededCoin(0, 0);
            if (Enumerable.Range(0, Tries).Count(_ => Changes(coin)) > Tries / 2)
                return null;
            var (sum, changes) = (0.0, Outcomes.Of(protocol, initiator, responder, mostOutcomes)
                .Where(one => !(one.Initiator, one.Responder).Equals((initiator, responder)))
                .AggregateBy(one => (one.Initiator, one.Responder), 0.0, (chance, one) => chance + ((double)one.Numerator / one.Denominator))
                .ToList());
            RareChange<TState> found = new([.. changes.Select(one => one.Key)], [.. changes.Select(one => sum += one.Value)]);
            return found.Chance < Reactions.Rare ? found : null;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return null;
        }

        bool Changes(Coin coin)
        {
            var (u, v) = (initiator, responder);
            protocol.Step(ref u, ref v, coin);
            return !(u, v).Equals((initiator, responder));
        }
    }

    /// <summary>Takes the change whose share of the probabilities holds this point, if one does.</summary>
    public void Apply(double point, ref TState initiator, ref TState responder)
    {
        var place = Array.BinarySearch(Sums, point);
        if ((place = place < 0 ? ~place : place) < Results.Length)
            (initiator, responder) = Results[place];
    }
}
