using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Prover;

/// <summary>Looks for a counterexample where a proof stuck. The solver names the sizes, so they may be far beyond a search.</summary>
internal sealed class CandidateSearch(ProblemFamily family, ExploreOptions options)
{
    private const int MostAgents = 1_000_000, SizesInARow = 3, LastDoubling = 5_000;

    /// <summary>The refutation with the fewest agents so far.</summary>
    public ExplorationResult? Found { get; private set; }

    /// <summary>The largest size at which another would be better.</summary>
    public int Ceiling => Found?.Counterexample?.Subject.N - 1 ?? MostAgents;

    /// <summary>Tries the least few sizes from <paramref name="least"/> on, then doubles the size, and halves back from a success.</summary>
    public void Run(OpenCase open, Gap gap, ModelFinder models, long least)
    {
        for (var (tries, from) = (1, least); Least(gap, models, from) is { } candidate; tries++)
        {
            if (Refutes(open, candidate))
            {
                Halve(open, gap, models, least, from);
                return;
            }

            (least, from) = (candidate.N + 1, tries < SizesInARow ? candidate.N + 1 : 2 * candidate.N);
            if (tries >= SizesInARow && from > LastDoubling)
                return;
        }
    }

    /// <summary>Looks among the sizes that were jumped over: from <paramref name="low"/>, and below <paramref name="high"/>.</summary>
    private void Halve(OpenCase open, Gap gap, ModelFinder models, long low, long high)
    {
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (Least(gap, models, middle) is not { } candidate || Refutes(open, candidate))
                high = middle;
            else
                low = candidate.N + 1;
        }
    }

    /// <summary>Whether the candidate leads to a counterexample, which is then kept.</summary>
    private bool Refutes(OpenCase open, Candidate candidate)
    {
        var found = family.IfDefined((int)candidate.N)?.Accept(new CandidateRun(open.Conjecture.Net, open.Case, candidate, options));
        Found = found ?? Found;
        return found is not null;
    }

    private Candidate? Least(Gap gap, ModelFinder models, long from)
    {
        var best = Within(from, Ceiling);
        for (var stride = 1L; best is not null && from < best.N; stride = Math.Min(8 * stride, MostAgents))
        {
            var middle = Math.Min(from + stride - 1, (from + best.N - 1) / 2);
            if (Within(from, middle) is { } smaller)
                best = smaller;
            else
                from = middle + 1;
        }

        return best;

        Candidate? Within(long low, long high) =>
            models.Find(Smt.And(gap.Formula, $"(<= {low} n {high})"), withFirings: true, gap.Runs).Candidates is [var first, ..] ? first : null;
    }
}
