using Xunit.Abstractions;

[assembly: TestCollectionOrderer("Ssle.Tests.LongFirst", "Suite")]

namespace Ssle.Tests;

/// <summary>Starts the classes that take longest first, so that no core is idle at the end.</summary>
public sealed class LongFirst : ITestCollectionOrderer
{
    private static readonly string[] Names =
    [
        nameof(StageProofs.TimeOracleTests), nameof(EndToEnd.ReadmeTests), nameof(Proofs.MutantTests), nameof(Simulation.ClaimTests),
        nameof(EndToEnd.ExampleTests), nameof(EndToEnd.CaseTests), nameof(Proofs.RankingProofTests), nameof(EndToEnd.LedgerTests),
        nameof(Proofs.PaperProofTests), nameof(Proofs.RoundTests), nameof(StageProofs.TimeTests),
    ];

    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        testCollections.OrderBy(one => (uint)Array.IndexOf(Names, one.DisplayName.Split('.')[^1])).ThenBy(one => one.DisplayName);
}
