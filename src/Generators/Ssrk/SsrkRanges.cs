using Ssle.Model.Ssrk;

namespace Ssle.Generators;

/// <summary>The sizes of an instance of SSRK, for properties to speak of.</summary>
public static class SsrkRanges
{
    /// <summary>The phases in which FindTarget, Detect, Rank, Rank's second part and the reset begin.</summary>
    public static (long T1, long T2, long T3, long T35, long T4) Phases(this SsrkProtocol ssrk)
    {
        var c = ssrk.Algorithms.Constants;
        return (c.T1.Value, c.T2.Value, c.T3.Value, c.T35.Value, c.T4.Value);
    }

    /// <summary>The agent with every variable at the top of its range. Its list is as long as can be, and has the last names.</summary>
    public static SsrkAgent Highest(this SsrkProtocol ssrk)
    {
        var c = ssrk.Algorithms.Constants;
        SsrkAgent agent = new() { List = NameSet.Of(Enumerable.Range(0, (int)c.MaxVassals.Value).Select(below => c.Names.Value - below)) };
        foreach (var domain in ssrk.Algorithms.Domains)
            domain.Of(ref agent) = domain.Max;
        return agent;
    }
}
