using Ssle.Claims;
using Ssle.Formats;
using Ssle.Model;
using Ssle.Prover;
using Xunit;

namespace Consumer;

public class OwnCheckTests
{
    [Fact]
    public void ADuelEndsSoonAtEverySampledSize() =>
        Assert.Equal(Verdict.Supported, new Claim("soon", "Soon", "One leader is soon left.", Sampled).Check().Verdict);

    [Fact]
    public void OnlyTheResponderOfADuelStepsDown()
    {
        var prover = ArgumentProver.For(BuiltIns.Load("elimination"), Solver.At("z3"));
        var evidence = Evidence.Of(prover.Prove(new InitiatorKeepsItsOutput()), _ => "The initiator's output never changes.", "any two agents");

        Assert.Equal(Verdict.Proved, evidence.Verdict);
    }

    private static ClaimResult Sampled(CheckContext context)
    {
        RateTest test = new(
            Event: "one leader is left after 2n² interactions",
            AtLeast: 0.7,
            Cases: [.. context.Sizes([10, 100], 1000).Select(n => Within(n, 2.0 * n * n))],
            Control: Within(100, 1000),
            Scope: "all agents begin as leaders");
        return ClaimResult.Strongest(test.Run(context));

        static RateCase Within(int n, double limit) => new("all leaders", n, trial => trial.TimeToGoal(new Duel(n).Problem(), limit) is not null);
    }

    private sealed record InitiatorKeepsItsOutput() : Statement("the initiator keeps its output")
    {
        public override void Play<TNum, TAgent>(IScene<TNum, TAgent> scene)
        {
            var (u, v) = (scene.AnyAgent("u"), scene.AnyAgent("v"));
            var step = scene.Step(u, v);
            scene.Show("the initiator's output changes", () => scene.Rules.Output(step.U) == scene.Rules.Output(u));
        }
    }
}
