using Ssle.Model.Proofs;

namespace Ssle.Model.Ssrk;

/// <summary>Algorithm 1 alone with Lemma 3, for any ranks that give two kings or more.</summary>
/// <param name="n">The number of agents.</param>
/// <param name="rho">ρ.</param>
/// <param name="isControl">Whether a king ignores its vassals.</param>
internal sealed class AnyKings(int n, int rho = 2, bool isControl = false) : GenericProtocol<SsrkAgent>(n)
{
    public const string Lemma = "lemma-3";

    public override string Name => "detect alone";

    protected override Rules<TNum> RulesOver<TNum, TSet>(Given<TNum> given) => new Argued<TNum, TSet>(
        new(given, new SsrkSettings(N) { Rho = rho }.SizesOver(given), given.Number("r", 1)),
            given.Number("ρ", rho), given.Number("η", 2), isControl);

    private sealed class Argued<TNum, TSet>(DetectGivens<TNum> givens, TNum rho, TNum eta, bool isControl) : DetectRules<TNum,
        TSet>(givens, isControl)
        where TNum : struct, IWhole<TNum>
        where TSet : struct, INameSet<TSet, TNum>
    {
        public override void Argue(Argument<TNum, Agent<TNum, TSet>> proof)
        {
            proof.Goal("alarmed", "every agent has det = 1").Every((_, a) => a.Det == 1);
            proof.Lemma(Lemma, "From empty lists and two kings or more, every agent comes to det = 1.", eta, Detects);
        }

        protected override bool IsNeededMost(Agent<TNum, TSet> u, Agent<TNum, TSet> v) => Paper.IsVassal(u) && Paper.IsKing(v);

        private void Detects(Leg<TNum, Agent<TNum, TSet>> lemma)
        {
            ClockLegs<TNum, TSet>.Assume(lemma, N, eta);
            DetectLegs<TNum, TSet>.Assume(lemma, Paper.Constants, rho, eta);
            lemma.Begins.AtLeast(_ => 2, (_, a) => Paper.IsKing(a)).Every((_, a) => a.List.IsEmpty && a.List.Count == 0 && a.Susp == 0);
            lemma.Ends.Every((_, a) => a.Det == 1);
            lemma.ExceptOnceIn(4);
            var marked = lemma.Shares("marked", (_, a) => a.Rank);
            new DetectLegs<TNum, TSet>(Paper, rho, eta, marked, ready: leg => leg).Write(lemma.Then("detect", "Detect runs."), hasTwoKings: true);
        }
    }
}
