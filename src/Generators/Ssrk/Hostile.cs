using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Generators;

/// <summary>Draws what a lemma leaves open: the ranks, the leader's rank and what earlier cycles left over. Boundaries come often.</summary>
public static class Hostile
{
    /// <summary>A rank at an end of 1..n, of R_name, of the first part of Rank or of a segment of FindTarget; or any rank.</summary>
    public static int AnyRank(this Coin coin, Constants<Whole> c)
    {
        var end = coin.OneOf(0, 1, c.Names, c.N - c.M, coin.SegmentEnd(c), c.N).Value;
        return coin.Chance(1, 3) ? coin.Between(1, (int)c.N.Value) : (int)Math.Clamp(end + coin.Below(2), 1, c.N.Value);
    }

    /// <summary>The last rank of a segment of FindTarget, other than the last segment.</summary>
    public static int SegmentEnd(this Coin coin, Constants<Whole> c) =>
        (int)c.Segment.Value * coin.Between(1, (int)Math.Max(1, (c.N.Value - 1) / c.Segment.Value));

    /// <summary>Ranks with one of them twice and one missing. The first is the leader's, and is the duplicate a third of the time.</summary>
    public static int[] OneCollision(this Coin coin, int n, int duplicate)
    {
        var others = coin.Shuffled(Enumerable.Range(1, n).Where(rank => rank != duplicate))[1..];
        return coin.Chance(1, 3) ? [duplicate, duplicate, .. others] : [.. others, duplicate, duplicate];
    }

    /// <summary>Ranks with a duplicate: most often just one, which is the hardest to find; else several, or all ranks equal.</summary>
    public static int[] Collisions(this Coin coin, Constants<Whole> c)
    {
        var (n, duplicate) = ((int)c.N.Value, coin.AnyRank(c));
        var ranks = coin.OneCollision(n, duplicate);
        return coin.Below(6) switch
        {
            0 => [.. ranks.Select(_ => duplicate)],
            1 => [.. ranks.Select(rank => rank == duplicate ? rank : coin.AnyRank(c))],
            _ => ranks,
        };
    }

    /// <summary>Agents with these ranks, the first as the one leader, and all else arbitrary.</summary>
    public static SsrkAgent[] Leftovers(this Coin coin, SsrkSettings settings, IEnumerable<int> ranks)
    {
        var starts = new SsrkStarts(new(settings));
        return [.. ranks.Select((rank, place) => starts.ArbitraryAgent(coin) with { Rank = rank, Leader = place == 0 ? 1 : 0 })];
    }

    /// <summary>The agents as they are in the set I.</summary>
    internal static SsrkAgent[] Initial(this SsrkAgent[] agents) =>
        [.. agents.Select(a => a with { Clock = 0, Reset = 0, Delay = 0, Det = 0, Mode = Mode.None })];

    /// <summary>The agents as they are in C_init(mode), with whatever Table 3 does not clear.</summary>
    internal static SsrkAgent[] Entering(this SsrkAgent[] agents, long mode, SsrkSettings settings)
    {
        var paper = settings.Algorithms();
        return [.. agents.Select(a => paper.Entering(mode, a))];
    }
}
