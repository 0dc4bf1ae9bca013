using Ssle.Model;

namespace Ssle.Generators;

/// <summary>Draws schedules: uniform ones, and some that starve or favour a few agents.</summary>
internal static class Schedulers
{
    private const int MeetingsOfAPair = 6, FewestSteps = 800, MostSteps = 1_000_000;

    /// <summary>
    /// Enough steps for two given agents to meet several times. One run in four is cut short, since long runs tend to end alike.
    /// </summary>
    public static int Length(Coin coin, int n)
    {
        var full = FullLength(n);
        return coin.Chance(3, 4) ? full : coin.Between(0, full >> coin.Between(2, int.Log2(full)));
    }

    public static int FullLength(int n) => (int)Math.Clamp(MeetingsOfAPair * (long)n * (n - 1) / 2, FewestSteps, MostSteps);

    /// <summary>A schedule of any kind. Half of them are uniform.</summary>
    public static Encounter[] Any(Coin coin, int n, int steps)
    {
        var all = coin.Shuffled(Enumerable.Range(0, n));
        var few = coin.Between(1, Math.Clamp(n - 2, 1, 3));
        int[] favoured = all[..(few + 1)], rest = all[few..];

        // Starved agents join for the last eighth, or never. Busy ones keep one role.
        var (joining, initiates) = (steps - coin.OneOf(0, steps / 8), coin.Flip());
        Func<int, Encounter> at = (n == 2 ? -1 : coin.Below(6)) switch
        {
            0 => step => Among(coin, step < joining ? rest : all),
            1 => _ => Among(coin, coin.Below(4) == 0 ? all : favoured),
            2 => _ => coin.Below(4) == 0 ? Among(coin, all) : Busy(all[coin.Between(0, few - 1)], coin.OneOf(rest)),
            _ => _ => Among(coin, all),
        };
        return [.. Enumerable.Range(0, steps).Select(at)];

        Encounter Busy(int agent, int partner) => initiates ? new(agent, partner, Luck(coin)) : new(partner, agent, Luck(coin));
    }

    /// <summary>A uniform encounter among some agents.</summary>
    public static Encounter Among(Coin coin, int[] agents)
    {
        var (initiator, other) = (coin.Between(0, agents.Length - 1), coin.Between(0, agents.Length - 2));
        return new(agents[initiator], agents[other < initiator ? other : other + 1], Luck(coin));
    }

    private static int Luck(Coin coin) => (int)coin.Below(int.MaxValue);
}
