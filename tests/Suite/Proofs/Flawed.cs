using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

namespace Ssle.Tests.Proofs;

/// <summary>Ways to spoil a protocol or its argument, at least one for each trusted rule.</summary>
public enum Flaw
{
    None,
    LeavesItsStates,
    LeavesTheStart,
    MoveLeavesTheStart,
    MoveLeavesItsStates,
    LeavesTheGoal,
    MoveLeavesTheGoal,
    OutputChanges,
    MoveChangesAnOutput,
    FirstStageIsFalse,
    FactIsFalse,
    RolesAreNotApart,
    OnlookerFailsEvery,
    TwoOnlookersFailAPair,
    ExceptedAgentIsRelied,
    NobodyIsLeftForSome,
    SumIsOff,
    SumChangesOutOfSight,
    SumPromisesNoAgent,
    NoCaseApplies,
    FinishesEarly,
    MeetsItself,
    MeasureStays,
    MeasureRisesOutOfSight,
    MeasureHasNoFloor,
    NeedsALuckyCoin,
}

public record struct Token<TNum>(TNum Leader, TNum Mark);

internal sealed class Flawed(int n, Flaw flaw) : GenericProtocol<Token<Whole>>(n)
{
    protected override Rules<TNum> RulesOver<TNum, TSet>(Given<TNum> given) => new FlawedRules<TNum>(given, flaw);
}

/// <summary>Leader elimination, argued with every kind of condition. A flaw shows only past 9,000 agents, where no run can find it.</summary>
internal sealed class FlawedRules<TNum>(Given<TNum> given, Flaw flaw) : Rules<TNum, Token<TNum>>(given)
    where TNum : struct, IWhole<TNum>
{
    public override Token<TNum> Least => new(0, 0);

    public override Token<TNum> Most => new(1, 1);

    public override TNum Output(Token<TNum> a) => Has(Flaw.OutputChanges) || Has(Flaw.MoveChangesAnOutput) ? a.Mark : a.Leader;

    public override void Step(ref Token<TNum> u, ref Token<TNum> v, Coin coin)
    {
        if (Has(Flaw.OutputChanges) || Has(Flaw.LeavesItsStates))
            v.Mark = Has(Flaw.LeavesItsStates) ? 2 : 1;
        if (u.Leader == 1 && v.Leader == 1)
            (u.Leader, v.Leader) = (1, Has(Flaw.NeedsALuckyCoin) ? TNum.Draw(coin, 2) : 0);
        else if (Has(Flaw.LeavesTheGoal) && u.Leader == 0 && v.Leader == 0)
            v.Leader = 1;
        else if (Has(Flaw.LeavesTheStart) && u.Leader == 1 && v.Mark == 1)
            u.Leader = 0;
    }

    public override IReadOnlyList<Token<TNum>> Moves(Token<TNum> a) =>
    [
        a,
        Has(Flaw.MoveLeavesTheStart) ? a with { Leader = 0 }
        : Has(Flaw.MoveLeavesTheGoal) ? a with { Leader = 1 }
        : Has(Flaw.OutputChanges) ? a
        : a with { Mark = Has(Flaw.MoveLeavesItsStates) ? 2 : 0 },
    ];

    public override void Argue(Argument<TNum, Token<TNum>> proof)
    {
        proof.Start("some", "every configuration with a leader").Some((_, a) => a.Leader == 1);
        proof.Goal("one", "there is one leader").Some((_, a) => a.Leader == 1).EveryPair((_, a, b) => a.Leader + b.Leader <= 1);
        Role king = proof.Role("king"), rival = proof.Role("rival");
        var fuel = proof.Counter("fuel");

        var crown = proof.Stage("crown", "");
        crown.That(s => !Has(Flaw.FirstStageIsFalse) || s[king].Leader == 1);
        crown.Case().PickPair(king, rival, (_, a, _) => a.Leader == 1).Set(fuel, _ => 2).Next();

        var idle = proof.Stage("idle", "");
        idle.That(s => s[king].Leader == 1).Apart(king, rival)
            .Sum((s, _) => Has(Flaw.SumChangesOutOfSight) ? (s[fuel] == 2 ? 1 : 0) : 1, s => Total(s[fuel]));
        idle.FallsInSum((s, _) => Has(Flaw.MeasureRisesOutOfSight) ? 2 - s[fuel] : 0, except: [king, rival]).Falls(s => s[fuel]);
        idle.Case(s => s[fuel] > 0 || Has(Flaw.MeasureHasNoFloor)).Set(fuel, s => s[fuel] - 1);
        idle.Case(_ => Has(Flaw.SumPromisesNoAgent)).Pick(rival, (_, a) => a.Leader == 0).Next();
        idle.Case(_ => !Has(Flaw.SumPromisesNoAgent)).Next();

        var duel = proof.Stage("duel", "");
        duel.That(s => s[king].Leader == 1 && (!Has(Flaw.FactIsFalse) || s[rival].Leader == 1)).Apart(king, rival)
            .Every((s, a) => !Has(Flaw.OnlookerFailsEvery) || a.Mark == s[king].Mark, except: [king, rival])
            .EveryPair((_, a, b) => !Has(Flaw.TwoOnlookersFailAPair) || a.Mark == b.Mark, except: [king, rival])
            .Some((_, a) => !Has(Flaw.NobodyIsLeftForSome) || a.Leader == 0);
        duel.FallsInSum((_, a) => Has(Flaw.MeasureStays) ? a.Mark : a.Leader);
        duel.Case(_ => Has(Flaw.FinishesEarly)).Finish();
        duel.Case(_ => Has(Flaw.MeetsItself)).Meet(king, king).Next();
        duel.Case(_ => Has(Flaw.RolesAreNotApart)).Pick(rival, (_, a) => a.Leader == 1).Next();
        duel.Case(s => Has(Flaw.ExceptedAgentIsRelied) && s[rival].Leader == 1).Next();
        duel.Case().Pick(rival, (_, a) => a.Leader == 1 && !Has(Flaw.ExceptedAgentIsRelied), except: [king]).Meet(king, rival);
        duel.Case(_ => !Has(Flaw.NoCaseApplies)).Next();

        var check = proof.Stage("check", "");
        check.That(s => s[king].Leader == 1 || Has(Flaw.MeetsItself)).Apart(king, rival)
            .Every((_, a) => a.Leader == 0 || Has(Flaw.MeetsItself) || Has(Flaw.RolesAreNotApart) || Has(Flaw.ExceptedAgentIsRelied), except: [king]);
        check.Case().Finish();

        // The first total would be right if only the two agents in sight changed their weights.
        TNum Total(TNum left) => Has(Flaw.SumChangesOutOfSight) && left != 2 ? N - 2 : Has(Flaw.SumIsOff) ? N - 1 : N;
    }

    private bool Has(Flaw one) => flaw == one && N > 9000;
}
