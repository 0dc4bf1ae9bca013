using System.Collections.Frozen;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>What a meeting can lead to, with whole weights. A certain result draws no coin.</summary>
internal sealed record Results((int Initiator, int Responder)[] States, long[] Weights);

/// <summary>The rules of a file, by the ordered pair of states that meet. A pair with no entry does nothing.</summary>
internal sealed class RulesByPair(IEnumerable<((int Initiator, int Responder) Pair, Results Results)> entries)
{
    private readonly FrozenDictionary<int, Results> results =
        entries.ToFrozenDictionary(entry => Key(entry.Pair.Initiator, entry.Pair.Responder), entry => entry.Results);

    /// <summary>In the order of the pairs.</summary>
    public IEnumerable<((int Initiator, int Responder) Pair, Results Results)> Entries =>
        results.OrderBy(entry => entry.Key).Select(entry => (Math.DivRem(entry.Key, FileLimits.States), entry.Value));

    /// <summary>The pairs whose meeting can change an agent's state.</summary>
    public IEnumerable<(int Initiator, int Responder)> ActivePairs =>
        from entry in Entries where Array.Exists(entry.Results.States, after => after != entry.Pair) select entry.Pair;

    public void Step(ref int u, ref int v, Coin coin)
    {
        if (results.TryGetValue(Key(u, v), out var found))
            (u, v) = found.States[found.States.Length == 1 ? 0 : coin.Pick(found.Weights)];
    }

    private static int Key(int initiator, int responder) => (initiator * FileLimits.States) + responder;
}
