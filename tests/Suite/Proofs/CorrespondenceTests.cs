using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;
using Ssle.Prover;

namespace Ssle.Tests.Proofs;

/// <summary>A sound argument about something other than the protocol proves nothing. In each, agents count up to 5.</summary>
public class CorrespondenceTests
{
    private static int sharedBound = 5;

    [SkippableFact]
    public void A_proof_says_whether_it_trusts_the_protocols_own_sets()
    {
        var (plain, own) = (Prove(n => new Climb(n)), Prove(n => new OwnSets(n)));

        Assert.Equal((Verdict.Proved, Verdict.Proved), (plain.Verdict, own.Verdict));
        Assert.DoesNotContain("not proved", $"{plain}");
        Assert.Contains("tested, not proved: its states in full at n = 2..64, 100, 101, 1000, 1001, 100000; its start", $"{own}");
    }

    [SkippableFact]
    public void States_a_start_or_a_goal_beyond_the_arguments_get_no_proof()
    {
        Assert.Contains("At n = 40, a state lies outside", Unsearched(n => new OwnSets(n, most: n < 40 ? 5 : 6)));
        Assert.Contains("At n = 8, the start 'warm' is not within", Unsearched(n => new OwnSets(n, cold: n / 8)));
        Assert.Contains("At n = 1000, the start 'warm' is not within", Unsearched(n => new OwnSets(n, cold: n / 1_000)));
        Assert.Contains("At n = 2, the goal of the proof holds where", Unsearched(n => new OwnSets(n, proved: 4)));
        Assert.Equal(8, Prove(n => new OwnSets(n, cold: n / 8)).Counterexample!.Subject.N);
    }

    [SkippableFact]
    public void Another_start_is_not_covered_by_the_name_any() =>
        Assert.Contains("The start 'any' is every configuration", Assert.Throws<InputException>(() =>
            Unsearched(n => new AnyButCold(n), "cold")).Message);

    [SkippableFact]
    public void A_size_that_reaches_the_rules_by_a_side_door_gets_no_proof()
    {
        var cell = new int[1];

        Assert.Contains("differ in 'sharedBound'", Refusal(n => new Climb(n, bound: (sharedBound = n) > 0 ? () => sharedBound : null)));
        Assert.Contains("differ in 'cell'", Refusal(n => new Climb(n, bound: (cell[0] = n) > 0 ? () => cell[0] : null)));
        Assert.Contains(
            "n = 2 and n = 9", Refusal(n => n > 999 ? throw new InputException("Too many.") : new Climb(n, bound: Constant(5 - (n / 900)))));

        static Func<int> Constant(int value) => () => value;
    }

    [SkippableFact]
    public void A_second_goal_is_refused() => Assert.Contains("proof.Goal(…) twice", Refusal(n => new Climb(n, goals: 2)));

    [Fact]
    public void Variables_that_differ_only_in_case_are_refused() =>
        Assert.Contains("both written 't'", Assert.Throws<InputException>(() => AgentVariables<Whole, Clash>.All).Message);

    private static string Unsearched(Func<int, GenericProtocol<int>> create, string? start = null) =>
        ScheduleProver.For(ProblemFamily.Of<int>(create, start), Solvers.Require("z3"), threads: 1, CancellationToken.None).Stabilizes().Finding;

    private static ProofResult Prove(Func<int, GenericProtocol<int>> create) => Stabilization.Prove(create, Solvers.Require("z3"));

    private static string Refusal(Func<int, GenericProtocol<int>> create)
    {
        Solvers.Require("z3");
        return Assert.Throws<InputException>(() => Prove(create)).Message;
    }

#pragma warning disable CA1708, IDE1006 // The names are the slip.
    private record struct Clash(Whole T, Whole t);
#pragma warning restore CA1708, IDE1006

    private class Climb(int n, string start = "warm", int proved = 5, int goals = 1, Func<int>? bound = null) : GenericProtocol<int>(n)
    {
        protected override Rules<TNum> RulesOver<TNum, TSet>(Given<TNum> given) =>
            new ClimbRules<TNum>(given, start, proved, goals, bound ?? (() => 5));
    }

    private sealed class OwnSets(int n, int most = 5, int cold = 0, int proved = 5) : Climb(n, proved: proved)
    {
        public override IEnumerable<int> States => Enumerable.Range(0, most + 1);

        public override IEnumerable<Start<int>> NamedStarts => [Starts.Counted("warm", (0, cold), (1, N - cold))];

        public override Goal<int> Goal => Goals.Every<int>(a => a == 5).Named("top", "every agent is at 5");
    }

    private sealed class AnyButCold(int n) : Climb(n, start: "any")
    {
        public override IEnumerable<Start<int>> NamedStarts => [.. base.NamedStarts, Starts.Counted("cold", (0, N))];
    }

    private sealed class ClimbRules<TNum>(Given<TNum> given, string start, int proved, int goals, Func<int> bound) : Rules<TNum, TNum>(given)
        where TNum : struct, IWhole<TNum>
    {
        public override TNum Least => 0;

        public override TNum Most => 5;

        public override void Step(ref TNum u, ref TNum v, Coin coin) => v += v > 0 && v < 5 && v < bound() ? 1 : 0;

        public override void Argue(Argument<TNum, TNum> proof)
        {
            proof.Start(start, "every configuration with no agent at 0").Every((_, a) => a > 0);
            for (var stated = 0; stated < goals; stated++)
                proof.Goal("top", "every agent is at the top").Every((_, a) => a >= proved);
            Role x = proof.Role("x"), y = proof.Role("y");
            proof.Stage("cast", "Take two agents.").Case().PickPair(x, y, (_, _, _) => true).Next();
            var climb = proof.Stage("climb", "An agent below 5 responds.");
            climb.Apart(x, y);
            climb.FallsInSum((_, a) => 5 - a);
            climb.Case().PickPair(x, y, (_, _, b) => b < 5).Meet(x, y);
            climb.Case().Finish();
        }
    }
}
