using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>An agent that an obligation speaks of, with its number from 1 to n. Two members may be one agent.</summary>
internal sealed class Member<TNum, TAgent>(TNum id, TAgent state)
    where TNum : struct, IWhole<TNum>
{
    public TNum Id => id;

    /// <summary>Its state before the turn.</summary>
    public TAgent State => state;

    public bool IsAmong(IEnumerable<Member<TNum, TAgent>> others) => others.Any(other => other.Id == id);
}

/// <summary>The members' states and what the schedule remembers, before a turn or after it.</summary>
internal sealed record Moment<TNum, TAgent>(Member<TNum, TAgent>[] Roles, TNum[] Counters, Func<Member<TNum, TAgent>, TAgent> StateOf)
    where TNum : struct, IWhole<TNum>
    where TAgent : struct
{
    public TNum? Round { get; init; }

    public View<TNum, TAgent> View => new(role => role < Roles.Length ? StateOf(Roles[role]) : throw View<TNum, TAgent>.NotInASet(), Counters, Round);

    public bool Has(Member<TNum, TAgent> member, Role[] roles) => member.IsAmong(roles.Select(role => Roles[role.Index]));
}

/// <summary>The few agents of a population of any size that one obligation speaks of.</summary>
internal sealed class Sight<TNum, TAgent>(IScene<TNum, TAgent> scene)
    where TNum : struct, IWhole<TNum>
    where TAgent : struct
{
    private readonly List<Member<TNum, TAgent>> members = [];

    public IScene<TNum, TAgent> Scene => scene;

    public IReadOnlyList<Member<TNum, TAgent>> Members => members;

    /// <summary>The agents 1 to <paramref name="count"/>. Agents are anonymous, so these stand for any that are different. Call it first.</summary>
    public Member<TNum, TAgent>[] First(int count)
    {
        members.AddRange(Enumerable.Range(1, count).Select(id => new Member<TNum, TAgent>(id, scene.AnyAgent($"agent-{id}"))));
        return [.. members];
    }

    /// <summary>Any agent, in sight already or not.</summary>
    public Member<TNum, TAgent> Any(string name)
    {
        name = $"agent-{members.Count + 1}-{name}";
        var (id, own) = (scene.AnyNumber($"number-of-{name}"), scene.AnyAgent(name));
        scene.Assume(() => id >= 1 && id <= scene.Rules.N);
        members.Add(new(id, scene.Agent(() => members.Find(other => other.Id == id)?.State ?? own)));
        return members[^1];
    }

    /// <summary>Every way to choose different members for none, one or two places. They may still be one agent.</summary>
    public IEnumerable<Member<TNum, TAgent>[]> Tuples(int size) => size switch
    {
        0 => [[]],
        1 => members.Select(member => new[] { member }),
        _ => from a in members from b in members where a != b select new[] { a, b },
    };

    /// <summary>A sum over the agents among some members, each counted once.</summary>
    public TNum Sum(IReadOnlyList<Member<TNum, TAgent>> over, Func<Member<TNum, TAgent>, TNum> weight) =>
        over.Index().Aggregate((TNum)0, (sum, next) => sum + scene.Number(() => next.Item.IsAmong(over.Take(next.Index)) ? 0 : weight(next.Item)));

    /// <summary>The members' states after some agents have changed.</summary>
    public Func<Member<TNum, TAgent>, TAgent> After(params (Member<TNum, TAgent> Member, TAgent State)[] changes)
    {
        var states = members.ToDictionary(
            member => member,
            member => scene.Agent(() =>
                changes.Where(change => change.Member.Id == member.Id).Select(change => change.State).FirstOrDefault(member.State)));
        return member => states[member];
    }
}
