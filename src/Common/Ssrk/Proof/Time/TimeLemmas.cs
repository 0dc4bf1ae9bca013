using Ssle.Model.Proofs;

namespace Ssle.Model.Ssrk;

/// <summary>The names of SSRK's lemmas about time, and of the two claims that they take as given.</summary>
internal static class TimeLemmas
{
    public const string Reset = "lemma-7", Rank = "lemma-8", Try = "theorem-1", Election = "lemma-5", Target = "lemma-9";
}

/// <summary>The given numbers that only the lemmas speak of. <paramref name="CL"/> is the constant of the election's time in Lemma 5.</summary>
internal sealed record TimeGivens<TNum>(TNum Rho, TNum Eta, TNum CL);

/// <summary>
/// Lemmas 7 and 8 and the time of Theorem 1 (docs/proofs/theorem-1-time.md). With an election they are as in the paper, and take Lemmas 5 and 9 as
/// given. With a fixed leader they take nothing as given, and the time is O(n).
/// </summary>
internal sealed partial class TimeLemmas<TNum, TSet>(Algorithms<TNum, TSet> paper, TimeGivens<TNum> givens, bool elects)
    where TNum : struct, IWhole<TNum>
    where TSet : struct, INameSet<TSet, TNum>
{
    private const long None = 0;

    private readonly Constants<TNum> c = paper.Constants;
    private readonly TNum rho = givens.Rho, eta = givens.Eta;

    public void Write(Argument<TNum, Agent<TNum, TSet>> proof)
    {
        var reset = proof.Lemma(TimeLemmas.Reset, "From any configuration with one leader, the population enters I.", eta, Resets);
        var rank = proof.Lemma(TimeLemmas.Rank, "From C_init(R) with one leader, all agents get distinct ranks.", eta, Ranks);
        proof.Retries(proof.Lemma(
            TimeLemmas.Try, "A reset, a cycle and another reset lead into the safe set.", eta, lemma => Tries(lemma, reset, rank)));
    }

    private void AssumeSizes(Leg<TNum, Agent<TNum, TSet>> lemma)
    {
        ClockLegs<TNum, TSet>.Assume(lemma, c.N, eta);
        lemma.Assume(SizeFacts.Words, () => SizeFacts.OfN(c));
    }
}
