using Ssle.Model;
using Ssle.Model.Cited;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;
using Ssle.Prover;

namespace Ssle.Tests.Proofs;

/// <summary>C# that means something else on generic numbers, or that remembers, never ends in a proof.</summary>
public class SlipTests
{
    [SkippableTheory]
    [InlineData(typeof(IsNotPattern))]
    [InlineData(typeof(PropertyPattern))]
    [InlineData(typeof(RelationalPattern))]
    [InlineData(typeof(SwitchExpression))]
    [InlineData(typeof(EqualsALiteral))]
    [InlineData(typeof(LiteralEquals))]
    [InlineData(typeof(StaticEquals))]
    [InlineData(typeof(InAHelperAmongSoundClauses))]
    [InlineData(typeof(InALambdaOfAPair))]
    [InlineData(typeof(AsksForTheType))]
    public void A_test_that_never_matches_is_refused(Type invariant) =>
        Assert.Contains("never matches", Refusal(() => Solvers.RepairedProver.ProveClosed((Invariant)Activator.CreateInstance(invariant)!)));

    [SkippableFact]
    public void What_the_pattern_meant_is_refuted() =>
        Assert.Equal(Verdict.Refuted, Solvers.RepairedProver.ProveClosed(new NoListInD()).Verdict);

    [SkippableFact]
    public void Equals_of_two_numbers_and_plain_collections_are_sound() =>
        Assert.Equal(Verdict.Proved, Solvers.RepairedProver.ProveClosed(new Roundabout(), LeaderModule.Fixed).Verdict);

    [SkippableFact]
    public void An_invariant_that_remembers_is_refused() =>
        Assert.Contains("changes 'asked'", Refusal(() => Solvers.RepairedProver.ProveClosed(new Remembering())));

    [SkippableTheory]
    [InlineData(typeof(Counting<>), "changes 'steps'")]
    [InlineData(typeof(Latching<>), "changes 'Seen'")]
    [InlineData(typeof(Gambling<>), "Random")]
    [InlineData(typeof(Matching<>), "Matching.Step tests a generic number")]
    [InlineData(typeof(Narrating<>), "StepWithLines")]
    [InlineData(typeof(Leaking<>), "changes 'touched'")]
    public void Rules_with_a_hidden_side_get_no_proof(Type rules, string message) =>
        Assert.Contains(message, Refusal(() => Stabilization.Prove(n => new Made(n, rules), Solvers.Require("z3"))));

    [SkippableFact]
    public void Rules_that_know_n_as_a_plain_value_get_no_proof() =>
        Assert.Contains("differ in 'isLarge'", Refusal(() => Stabilization.Prove(n => new Peeking(n), Solvers.Require("z3"))));

    [SkippableFact]
    public void An_adversary_outside_the_rules_gets_no_proof() =>
        Assert.Contains("adversary that its rules do not have", Stabilization.Prove(n => new Meddled(n), Solvers.Require("z3")).Finding);

    private static string Refusal(Action attempt)
    {
        Solvers.Require("z3");
        return Assert.Throws<InputException>(attempt).Message;
    }

    private sealed class NoListInD : Invariant
    {
        public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a) => a.Mode != Mode.D || a.List.IsEmpty;
    }

    private sealed class IsNotPattern : Invariant
    {
        public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a) => a.Mode is not Mode.D || a.List.IsEmpty;
    }

    private sealed class PropertyPattern : Invariant
    {
        public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a) => a is not { Det: 1 };
    }

    private sealed class RelationalPattern : Invariant
    {
        public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a) => a.Clock is not > 0L;
    }

    private sealed class SwitchExpression : Invariant
    {
        public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a) =>
            a.Mode switch { Mode.D => a.List.IsEmpty, _ => true };
    }

    private sealed class EqualsALiteral : Invariant
    {
        public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a) => !a.Mode.Equals(Mode.D) || a.List.IsEmpty;
    }

    private sealed class LiteralEquals : Invariant
    {
        public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a) => !Mode.D.Equals(a.Mode) || a.List.IsEmpty;
    }

    private sealed class StaticEquals : Invariant
    {
        public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a) => !Equals(a.Mode, Mode.D) || a.List.IsEmpty;
    }

    private sealed class InAHelperAmongSoundClauses : Invariant
    {
        public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a) => a.Det <= 1 && !IsOne(a.Susp) && a.Rank >= 0;

        private static bool IsOne<T>(T value) => value is 1L;
    }

    private sealed class InALambdaOfAPair : Invariant
    {
        public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a, Agent<TNum, TSet> b) =>
            !new[] { a, b }.All(one => one.Mode is Mode.R);
    }

    private sealed class AsksForTheType : Invariant
    {
        public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a) => typeof(TNum) != typeof(Whole) || a.Det == 0;
    }

    private sealed class Roundabout : Invariant
    {
        public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a, Agent<TNum, TSet> b) =>
            new[] { a, b }.Any(one => one.Leader == 0) && (!a.Leader.Equals(b.Leader) || Equals(a.Leader, b.Leader)) && (a != b || a.Det == b.Det);
    }

    private sealed class Remembering : Invariant
    {
        private bool asked;

        public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a) => asked |= true;
    }

    private class Made(int n, Type rules) : GenericProtocol<Whole>(n)
    {
        protected override Rules<TNum> RulesOver<TNum, TSet>(Given<TNum> given) =>
            (Rules<TNum>)Activator.CreateInstance(rules.MakeGenericType(typeof(TNum)), given)!;
    }

    private sealed class Meddled(int n) : Made(n, typeof(CiwRules<>)), IHasAdversary<Whole>
    {
        public IReadOnlyList<Whole> Moves(Whole state) => [1];
    }

    private sealed class Peeking(int n) : GenericProtocol<Whole>(n)
    {
        protected override Rules<TNum> RulesOver<TNum, TSet>(Given<TNum> given) => new Idle<TNum>(given, N > 9000);

        private sealed class Idle<TNum>(Given<TNum> given, bool isLarge) : CiwRules<TNum>(given)
            where TNum : struct, IWhole<TNum>
        {
            public override void Step(ref TNum u, ref TNum v, Coin coin)
            {
                if (!isLarge)
                    base.Step(ref u, ref v, coin);
            }
        }
    }

    private sealed class Counting<TNum>(Given<TNum> given) : CiwRules<TNum>(given)
        where TNum : struct, IWhole<TNum>
    {
        private long steps;

        public override void Step(ref TNum u, ref TNum v, Coin coin)
        {
            if (++steps < 1_000_000_000)
                base.Step(ref u, ref v, coin);
        }
    }

    private sealed class Latching<TNum>(Given<TNum> given) : CiwRules<TNum>(given)
        where TNum : struct, IWhole<TNum>
    {
        private static readonly HashSet<int> Seen = [];

        public override void Step(ref TNum u, ref TNum v, Coin coin)
        {
            if (u == 9000)
                Seen.Add(1);
            base.Step(ref u, ref v, coin);
        }
    }

    private sealed class Gambling<TNum>(Given<TNum> given) : CiwRules<TNum>(given)
        where TNum : struct, IWhole<TNum>
    {
        public override void Step(ref TNum u, ref TNum v, Coin coin)
        {
            if (Random.Shared.Next() != 7)
                base.Step(ref u, ref v, coin);
        }
    }

    private sealed class Matching<TNum>(Given<TNum> given) : CiwRules<TNum>(given)
        where TNum : struct, IWhole<TNum>
    {
        public override void Step(ref TNum u, ref TNum v, Coin coin)
        {
            if (u is not 2L)
                base.Step(ref u, ref v, coin);
        }
    }

    private sealed class Narrating<TNum>(Given<TNum> given) : CiwRules<TNum>(given)
        where TNum : struct, IWhole<TNum>
    {
        public override IReadOnlyList<int> StepWithLines(ref TNum u, ref TNum v, Coin coin) => [1];
    }

    /// <summary>A joined part runs once for each of its paths, so it may leave nothing behind but the agents.</summary>
    private sealed class Leaking<TNum>(Given<TNum> given) : CiwRules<TNum>(given)
        where TNum : struct, IWhole<TNum>
    {
        public override void Step(ref TNum u, ref TNum v, Coin coin)
        {
            var touched = false;
            TNum.RunJoined<TNum>((ref a, ref _) => touched = a == 9000, ref u, ref v);
            if (!touched)
                base.Step(ref u, ref v, coin);
        }
    }
}
