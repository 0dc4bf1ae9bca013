namespace Ssle.Paper;

/// <summary>Statements about one step that together make a claim for every n, and a false one that the same prover must refute.</summary>
internal sealed record StepProof(string Finding, Statement[] Statements, string ControlInWords, Statement Control)
{
    private const string Variants = "every ρ and choice of constants; fixed, hostile and timer leader; random and derandomized coins";

    /// <summary>Null if there is no solver.</summary>
    public Evidence? Run(CheckContext context, Repairs repairs) => context.WithASolver(solver => context.Once((Finding, repairs), () =>
    {
        var prover = context.Once(repairs, () => new SsrkProver(solver, repairs, context.Cancellation) { Threads = context.Threads });
        var evidence = Evidence.Of(prover.Prove(Statements), _ => Finding, Variants);
        return evidence.Verdict == Verdict.Inconclusive
            ? evidence
            : evidence.WithControl(ControlInWords, prover.Prove(Control).Verdict == Verdict.Refuted);
    }));
}
