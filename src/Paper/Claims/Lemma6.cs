namespace Ssle.Paper;

internal sealed class Lemma6() : SsrkClaim(
    "lemma-6",
    "The phase clock keeps time",
    "For every c_min there is a c_M such that, with high probability, all agents are together in each phase i "
    + "within O(i·n log n) interactions, and stay there for c_min·n·lg n.")
{
    public override Repairs DependsOn => Repairs.None;

    public override bool IsProvable => true;

    public override ClaimResult Check(CheckContext context, Repairs repairs) =>
        ClaimResult.InParts(() => Sampled(context)).DecidedBy(context, _ => Proved(context)).WithNotes(context.LeftOut("n ≈ 4,096"));

    private Evidence Proved(CheckContext context) => context.Prover(Id, SsrkParts.Clock()).Lemma(Id)
        .Within(
            context,
            Unknown.Named("i") * PaperSizes.N * PaperSizes.Log,
            Likelihood.High,
            time => $"From 0, for each phase i, all agents have been together in it for c_min·n·lg n interactions {time}. "
                + "Since η is any number, that is with high probability for all i ≤ T = poly(n) at once.",
            "the clock alone, with one leader")
        .Controlled(
            "the same legs hold if every responder ticks",
            () => context.Prover($"control {Id}", SsrkParts.Clock(isControl: true)).Rejects("lemma-6 / stay"));

    private static Evidence Sampled(CheckContext context) =>
        new RateTest(
            "all agents are together in each phase i ≤ √n within 3·c_M·i·n·lg n interactions, and stay there for c_min·n·lg n",
            0.9,
            [.. context.Sizes([64, 256], 1024, 4096).SelectMany(n => new[] { Case(n, cm: 8, cmin: 1), Case(n, cm: 12, cmin: 3) })],
            Case(256, cm: 2, cmin: 1),
            "the clock alone, from 0, with a fixed leader")
        { IsSizeDrawn = true }.Run(context);

    private static RateCase Case(int size, int cm, int cmin) => new($"c_M = {cm} for c_min = {cmin}", size, trial =>
    {
        var n = trial.Near(size);
        var (phases, unit, clock) = ((int)Math.Sqrt(n), n * Math.Log2(n), SsrkParts.OnlyClock(new(n) { CM = cm }));
        var (paper, agents, elapsed) = (clock.Algorithms, SsrkRuns.Clean(Enumerable.Repeat(1, n)), 0.0);
        return Enumerable.Range(1, phases).All(Keeps);

        bool Keeps(int phase)
        {
            var (arrived, stay) = (Goals.Every<SsrkAgent>(a => paper.Phase(a) >= phase), Math.Ceiling(cmin * unit));
            if (trial.TimeToGoal(clock, agents, arrived, (3 * cm * phase * unit) - elapsed) is not { } time)
                return false;
            elapsed += time + stay;
            return trial.TimeToGoal(clock, agents, Goals.Count<SsrkAgent>(a => paper.Phase(a) > phase, left => left > 0), stay) is null;
        }
    });
}
