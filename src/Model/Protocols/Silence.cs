namespace Ssle.Model;

/// <summary>The goal <c>silent</c>: no meeting can change an agent's state, whatever the coin shows.</summary>
internal static class Silence
{
    private const string Description = "no meeting can change an agent's state";

    /// <summary>None under an adversary, who may change a state at any time, or a reduction, which hides some changes.</summary>
    public static IEnumerable<Goal<TState>> GoalsOf<TState>(Protocol<TState> protocol)
        where TState : notnull =>
        protocol.HasAdversary || protocol.Reduction is not null
            ? []
            : [Goals.EveryPair<TState>((u, v) => ChangesNothing(protocol, u, v), Description).Named("silent", Description)];

    private static bool ChangesNothing<TState>(Protocol<TState> protocol, TState u, TState v)
        where TState : notnull
    {
        if (new Probe<TState>(protocol).Changes(u, v) is { } changes)
            return !changes;
        var coin = new OdometerCoin();
        do
        {
            var (initiator, responder) = (u, v);
            protocol.Step(ref initiator, ref responder, coin);
            if (!initiator.Equals(u) || !responder.Equals(v))
                return false;
        }
        while (coin.Advance(protocol));
        return true;
    }
}
