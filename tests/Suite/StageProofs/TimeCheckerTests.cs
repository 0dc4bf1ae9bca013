using System.Numerics;
using Ssle.Prover;

namespace Ssle.Tests.StageProofs;

/// <summary>Forged proofs of bounds that are too good. Each is right but for one point, and the checker must refuse it.</summary>
public class TimeCheckerTests
{
    private const string Duel = "L, L -> L, F\n", Tell = "L, F -> L, G\n", Flip = Tell + "L, G -> L, F\n";
    private const string Refused = "does not apply", Satisfiable = "satisfiable", NoTime = "nothing about time";
    private const int L = 0, F = 1, G = 2;
    private static readonly Quota One = new(Supply.One, 1), M = new(Supply.Level, 1), HalfOfN = new(Supply.Population, 2);
    private static readonly ProofTree Rest = new(new AtRest(), []);
    private static readonly Countdown Leaders = new(Falling(1, 0, 0), [Pair([L], [L])], M, M);
    private static readonly Countdown Listeners = new(Falling(0, 1, 0), [Pair([L], [F])], One, M);

    [SkippableFact]
    public void The_true_proofs_check()
    {
        Assert.Equal("1.645*n^2", Bound(Duel, Waiting(Leaders)).Formula);
        Assert.Equal("n^2*ln(n) + n^2", Bound(Tell, Waiting(Listeners)).Formula);
    }

    [SkippableFact]
    public void More_agents_than_there_are()
    {
        Refuse(Satisfiable, Duel, Waiting(Leaders with { Second = HalfOfN }));
        Refuse(Satisfiable, Tell, Waiting(Listeners with { First = M }));
        Refuse(Satisfiable, Tell, Waiting(Listeners with { Second = One, TopLevel = 1_000_000 }));
        Refuse(Satisfiable, Tell, net => new(new TimedLayer(net.Rules, []), [Rest]));
    }

    [SkippableFact]
    public void An_agent_that_meets_itself()
    {
        Refuse(Satisfiable, Duel, Waiting(Leaders with { Measure = Leaders.Measure with { Direction = Direction.FallsInTheMean } }));
        Refuse(Refused, Duel + Tell, Waiting(Leaders with { Measure = Falling(2, 1, 0), Pairings = [Pair([L], [L, F])] }));
    }

    [SkippableFact]
    public void A_pairing_in_which_some_meeting_does_nothing() => Refuse(Refused, Tell, Waiting(Listeners with { Pairings = [Pair([L, G], [F])] }));

    [SkippableTheory]
    [InlineData(Direction.Falls, F)]
    [InlineData(Direction.Rises, G)]
    [InlineData(Direction.FallsInTheMean, F)]
    internal void A_measure_that_another_rule_moves_back(Direction direction, int counted)
    {
        var measure = new Measure([0, counted == F ? 1 : 0, counted == G ? 1 : 0], direction);
        Refuse(Refused, Tell + "G, G -> F, F\n", Waiting(new Countdown(measure, [Pair([L], [F])], One, One)));
    }

    [SkippableFact]
    public void A_coin_that_is_fair_is_no_fall_in_the_mean()
    {
        var countdown = new Countdown(new([1, 0, 0], Direction.FallsInTheMean), [Pair([L], [F])], One, One);
        Refuse(Refused, "L, F -> F, F @ 1/2\nL, F -> L, L @ 1/2\n", Waiting(countdown));
        Refuse(Refused, "L, F -> F, F @ 1/3\nF, L -> L, L @ 1/2\n", Waiting(countdown));
        var biased = Bound("L, F -> F, F @ 1/2\nF, L -> L, L @ 1/3\n", Waiting(countdown));
        Assert.Equal(("6*n^3", "n^3 log n"), (biased.Formula, biased.HighProbabilityOrder.ToString()));
    }

    [SkippableFact]
    public void Negative_numbers()
    {
        Refuse(Refused, Tell, Waiting(Listeners with { Measure = Falling(0, 0, -1), First = M }));
        Refuse(Refused, Tell, Waiting(Listeners with { First = new(Supply.Level, 0) }));
    }

    [SkippableFact]
    public void A_phase_whose_rules_wake_again()
    {
        const string Rules = Tell + "G, G -> L, L\n";
        Refuse(Refused, Rules, net => new(new TimedLayer([net.Rules[0]], [Listeners]), [new(new Vacuous(), [])]));
    }

    [SkippableFact]
    public void A_rest_that_is_none_or_is_not_known_to_be_good()
    {
        Refuse(Refused, Flip, _ => Rest);
        Refuse(Refused, Duel, Waiting(Leaders), conjecture => conjecture with { IsProved = false });
    }

    [SkippableFact]
    public void Arguments_about_the_end_of_a_run()
    {
        Refuse(NoTime, Duel, _ => new(new Ranking([1, 0, 0]), [Rest]));
        Refuse(NoTime, Duel, net => new(new Layer(net.Rules, [1, 0, 0]), [Rest]));
    }

    /// <summary>While F is empty the goal holds, but a run that has left the goal is not done until it is back.</summary>
    [SkippableTheory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_good_stage_that_a_run_may_leave(bool isAllGood)
    {
        ProofTree allGood = new(new AllGood(), []), early = isAllGood ? allGood : new(new GoodIsClosed(), [allGood]);
        var goal = isAllGood ? "F != 1 or L = 0" : "true";
        var split = new Split(new(SetKind.Trap, new HashSet<int> { F }));
        Refuse(NoTime, "L, L -> L, F\n", net => new(split, [early, new(new TimedLayer(net.Rules, [Leaders]), [Rest])]), goal: goal);
    }

    [SkippableFact]
    public void Cases_that_follow_each_other_add_up_and_others_do_not()
    {
        Assert.Equal("3.29*n^2", Bound(Duel, Both(F)).Formula);
        Assert.Equal("1.645*n^2", Bound(Duel, Both(G)).Formula);

        static Func<RuleNet, ProofTree> Both(int state) =>
            net => new(new Split(new(SetKind.Trap, new HashSet<int> { state })), [Waiting(Leaders)(net), Waiting(Leaders)(net)]);
    }

    [SkippableTheory]
    [InlineData("L, F -> L, G @ 1/4\n", "4*n^2*ln(n) + 4*n^2")]
    [InlineData("L, F -> L, G @ 1/4\nF, L -> G, L @ 1/4\n", "2*n^2*ln(n) + 2*n^2")]
    [InlineData("symmetric\n" + Tell, "0.5*n^2*ln(n) + 0.5*n^2")]
    public void The_probabilities_come_from_the_protocol(string rules, string bound) => Assert.Equal(bound, Bound(rules, Waiting(Listeners)).Formula);

    private static Measure Falling(params BigInteger[] weights) => new(weights, Direction.Falls);

    private static Pairing Pair(HashSet<int> first, HashSet<int> second) => new(first, second);

    private static Func<RuleNet, ProofTree> Waiting(Countdown countdown) => net => new(new TimedLayer(net.Rules, [countdown]), [Rest]);

    private static TimeBound Bound(string rules, Func<RuleNet, ProofTree> tree, Func<Conjecture, Conjecture>? change = null, string goal = "true")
    {
        var family = Subject.File($"states: L, F, G\n{rules}", "start=any", $"goal={goal}");
        var conjecture = new TableQuestion(family, default).Conjectures().Single() with { IsProved = true };
        return TimeChecker.Verify(new(change?.Invoke(conjecture) ?? conjecture, tree(conjecture.Net), []), Subject.Z3, "", default).Bound;
    }

    private static void Refuse(
        string why, string rules, Func<RuleNet, ProofTree> tree, Func<Conjecture, Conjecture>? change = null, string goal = "true")
    {
        _ = Subject.Z3;
        Assert.Contains(why, Assert.Throws<InvalidProofException>(() => Bound(rules, tree, change, goal)).Message);
    }
}
