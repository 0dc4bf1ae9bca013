using Ssle.Model.Ssrk;

namespace Ssle.Model.Proofs;

/// <summary>One configuration at each size.</summary>
/// <param name="Name">The name that <c>--start</c> takes.</param>
/// <param name="AgentAt">The state of the agent at a place from 1 to n.</param>
/// <param name="Counts">The same in groups, if it was given so. A population too large to go through can then be simulated.</param>
internal sealed record Configuration<TNum, TAgent>(string Name, Func<TNum, TAgent> AgentAt, (TAgent State, TNum Count)[]? Counts)
    where TNum : struct, IWhole<TNum>
    where TAgent : struct
{
    public static Configuration<TNum, TAgent> Counted(string name, (TAgent State, TNum Count)[] given)
    {
        (TAgent State, TNum Count)[] counts = given is [] ? throw new InputException($"The configuration '{name}' has no agents.") : [.. given];
        return new(name, place => counts.SkipWhile(group => (place -= group.Count) > 0).FirstOrDefault(counts[^1]).State, counts);
    }

    public bool IsDefined(TNum n) =>
        Counts is null || (Counts.All(group => group.Count >= 0) && Counts.Aggregate((TNum)0, (sum, group) => sum + group.Count) == n);
}
