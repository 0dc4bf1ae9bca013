namespace Ssle.Model;

/// <summary>One way in which a meeting can end, with the coin values that lead to it and their exact probability.</summary>
internal readonly record struct Outcome<TState>(TState Initiator, TState Responder, long[] Coin, long Numerator, long Denominator);

/// <summary>Lists every outcome of a meeting by running the step for each value of its coin, under the guard.</summary>
internal static class Outcomes
{
    internal const int MostPerMeeting = OdometerCoin.MostValues;

    public static List<Outcome<TState>> Of<TState>(Protocol<TState> protocol, TState initiator, TState responder, int most = MostPerMeeting)
        where TState : notnull
    {
        var outcomes = new List<Outcome<TState>>(1);
        var coin = new OdometerCoin(most);
        do
        {
            var (u, v) = (initiator, responder);
            protocol.Guard.Step(ref u, ref v, coin);
            outcomes.Add(new(u, v, coin.Values(), coin.Numerator, coin.Denominator));
        }
        while (coin.Advance(protocol));
        return outcomes;
    }
}
