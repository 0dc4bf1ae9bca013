using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>
/// What assertions about a whole population mean for the agents in sight: as premises before a change, and as conclusions after
/// it. This file and <see cref="ProofRules"/> are the rules that a proof trusts; docs/proofs/schedules.md argues each.
/// </summary>
internal sealed partial class Entailment<TNum, TAgent>
    where TNum : struct, IWhole<TNum>
    where TAgent : struct
{
    private readonly Sight<TNum, TAgent> sight;
    private readonly IScene<TNum, TAgent> scene;
    private readonly Moment<TNum, TAgent> before;
    private readonly Assertion<TNum, TAgent>? target;
    private readonly Member<TNum, TAgent>[] focus, onlookers;
    private readonly (Func<Member<TNum, TAgent>, TNum> Weight, Func<TNum> Total)[] knownSums;
    private readonly Few[][] covers;
    private readonly Assertion<TNum, TAgent>.OfPairCount? knownPairs;

    /// <summary>Assumes the premises. The members so far are the focus: they must include all that the change touches or names.</summary>
    public Entailment(Sight<TNum, TAgent> sight, Moment<TNum, TAgent> before, Assertion<TNum, TAgent>[] premises, Assertion<TNum, TAgent>? target)
    {
        (this.sight, scene, this.before, this.target, focus) = (sight, sight.Scene, before, target, [.. sight.Members]);
        var conditions = premises.SelectMany(premise => premise.Conditions).ToList();
        knownSums =
        [
            .. conditions.OfType<Assertion<TNum, TAgent>.OfSum>().Select(sum => (WeightAt(before, sum), (Func<TNum>)(() => sum.Total(before.View)))),
            (_ => 0, () => 0),
            (_ => 1, () => scene.Rules.N),
        ];
        (covers, knownPairs) = (Covers(conditions), conditions.OfType<Assertion<TNum, TAgent>.OfPairCount>().LastOrDefault());
        var needed = target?.Conditions.Select(condition => condition switch
        {
            Assertion<TNum, TAgent>.OfSum => knownSums.Length,
            Assertion<TNum, TAgent>.OfAtLeast => Math.Max(covers.Length, 2),
            Assertion<TNum, TAgent>.OfPairs or Assertion<TNum, TAgent>.OfPairCount => 2,
            _ => 1,
        });
        onlookers = [.. Enumerable.Range(0, needed?.Append(1).Max() ?? 0).Select(_ => sight.Any("onlooker"))];
        Member<TNum, TAgent>[] known = [.. sight.Members];
        conditions.ForEach(condition => AddWitnesses(condition, known));

        // A premise may always be left out. Pairs of all members would cost the solver much time, and are seldom of use.
        Member<TNum, TAgent>[] paired = [.. focus, .. onlookers.Take(2)];
        foreach (var least in conditions.OfType<Assertion<TNum, TAgent>.OfAtLeast>())
            AssumeAtLeast(least, paired);
        foreach (var condition in conditions)
        {
            foreach (var members in sight.Tuples(Arity(condition)).Where(members => members.Length < 2 || members.All(paired.Contains)))
                scene.Assume(() => Passes(condition, before, members));
        }
    }

    /// <summary>The target holds after the change. <paramref name="culprit"/> begins the message if it does not.</summary>
    public void ShowTarget(Moment<TNum, TAgent> after, string culprit)
    {
        foreach (var condition in target!.Conditions)
        {
            var failure = $"{culprit}, but '{target.Name}' needs {condition.Text}";
            if (condition is Assertion<TNum, TAgent>.OfSome some)
            {
                var found = sight.Members.Select(member => scene.Number(() => some.Test(after.View, after.StateOf(member)) ? 1 : 0)).ToList();
                scene.Show(failure, () => found.Exists(one => one == 1));
            }
            else if (condition is Assertion<TNum, TAgent>.OfSum sum)
            {
                var fits = knownSums.Zip(onlookers, (known, onlooker) => Follows(sum, after, known.Weight, known.Total, onlooker)).ToList();
                scene.Show(failure, () => fits.Exists(one => one == 1));
            }
            else if (condition is Assertion<TNum, TAgent>.OfAtLeast least)
            {
                ShowAtLeast(least, after, failure);
            }
            else if (condition is Assertion<TNum, TAgent>.OfPairCount pairs)
            {
                ShowPairCount(pairs, after, failure);
            }
            else
            {
                scene.Show(failure, () => Passes(condition, after, onlookers[..Arity(condition)]));
            }
        }
    }

    /// <summary>The first part of the measure that changes on the focus falls, and up to there no other agent's weight rises.</summary>
    public void ShowFalling(List<Stage<TNum, TAgent>.MeasurePart> measure, Moment<TNum, TAgent> after, string culprit)
    {
        var parts = measure.ConvertAll(part => Difference(part, after));
        scene.Show(
            $"{culprit}, but the measure does not fall",
            () => parts.TakeWhile(part => part.Elsewhere <= 0 && part.Change <= 0).Any(part => part.Change < 0));
    }

    /// <summary>By how much a number and the weights of the focus rise, and by how much the weight of any other agent does.</summary>
    public (TNum Change, TNum Elsewhere) Difference(Stage<TNum, TAgent>.MeasurePart part, Moment<TNum, TAgent> after)
    {
        return (
            OnFocus(after) - OnFocus(before),
            scene.Number(() => onlookers[0].IsAmong(focus) ? 0 : Weight(after, onlookers[0]) - Weight(before, onlookers[0])));

        TNum OnFocus(Moment<TNum, TAgent> moment) =>
            scene.Number(() => part.Number(moment.View)) + sight.Sum(focus, member => Weight(moment, member));

        TNum Weight(Moment<TNum, TAgent> moment, Member<TNum, TAgent> member) =>
            moment.Has(member, part.Except) ? 0 : part.Weight(moment.View, moment.StateOf(member));
    }

    private static int Arity(Assertion<TNum, TAgent>.Condition condition) =>
        condition is Assertion<TNum, TAgent>.OfPairs ? 2 : condition is Assertion<TNum, TAgent>.OfEvery ? 1 : 0;

    private static Func<Member<TNum, TAgent>, TNum> WeightAt(Moment<TNum, TAgent> moment, Assertion<TNum, TAgent>.OfSum sum) =>
        member => sum.Weight(moment.View, moment.StateOf(member));

    /// <summary>A condition on these members. Those that speak of the population as a whole say nothing here.</summary>
    private static bool Passes(Assertion<TNum, TAgent>.Condition condition, Moment<TNum, TAgent> at, Member<TNum, TAgent>[] members) =>
        members.Any(member => at.Has(member, condition.Roles)) || condition switch
        {
            Assertion<TNum, TAgent>.Fact fact => fact.Test(at.View),
            Assertion<TNum, TAgent>.AreApart apart => at.Roles[apart.One.Index].Id != at.Roles[apart.Other.Index].Id,
            Assertion<TNum, TAgent>.OfEvery every => every.Test(at.View, at.StateOf(members[0])),
            Assertion<TNum, TAgent>.OfPairs pairs =>
                members[0].Id == members[1].Id || pairs.Test(at.View, at.StateOf(members[0]), at.StateOf(members[1])),
            _ => true,
        };

    /// <summary>Brings into sight the agents that a premise says there are.</summary>
    private void AddWitnesses(Assertion<TNum, TAgent>.Condition condition, Member<TNum, TAgent>[] known)
    {
        if (condition is Assertion<TNum, TAgent>.OfSome some)
        {
            var witness = sight.Any("witness");
            scene.Assume(() => some.Test(before.View, witness.State));
        }
        else if (condition is Assertion<TNum, TAgent>.OfSum sum)
        {
            // Of the agents out of sight, the lightest has at most their mean weight, and the heaviest at least that.
            var weight = WeightAt(before, sum);
            var others = scene.Number(() => scene.Rules.N) - sight.Sum(known, _ => 1);
            var theirs = scene.Number(() => sum.Total(before.View)) - sight.Sum(known, weight);
            var (lightest, heaviest) = (sight.Any("lightest"), sight.Any("heaviest"));
            scene.Assume(() => theirs >= 0 && others >= 0 && (others > 0 || theirs == 0));
            scene.Assume(() => theirs >= others || (!lightest.IsAmong(known) && weight(lightest) == 0));
            scene.Assume(() => theirs == 0 || (!heaviest.IsAmong(known) && weight(heaviest) >= (theirs > others ? 2 : 1)));
        }
    }

    /// <summary>1 if the sum has the weights of a known one outside the focus, and its total makes up for the difference inside.</summary>
    private TNum Follows(
        Assertion<TNum, TAgent>.OfSum sum, Moment<TNum, TAgent> after, Func<Member<TNum, TAgent>, TNum> knownWeight, Func<TNum> knownTotal,
        Member<TNum, TAgent> onlooker)
    {
        var weight = WeightAt(after, sum);
        var difference = sight.Sum(focus, weight) - sight.Sum(focus, knownWeight);
        return scene.Number(() =>
            sum.Total(after.View) == knownTotal() + difference && (onlooker.IsAmong(focus) || weight(onlooker) == knownWeight(onlooker)) ? 1 : 0);
    }
}
