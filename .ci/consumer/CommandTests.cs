using Ssle.Explorer;
using Ssle.Formats;
using Ssle.Model;
using Ssle.Prover;
using Xunit;

namespace Consumer;

public class CommandTests
{
    private readonly ProblemFamily rumor;

    public CommandTests()
    {
        File.WriteAllText("rumor.rules", "A, B -> A, A");
        rumor = ProtocolFile.Load("rumor.rules", start: "A = 1, B = rest", goal: "A = n");
    }

    [Fact]
    public void TheRumorSpreadsAtEverySize()
    {
        var proof = EverySize.Prove(rumor, Solver.At("z3"));

        Assert.Equal(Verdict.Proved, proof.Verdict);
    }

    [Fact]
    public void ItSpreadsAmongTenAgents() => Assert.Equal(Verdict.Holds, Exploration.Run(rumor.At(10)).Verdict);

    [Fact]
    public void ItsStateGraphIsSaved()
    {
        Export.Write(rumor.At(4), "rumor.dot");

        Assert.StartsWith("digraph", File.ReadAllText("rumor.dot"));
    }

    [Fact]
    public void ThePrintedSafeSetIsNotClosed()
    {
        var printed = BuiltIns.Load("detect", start: "safe", options: [new("variant", "printed")]);

        Assert.Equal(Verdict.Refuted, Exploration.Run(printed.At(3)).Verdict);
    }
}
