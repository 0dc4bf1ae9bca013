using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>The premises of the rule of rounds, each about a few agents and so about every n. docs/proofs/rounds.md argues the rule.</summary>
internal sealed class RoundRules<TNum, TAgent>(IScene<TNum, TAgent> scene)
    where TNum : struct, IWhole<TNum>
    where TAgent : struct
{
    private readonly Sight<TNum, TAgent> sight = new(scene);
    private readonly Argument<TNum, TAgent> argument = scene.Argument;

    /// <summary>In the start, some agent can take a role, whichever agents took the earlier ones.</summary>
    public void HasAnAgent(int role)
    {
        sight.First(2);
        var now = AtTheStart(role);
        _ = new Entailment<TNum, TAgent>(sight, new([], [], now.StateOf), [argument.StartSet], target: null);
        var found = sight.Members.Select(member => scene.Number(() => Fits(role, member, now.Roles) ? 1 : 0)).ToList();
        scene.Show($"no agent of the start can be '{argument.Roles[role].Name}'", () => found.Exists(one => one == 1));
    }

    public void InvariantBegins()
    {
        var now = AtTheStart(argument.Roles.Count);
        new Entailment<TNum, TAgent>(sight, now, [argument.StartSet], argument.Always).ShowTarget(now, "a run begins");
    }

    /// <summary>No step leaves the invariant or the declared states. In the goal, none leaves that, or changes an output.</summary>
    public void StepKeeps(bool theGoal)
    {
        var met = sight.First(2);
        var (before, set) = (Anytime(), theGoal ? argument.GoalSet : argument.Always);
        var change = new Entailment<TNum, TAgent>(sight, before, theGoal ? [argument.Always, set] : [set], set);
        var after = Step(met, before);
        change.ShowTarget(after, "a step is taken");
        foreach (var member in met)
        {
            if (theGoal)
                scene.Show("a step changes an output", () => scene.Rules.Output(member.State) == scene.Rules.Output(after.StateOf(member)));
            else
                scene.ShowIsState(after.StateOf(member));
        }
    }

    /// <summary>After the start, or the last round of the series before, the first round of a series can begin; or the goal holds.</summary>
    public void Enters(int series)
    {
        var earlier = series == 0 ? null : argument.Timed[series - 1];
        var before = earlier is null ? AtTheStart(argument.Roles.Count) : Anytime() with { Round = TNum.Max(earlier.Count, 0) + 1 };
        Assertion<TNum, TAgent>[] premises = earlier is null ? [argument.StartSet] : [earlier, Only(earlier, LastRoundEnded(earlier))];
        var (next, after) = series < argument.Timed.Count
            ? (argument.Timed[series], before with { Round = (TNum)1 })
            : (argument.GoalSet, new Moment<TNum, TAgent>([], [], before.StateOf));
        new Entailment<TNum, TAgent>(sight, before, [.. premises.Prepend(argument.Always).Distinct()], next)
            .ShowTarget(after, earlier is null ? "a run begins" : $"'{earlier.Name}' is over");
    }

    /// <summary>Any meeting keeps the round's assertion and what it has raised. That of an initiator and a responder raises it.</summary>
    public void Meets(int series)
    {
        var (rounds, met) = (argument.Timed[series], sight.First(2));
        var before = InARound(rounds);
        var change = new Entailment<TNum, TAgent>(sight, before, Unfinished(rounds), rounds);
        var after = Step(met, before);
        change.ShowTarget(after, "two agents meet");
        var (test, number) = (rounds.Progress.Test ?? ((_, _) => false), rounds.Progress.Number ?? (_ => 0));
        var (gain, elsewhere) = change.Difference(new(number, (s, a) => test(s, a) ? 1 : 0, [], IsSum: true), after);
        scene.Show($"two agents meet, and what '{rounds.Name}' raises falls", () => gain >= 0 && elsewhere >= 0);
        scene.Show($"an initiator and a responder of '{rounds.Name}' meet, and raise nothing", () => gain >= 1 || !(rounds.PairCount is { } pairs
            ? pairs.Test(before.View, met[0].State, met[1].State)
            : IsIn(rounds.First, met[0], before) && IsIn(rounds.Second, met[1], before)));
    }

    /// <summary>When a round has raised enough, the next one can begin.</summary>
    public void Advances(int series)
    {
        var rounds = argument.Timed[series];
        var before = InARound(rounds);
        new Entailment<TNum, TAgent>(sight, before, [argument.Always, rounds, Only(rounds, Reached(rounds, End(rounds)))], rounds)
            .ShowTarget(before with { Round = before.Round!.Value + 1 }, "a round ends");
    }

    public void RisesFrom(int series)
    {
        var rounds = argument.Timed[series];
        Needs(rounds, InARound(rounds), Reached(rounds, rounds.Progress.From));
    }

    /// <summary>There are as many initiators, or pairs, as a round says.</summary>
    public void HasInitiators(int series)
    {
        var rounds = argument.Timed[series];
        var now = InARound(rounds);
        if (rounds.PairCount is { } pairs)
            Needs(rounds, now, pairs);
        else if (rounds.First is { Role: null } crowd)
            Needs(rounds, now, new Assertion<TNum, TAgent>.OfAtLeast(crowd.Count, crowd.Test, "more initiators", crowd.Outsiders));
    }

    /// <summary>Each initiator has as many responders as a round says, of which it is not one itself.</summary>
    public void HasResponders(int series)
    {
        var (rounds, initiator) = (argument.Timed[series], sight.First(1)[0]);
        var (now, crowd) = (InARound(rounds), rounds.Second);
        scene.Assume(() => IsIn(rounds.First, initiator, now));
        Needs(rounds, now, crowd.Role is null
            ? new Assertion<TNum, TAgent>.OfAtLeast(
                s => crowd.Count(s) + (IsIn(crowd, initiator, now) ? 1 : 0), crowd.Test, "more responders", crowd.Outsiders)
            : new Assertion<TNum, TAgent>.Fact(_ => !IsIn(crowd, initiator, now), "a responder that is no initiator"));
    }

    private static bool IsIn(Crowd<TNum, TAgent> crowd, Member<TNum, TAgent> member, Moment<TNum, TAgent> now) =>
        crowd.Role is { } role ? now.Has(member, [role]) : crowd.Test(now.View, member.State);

    private static Func<View<TNum, TAgent>, TNum> End(Rounds<TNum, TAgent> rounds) => s => rounds.Progress.From(s) + rounds.Progress.By(s);

    private static Assertion<TNum, TAgent>.Condition Reached(Rounds<TNum, TAgent> rounds, Func<View<TNum, TAgent>, TNum> level) =>
        rounds.Progress.Test is { } test
            ? new Assertion<TNum, TAgent>.OfAtLeast(level, test, "more agents to begin with")
            : new Assertion<TNum, TAgent>.Fact(s => rounds.Progress.Number!(s) >= level(s), "a larger number to begin with");

    private static Assertion<TNum, TAgent>.Condition LastRoundEnded(Rounds<TNum, TAgent> rounds) =>
        rounds.Progress.Test is { } test
            ? new Assertion<TNum, TAgent>.OfAtLeast(
                s => rounds.Count >= 1 ? End(rounds)(s.InRound(rounds.Count)) : 0, (s, a) =>
                    rounds.Count >= 1 && test(s.InRound(rounds.Count), a), "")
            : new Assertion<TNum, TAgent>.Fact(
                s => rounds.Count < 1 || rounds.Progress.Number!(s.InRound(rounds.Count)) >= End(rounds)(s.InRound(rounds.Count)), "");

    private static Assertion<TNum, TAgent> Only(Rounds<TNum, TAgent> rounds, Assertion<TNum, TAgent>.Condition condition) =>
        new(rounds.Name, "", hasRoles: true) { Conditions = { condition } };

    private Assertion<TNum, TAgent>[] Unfinished(Rounds<TNum, TAgent> rounds) =>
    [
        argument.Always,
        rounds,
        Only(rounds, rounds.Progress.Test is { } test
            ? new Assertion<TNum, TAgent>.OfAtLeast(s => scene.Rules.N - End(rounds)(s) + 1, (s, a) => !test(s, a), "")
            : new Assertion<TNum, TAgent>.Fact(s => rounds.Progress.Number!(s) < End(rounds)(s), "")),
    ];

    private void Needs(Rounds<TNum, TAgent> rounds, Moment<TNum, TAgent> now, Assertion<TNum, TAgent>.Condition condition) =>
        new Entailment<TNum, TAgent>(sight, now, Unfinished(rounds), Only(rounds, condition)).ShowTarget(now, "a round goes on");

    private Moment<TNum, TAgent> Anytime(int roles = int.MaxValue) =>
        new([.. argument.Roles.Take(roles).Select(role => sight.Any(role.Name))], [], member => member.State);

    private Moment<TNum, TAgent> InARound(Rounds<TNum, TAgent> rounds)
    {
        var round = scene.AnyNumber(RoundTime.RoundName);
        scene.Assume(() => round >= 1 && round <= rounds.Count);
        return Anytime() with { Round = round };
    }

    private Moment<TNum, TAgent> AtTheStart(int roles)
    {
        var now = Anytime(roles);
        foreach (var (role, member) in now.Roles.Index())
            scene.Assume(() => Fits(role, member, now.Roles));
        return now;
    }

    private bool Fits(int role, Member<TNum, TAgent> member, Member<TNum, TAgent>[] cast) =>
        !argument.Casting.TryGetValue(role, out var test)
        || (test(member.State) && !member.IsAmong(cast.Take(role).Where((_, earlier) => argument.Casting.ContainsKey(earlier))));

    private Moment<TNum, TAgent> Step(Member<TNum, TAgent>[] met, Moment<TNum, TAgent> before)
    {
        var step = scene.Step(met[0].State, met[1].State);
        return before with { StateOf = sight.After((met[0], step.U), (met[1], step.V)) };
    }
}
