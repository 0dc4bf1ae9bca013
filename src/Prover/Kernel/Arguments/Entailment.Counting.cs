using Ssle.Model.Proofs;

namespace Ssle.Prover;

// How many agents, or pairs, pass a test. Those that fail it are covered by sets that are known to be small (docs/proofs/rounds.md).
internal sealed partial class Entailment<TNum, TAgent>
{
    /// <summary>
    /// The covers that are tried, each on an onlooker of its own: no set, or one that a premise bounds. Onlookers cost the solver much
    /// time, so only the agents of a round get those with the last set added, which is what the round has raised so far.
    /// </summary>
    private Few[][] Covers(List<Assertion<TNum, TAgent>.Condition> premises)
    {
        Few[] sets = [.. premises.Select(Failing).OfType<Few>()];
        var isOfACrowd = target?.Conditions is [Assertion<TNum, TAgent>.OfAtLeast { Outsiders: not null }];
        return [[], .. sets.Select(one => new[] { one }), .. sets.SkipLast(1).Where(_ => isOfACrowd).Select(one => new[] { one, sets[^1] })];
    }

    private Few? Failing(Assertion<TNum, TAgent>.Condition premise) => premise switch
    {
        Assertion<TNum, TAgent>.OfAtLeast least =>
            new(member => !least.Test(before.View, before.StateOf(member)), () => scene.Rules.N - least.Count(before.View)),
        Assertion<TNum, TAgent>.OfSome some => new(member => !some.Test(before.View, before.StateOf(member)), () => scene.Rules.N - 1),
        _ => null,
    };

    private void AssumeAtLeast(Assertion<TNum, TAgent>.OfAtLeast least, Member<TNum, TAgent>[] members)
    {
        var others = Beyond(members, Failing(least)!);
        scene.Assume(() => others >= 0);
        if (target?.Conditions.Exists(condition => condition is Assertion<TNum, TAgent>.OfSome) == false)
            return;
        var witness = sight.Any("witness");
        scene.Assume(() => least.Count(before.View) <= 0 || least.Test(before.View, witness.State));
    }

    /// <summary>Outside the focus, which is counted one by one, a cover holds all agents that fail, and leaves room for enough that pass.</summary>
    private void ShowAtLeast(Assertion<TNum, TAgent>.OfAtLeast least, Moment<TNum, TAgent> after, string failure)
    {
        Few[] keyed = [.. least.Outsiders?.Select(set => ShowKeysDiffer(set, after, failure)) ?? []];
        var failing = new Few(member => !least.Test(after.View, after.StateOf(member)), () => scene.Rules.N - least.Count(after.View));
        var (room, outside) = (Beyond(focus, failing), Beyond(focus, new(_ => true, () => scene.Rules.N)));
        var fits = covers.Zip(onlookers, (cover, onlooker) =>
        {
            Few[] sets = [.. cover, .. keyed];
            var size = sets.Aggregate((TNum)0, (sum, set) => sum + Beyond(focus, set));
            var holding = sets.Aggregate((TNum)0, (sum, set) => sum + scene.Number(() => set.Has(onlooker) ? 1 : 0));
            return scene.Number(() => size <= room && (holding > 0 || onlooker.IsAmong(focus) || !failing.Has(onlooker)) ? 1 : 0);
        }).ToList();
        scene.Show(failure, () => outside <= room || fits.Exists(one => one == 1));
    }

    /// <summary>The pigeonhole principle: agents with different keys from 1 to m are at most m.</summary>
    private Few ShowKeysDiffer(Assertion<TNum, TAgent>.Keyed set, Moment<TNum, TAgent> after, string failure)
    {
        var few = new Few(member => KeyOf(member) >= 1 && KeyOf(member) <= set.Count(after.View), () => TNum.Max(set.Count(after.View), 0));
        var (a, b) = (onlookers[0], onlookers[1]);
        scene.Show($"{failure}, and two of the agents besides them share a key", () => a.Id == b.Id || !few.Has(a) || KeyOf(a) != KeyOf(b));
        return few;

        TNum KeyOf(Member<TNum, TAgent> member) => set.Key(after.View, after.StateOf(member));
    }

    /// <summary>The pairs that the last such premise counts are as many, and each of them passes.</summary>
    private void ShowPairCount(Assertion<TNum, TAgent>.OfPairCount pairs, Moment<TNum, TAgent> after, string failure)
    {
        var (a, b) = (onlookers[0], onlookers[1]);
        scene.Show(failure, () => knownPairs is not null && pairs.Count(after.View) <= knownPairs.Count(before.View)
            && (a.Id == b.Id || !knownPairs.Test(before.View, before.StateOf(a), before.StateOf(b))
                || pairs.Test(after.View, after.StateOf(a), after.StateOf(b))));
    }

    /// <summary>How many agents of a set there can be apart from some members.</summary>
    private TNum Beyond(Member<TNum, TAgent>[] members, Few set) => scene.Number(set.Most) - sight.Sum(members, member => set.Has(member) ? 1 : 0);

    /// <summary>A set of agents, and a bound on its size.</summary>
    private sealed record Few(Func<Member<TNum, TAgent>, bool> Has, Func<TNum> Most);
}
