namespace Ssle.Paper;

/// <summary>The claims of Yuichi Sudo's paper on self-stabilizing ranking (arXiv 2505.23649).</summary>
public static class SudoPaper
{
    /// <summary>In the order of the protocol's parts.</summary>
    private static readonly SsrkClaim[] All =
    [
        new Lemma1(), new Lemma2(),
        new Observation1(), new Lemma3(), new Remark3(), new Lemma4(), new NoFalsePositive(),
        new Lemma5(), new Lemma6(), new Lemma7(),
        new Lemma8(), new Note3(), new Lemma9(),
        new Theorem1Ranking(), new Theorem1Time(), new Theorem1States(), new Corollary1(), new Remark1(), new Remark2(), new Conjecture1(),
    ];

    /// <summary>The claims of the printed text with these repairs.</summary>
    public static IReadOnlyList<Claim> Claims(Repairs repairs) => Array.ConvertAll(All, claim => claim.For(repairs));

    internal static SsrkClaim Named(string id) => All.Single(claim => claim.Id == id);

    /// <summary>The ledger with a column for each text, which is the printed one with some repairs, or none, or all.</summary>
    public static Ledger Ledger(params Repairs[] texts)
    {
        Dictionary<(SsrkClaim, Repairs), Claim> shared = [];
        return new("The claims of SSRK, checked", [.. texts.Select(EditionOf)]) { Report = SsrkReport.Text };

        Edition EditionOf(Repairs text)
        {
            var (name, repairs) = (text == Repairs.All ? "repaired" : "printed", text.Names());
            foreach (var claim in All)
                shared.TryAdd((claim, text & claim.DependsOn), claim.For(text));
            Edition edition = new(name, [.. All.Select(claim => shared[(claim, text & claim.DependsOn)])]) { Details = [("repairs", repairs)] };
            return text is Repairs.None or Repairs.All
                ? edition
                : edition with { Title = $"{name} + {string.Join(", ", repairs)}", ShortTitle = $"{name} + repairs" };
        }
    }
}
