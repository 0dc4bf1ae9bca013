namespace Ssle.Model;

/// <summary>Tries a meeting once, with the first value of each coin.</summary>
internal sealed class Probe<TState>(Protocol<TState> protocol) : Coin
    where TState : notnull
{
    /// <summary>Whether the latest try drew a coin.</summary>
    public bool HasDrawn { get; private set; }

    /// <summary>Whether the meeting surely changes nothing. One that draws a coin never counts as such.</summary>
    public bool IsNull(TState initiator, TState responder) => Changes(initiator, responder) == false;

    /// <summary>Null if one try does not tell. A step may throw on a pair that never meets, so that is no error yet.</summary>
    public bool? Changes(TState initiator, TState responder)
    {
        var (u, v) = (initiator, responder);
        HasDrawn = false;
        try
        {
            protocol.Step(ref u, ref v, this);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return null;
        }

        var isSame = EqualityComparer<TState>.Default.Equals(v, responder) && EqualityComparer<TState>.Default.Equals(u, initiator);
        return isSame && HasDrawn ? null : !isSame;
    }

    public override long Below(long count)
    {
        HasDrawn |= count != 1;
        return 0;
    }

    public override int Pick(ReadOnlySpan<long> weights)
    {
        HasDrawn |= weights.Count(0) != weights.Length - 1;
        return Math.Max(weights.IndexOfAnyExcept(0), 0);
    }
}
