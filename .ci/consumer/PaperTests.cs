using Ssle.Claims;
using Ssle.Explorer;
using Ssle.Model;
using Xunit;

namespace Consumer;

public class PaperTests
{
    private static readonly ProblemFamily Duels = ProblemFamily.Of(n => new Duel(n));

    private static readonly Ledger Paper = new(
        "Leader election",
        new ProtocolClaim("elects", "One leader is left.", Duels),
        new ProtocolClaim("time", "It takes quadratic time.", Duels) { Time = "Θ(n²)" },
        new Claim("small", "A small state space", "Ten agents have ten configurations.", CountConfigurations));

    public static TheoryData<string> Ids => [.. Paper.Ids];

    [Theory]
    [MemberData(nameof(Ids))]
    public void Stands(string id)
    {
        var result = Paper[id].Check();
        Assert.True(result.Stands, result.ToString());
    }

    private static ClaimResult CountConfigurations(CheckContext context)
    {
        var count = Exploration.Run(Duels.At(10), context.Budgets).Configurations;
        return ClaimResult.Strongest(new Evidence(count == 10 ? Verdict.Holds : Verdict.Refuted, "search", $"There are {count}.", "n = 10"));
    }
}
