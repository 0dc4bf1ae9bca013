using Ssle.Model;
using Ssle.Model.Ssrk;
using Ssle.Prover;

namespace Ssle.Tests.Proofs;

public class OwnInvariantTests
{
    [SkippableFact]
    [Trait("Time", "long")]
    public void The_example_of_the_manual_is_proved()
    {
        var proof = Solvers.RepairedProver.ProveClosed(new OnlyKingsAndVassalsHaveLists());
        Assert.True(proof.Verdict == Verdict.Proved, proof.ToString());
        Assert.Null(proof.Counterexample);
    }

    [Fact]
    public void The_manual_shows_the_example_that_is_tested()
    {
        var source = File.ReadAllText(Checkout.PathOf("tests/Suite/Proofs/OnlyKingsAndVassalsHaveLists.cs"));
        var manual = File.ReadAllText(Checkout.PathOf("docs/proofs/your-own.md"));
        Assert.Contains(source[source.IndexOf("sealed class", StringComparison.Ordinal)..], manual);
    }

    [SkippableFact]
    [Trait("Time", "long")]
    public void An_invariant_may_hold_for_one_leader_module_only()
    {
        Assert.Equal(Verdict.Proved, Solvers.RepairedProver.ProveClosed(new AtMostOneLeader(), LeaderModule.Fixed).Verdict);
        foreach (var module in new LeaderModule?[] { null, LeaderModule.Timer, LeaderModule.Lottery })
        {
            var proof = Solvers.RepairedProver.ProveClosed(new AtMostOneLeader(), module);
            Assert.Equal(Verdict.Refuted, proof.Verdict);
            Assert.InRange(proof.Counterexample!.Trace.Start.Count(a => a.Leader == 1), 0, 1);
            Assert.InRange(proof.Counterexample.End.Count(a => a.Leader == 1), 2, 3);
            Assert.Contains("it is false that AtMostOneLeader holds", proof.ToString());
        }
    }

    [SkippableFact]
    [Trait("Time", "long")]
    public void With_the_lottery_too_every_variable_stays_in_its_domain() =>
        Assert.Equal(Verdict.Proved, Solvers.RepairedProver.Prove(new Paper.StaysInDomain(3) { Leader = LeaderModule.Lottery }).Verdict);

    [SkippableFact]
    public void A_break_that_needs_an_onlooker_is_found()
    {
        var end = Solvers.RepairedProver.ProveClosed(new EqualHeartbeats(), LeaderModule.Timer).Counterexample!.End;
        Assert.Equal(end[0].Heartbeat, end[1].Heartbeat);
        Assert.NotEqual(end[0].Heartbeat, end[2].Heartbeat);
    }

    [SkippableFact]
    [Trait("Time", "long")]
    public void An_empty_set_is_not_called_proved()
    {
        var proof = Solvers.RepairedProver.ProveClosed(new Impossible(), LeaderModule.Fixed);
        Assert.Equal(Verdict.Inconclusive, proof.Verdict);
        Assert.Contains("vacuous", proof.Finding);
    }

    [SkippableFact]
    [Trait("Time", "long")]
    public void A_model_that_only_the_abstraction_allows_refutes_nothing()
    {
        var proof = Solvers.RepairedProver.Prove(new TrueBeyondTheAxioms { Leader = LeaderModule.Fixed });
        Assert.Equal(Verdict.Inconclusive, proof.Verdict);
        Assert.Contains("no small instance has a counterexample", proof.Finding);
    }

    [SkippableFact]
    public void A_loop_up_to_an_unknown_is_refused() =>
        Assert.Contains("loop", Assert.Throws<InputException>(() => Solvers.RepairedProver.ProveClosed(new Looping())).Message);

    private sealed class AtMostOneLeader : Invariant
    {
        public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a, Agent<TNum, TSet> b) => a.Leader + b.Leader <= 1;
    }

    private sealed class EqualHeartbeats : Invariant
    {
        public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a, Agent<TNum, TSet> b) =>
            a.Heartbeat == b.Heartbeat;
    }

    private sealed class Impossible : Invariant
    {
        public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a) => a.Det == 2;
    }

    private sealed class Looping : Invariant
    {
        public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a)
        {
            TNum steps = 0;
            while (steps < paper.N)
                steps += 1;
            return steps >= a.Rank;
        }
    }

    private sealed record TrueBeyondTheAxioms() : SsrkStatement("n times a rank is even or n is odd")
    {
        public override void State<TNum, TSet>(SsrkScene<TNum, TSet> scene)
        {
            var a = scene.AnyAgent("a");
            scene.Show("an even number has an odd multiple", paper => paper.N % 2 == 1 || paper.N * a.Rank % 2 == 0);
        }
    }
}
