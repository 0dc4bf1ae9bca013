using Ssle.Claims;
using Ssle.Model;
using Ssle.Paper;

namespace Ssle.Tests.Simulation.Comparison;

public class ReconstructionTests
{
    [Fact]
    [Trait("Time", "long")]
    public void Timers_that_do_not_grow_lose_the_leader_and_the_paper_is_not_blamed()
    {
        var context = new CheckContext { Solver = "none" };
        ProtocolClaim claim = new("claim", "with short timers", BuiltIns.Load("lottery", "safe"))
        {
            HoldingTime = "Ω(n³)",
            N = "8..",
            Options = { ["max-timer"] = "4" },
            Budget = 0.06,
        };

        var result = Reconstruction.Check(context, claim);

        Assert.Equal((Verdict.Contradicted, Verdict.Inconclusive), (claim.Check(context).Verdict, result.Verdict));
        Assert.StartsWith("On reconstructed rules, with short timers: ", result.Evidence[0].Gist);
    }
}
