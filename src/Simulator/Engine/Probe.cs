using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>Finds the meetings that surely change nothing. One that draws a coin never counts as such.</summary>
internal sealed class Probe<TState>(Protocol<TState> protocol) : Coin
    where TState : notnull
{
    private bool drawn;

    public bool IsNull(TState initiator, TState responder)
    {
        var (u, v) = (initiator, responder);
        drawn = false;
        protocol.Step(ref u, ref v, this);
        return !drawn && EqualityComparer<TState>.Default.Equals(v, responder) && EqualityComparer<TState>.Default.Equals(u, initiator);
    }

    public override long Below(long count)
    {
        drawn |= count != 1;
        return 0;
    }

    public override int Pick(ReadOnlySpan<long> weights)
    {
        drawn |= weights.Count(0) != weights.Length - 1;
        return Math.Max(weights.IndexOfAnyExcept(0), 0);
    }
}
