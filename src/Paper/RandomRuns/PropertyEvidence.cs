using FsCheck;
using Ssle.Generators;

namespace Ssle.Paper;

/// <summary>Evidence from FsCheck.</summary>
internal static class PropertyEvidence
{
    private const string Method = "FsCheck";
    private const int QuickCases = 300, FullCases = 10_000;

    /// <summary>The shrunk case that breaks a property, if there is one.</summary>
    public static Scenario<SsrkAgent>? Failure(CheckContext context, Arbitrary<Scenario<SsrkAgent>> runs, Func<Scenario<SsrkAgent>, bool> property) =>
        Falsification.Search(runs, property, Cases(context), context.Seed, context.Cancellation);

    /// <summary>Whether any case breaks a property. A control needs no more than that, so nothing is shrunk.</summary>
    public static bool Rejects(CheckContext context, Arbitrary<Scenario<SsrkAgent>> runs, Func<Scenario<SsrkAgent>, bool> property) =>
        Failure(context, FsCheck.Fluent.Arb.From(runs.Generator), property) is not null;

    /// <summary>With no failure in k cases, a failure rate above 3/k is rejected at 95%.</summary>
    public static Evidence Passed(CheckContext context, string finding, string leader) =>
        new(
            Verdict.Supported,
            Method,
            $"{finding} At 95% confidence, fewer than {300.0 / Cases(context):0.##}% of such runs fail.",
            $"{Cases(context):N0} generated runs; n from 4 to 64, ρ from 2 to √n, small constants; {leader} leader");

    public static Evidence Failed(Verdict verdict, string finding, Scenario<SsrkAgent> run) =>
        new(verdict, Method, finding, $"a shrunk run of length {run.Schedule.Count:N0} at n = {run.Protocol.N}");

    /// <summary>Tests that an invariant, or closure, of the run's protocol holds on runs from the safe set.</summary>
    public static Evidence FromSafeSet(CheckContext context, Arbitrary<Scenario<SsrkAgent>> runs,
        Func<Scenario<SsrkAgent>, bool> property, string goal, string ifPassed, string ifFailed) =>
        Failure(context, runs, property) is { } run
            ? Failed(Verdict.Refuted, ifFailed, run).ShownBy(run.Protocol.Problem("safe", goal), run.ToTrace())
            : Passed(context, ifPassed, "hostile");

    private static int Cases(CheckContext context) => context.Depth == Depth.Quick ? QuickCases : FullCases;
}
