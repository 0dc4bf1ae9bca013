using Ssle.Model;
using Ssle.Prover;
using Xunit.Abstractions;

namespace Ssle.Tests.StageProofs;

/// <summary>The explorer is the oracle. Set SSLE_SEED to draw other protocols, and SSLE_PROTOCOLS for more of them.</summary>
public class OracleTests(ITestOutputHelper output)
{
    private const int LargestSearched = 9;

    [SkippableFact]
    [Trait("Time", "long")]
    public void Nothing_proved_fails_a_search_and_each_refutation_replays()
    {
        var seed = ulong.TryParse(Environment.GetEnvironmentVariable("SSLE_SEED"), out var given) ? given : 1;
        var count = int.TryParse(Environment.GetEnvironmentVariable("SSLE_PROTOCOLS"), out var asked) ? asked : 200;
        var (correct, proved, wrong, refuted) = (0, 0, 0, 0);
        for (var index = 0; index < count; index++)
        {
            var (text, sizes) = new RandomProtocols(new SeededCoin(seed, index)).Draw();
            using var oracle = new SizeSearch(sizes, new() { Threads = 1 });
            oracle.Extend(long.MaxValue, n => n <= LargestSearched, oracle.Options);
            var result = sizes.DecideUnaided();
            Assert.False(result.Verdict == Verdict.Proved && oracle.Refutation is not null, $"Protocol {index} is proved, and false:\n{text}");
            Assert.True(result.Reason?.StartsWith("no stage proof", StringComparison.Ordinal) != false, $"Protocol {index}: {result.Reason}\n{text}");
            if (result.Verdict == Verdict.Inconclusive && oracle.Refutation is null)
                result = sizes.Decide();
            if (result.Verdict == Verdict.Refuted)
                Assert.True(result.RefutedAt() > oracle.Finish().Through, $"Protocol {index} is refuted at a size where it holds:\n{text}");
            if (result.Verdict == Verdict.Refuted || oracle.Refutation is not null)
                (wrong, refuted) = (wrong + 1, refuted + (result.Verdict == Verdict.Refuted ? 1 : 0));
            else
                (correct, proved) = (correct + 1, proved + (result.Verdict == Verdict.Proved ? 1 : 0));
            if (result.Verdict == Verdict.Inconclusive && oracle.Refutation is null)
                output.WriteLine($"Protocol {index} is open: {result.Reason}\n{text}");
        }

        output.WriteLine($"Of {correct} with no known fault, {proved} are proved. Of {wrong} faulty ones, the solver's candidates refute {refuted}.");
        Assert.InRange(correct, count / 5, count);
        Assert.InRange(proved, 0.85 * correct, correct);
        Assert.InRange(refuted, 0.85 * wrong, wrong);
    }
}
