using Ssle.Model.Proofs;

namespace Ssle.Model.Ssrk;

/// <summary>The phase clock of Section 5.2 alone, with Lemma 6. In a proof, the number T of phases and the phase i are any numbers.</summary>
/// <param name="n">The number of agents.</param>
/// <param name="cm">c_M.</param>
/// <param name="isControl">Whether every responder ticks, as only the leader should.</param>
internal sealed class ClockAlone(int n, int cm = 100, bool isControl = false) : GenericProtocol<SsrkAgent>(n)
{
    public const string Lemma = "lemma-6";

    public override string Name => "clock alone";

    // With these sizes T_4 is T.
    protected override Rules<TNum> RulesOver<TNum, TSet>(Given<TNum> given) => new Argued<TNum, TSet>(
        given,
        new SsrkSettings(4) { CM = cm }.SizesOver(given) with { CT = 1, M = 0, DetectRounds = given.Number("T", 3) - 2 },
        (given.Number("i", 2), given.Number("c_min", 1), given.Number("η", 1)),
        isControl);

    private sealed class Argued<TNum, TSet>(Given<TNum> given, Sizes<TNum> sizes, (TNum Phase, TNum Stay, TNum Eta) asked, bool isControl)
        : Rules<TNum, Agent<TNum, TSet>>(given)
        where TNum : struct, IWhole<TNum>
        where TSet : struct, INameSet<TSet, TNum>
    {
        private readonly Algorithms<TNum, TSet> paper = new(new(sizes, Repairs.None), Repairs.None, LeaderModule.Fixed, derandomized: false);

        public override Agent<TNum, TSet> Least => default;

        public override Agent<TNum, TSet> Most => new() { Leader = 1, Clock = paper.Constants.MaxClock };

        public override void Step(ref Agent<TNum, TSet> u, ref Agent<TNum, TSet> v, Coin coin)
        {
            var responder = isControl ? v with { Leader = 1 } : v;
            paper.PhaseClock(u, ref responder);
            v.Clock = responder.Clock;
        }

        public override void Argue(Argument<TNum, Agent<TNum, TSet>> proof)
        {
            proof.Goal("last-phase", "every clock is at its end").Every((_, a) => a.Clock == paper.Constants.MaxClock);
            proof.Lemma(Lemma, "From 0, all agents come together in phase i, and stay there for c_min·n·lg n interactions.", asked.Eta, KeepsTime);
        }

        private void KeepsTime(Leg<TNum, Agent<TNum, TSet>> lemma)
        {
            var (c, (phase, least, eta)) = (paper.Constants, asked);
            var clock = new ClockLegs<TNum, TSet>(lemma, c, eta);
            ClockLegs<TNum, TSet>.Assume(lemma, N, eta);
            lemma.Assume("1 ≤ i ≤ T", () => phase >= 1 && phase <= c.T4);
            lemma.Assume("c_min ≥ 1", () => least >= 1);
            lemma.Assume("c_M ≥ 15 + 8η + 4·c_min", () => c.CM >= 15 + (8 * eta) + (4 * least));
            lemma.Begins.Every((_, a) => a.Clock == 0);
            var inPhase = lemma.Count("in phase i", (_, a) => paper.Phase(a) == phase);
            var together = lemma.Counter("together");
            lemma.Updates(together, (s, _) => s[inPhase] == N ? s[together] + 1 : 0);
            lemma.That(s => s[together] >= 0);
            lemma.Ends.Every((_, a) => paper.Phase(a) == phase).That(s => s[together] >= least * N * clock.Log);
            lemma.Within(_ => 12 * eta * c.CM * phase * clock.Log);

            var stay = clock.Enter(lemma, _ => phase, ticks: c.CM * phase).Then("together", "All agents are in phase i.");
            stay.That(s => s[inPhase] == N).Every((_, a) => a.Clock >= c.CM * phase);
            stay.Raises(s => s[together], from: _ => 0, by: _ => least * N * clock.Log);
        }
    }
}
