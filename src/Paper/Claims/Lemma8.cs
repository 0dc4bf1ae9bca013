using Ssle.Generators;

namespace Ssle.Paper;

internal sealed class Lemma8() : SsrkClaim(
    "lemma-8",
    "Rank gives distinct ranks",
    "From any configuration of C_init(R), all agents get distinct ranks, with high probability within O(n^1.5 log n) interactions.")
{
    public override bool IsProvable => true;

    public override ClaimResult Check(CheckContext context, Repairs repairs)
    {
        var parts = ClaimResult.InParts(() => Sampled(context, repairs));

        // Samples can only contradict the lemma, but the reason for that may refute it.
        var result = parts.Verdict != Verdict.Supported && LastRank.Refutation(context, repairs, beginsInRank: true) is { } refutation
            ? ClaimResult.Weakest([refutation, .. parts.Evidence]).WithNotes(context.SolverNote)
            : parts.DecidedBy(context, _ => Proved(context, repairs));
        return result.WithNotes(context.LeftOut("n ≈ 4,096"));
    }

    /// <summary>The control of every proof that goes through this lemma.</summary>
    public static Evidence Controlled(CheckContext context, Evidence proof) => proof.Controlled(
        "the same legs hold with line 38 as printed", () => context.RejectsAsPrinted("lemma-8 / rounds / phases / phase / stay keeps"));

    private Evidence Proved(CheckContext context, Repairs repairs) => Controlled(context, context.Prover(repairs | OfDefinitions).Lemma(Id).Within(
        context,
        PaperSizes.Of.M * PaperSizes.N * PaperSizes.Log,
        Likelihood.High,
        time => $"From C_init(R), all agents have distinct ranks {time}. {Arguments.ForEveryEta}",
        "every ρ; a fixed leader; random coins"));

    private static Evidence Sampled(CheckContext context, Repairs repairs)
    {
        var defaults = new SsrkSettings(64) { Repairs = repairs };
        return new RateTest(
            $"Rank ends within {SsrkRuns.RankBound}·c_M·c_T·n^1.5·lg n interactions with the ranks 1 to n",
            0.9,
            [
                .. context.Sizes([64, 256], 1024, 4096).Select(n => Ranks("drawn leftovers", defaults with { N = n })),

                // With an even c_T, T_3.5 is always even.
                Ranks("c_T = 3", defaults with { CT = 3 }),
            ],
            Ranks("c_M = 1, too fast a clock", defaults with { CM = 1 }),
            $"ρ = {defaults.Rho}, {defaults.Constants()}, fixed leader")
        { IsSizeDrawn = true, Failure = "Rank does not end with the ranks 1 to n" }.Run(context);
    }

    private static RateCase Ranks(string name, SsrkSettings near) => new(name, near.N, trial =>
    {
        SsrkProtocol protocol = new(trial.Near(near));
        var leftovers = trial.Coin.Leftovers(protocol.Settings, trial.Coin.Collisions(protocol.Algorithms.Constants));
        return SsrkRuns.RanksAfterRank(trial, protocol, leftovers) is { } ranks
            && ranks.Order().Index().All(one => one.Item == one.Index + 1);
    });
}
