namespace Ssle.Model;

/// <summary>Gives back the values of a trace, and rejects any that the step could not have drawn.</summary>
internal sealed class ScriptedCoin(IReadOnlyList<long> values) : Coin
{
    private int used;

    public bool IsUsedUp => used == values.Count;

    public override long Below(long count)
    {
        if (IsUsedUp)
            throw new InputException($"the step draws more than the {values.Count} coin value(s) recorded");
        var value = values[used++];
        return value >= 0 && value < count ? value : throw new InputException($"the coin value {value} is not from 0 to {count - 1}");
    }

    public override int Pick(ReadOnlySpan<long> weights)
    {
        var value = (int)Below(weights.Length);
        return weights[value] > 0 ? value : throw new InputException($"the coin value {value} has probability 0");
    }
}
