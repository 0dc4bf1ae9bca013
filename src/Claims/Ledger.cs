using Ssle.Model;

namespace Ssle.Claims;

/// <summary>One text of a paper: a column of the table. A claim object that two editions share is checked and shown once.</summary>
/// <param name="Name">Its key in the JSON, and part of the names of its traces. A paper with one text leaves it empty.</param>
/// <param name="Claims">The claims, with the same ids in every edition.</param>
public sealed record Edition(string Name, IReadOnlyList<Claim> Claims)
{
    /// <summary>What the text and the report call it.</summary>
    public string Title { get; init; } = Name.Length > 0 ? Name : "verdict";

    /// <summary>The head of its column on a terminal, if the title is too long for that.</summary>
    public string? ShortTitle { get; init; }

    /// <summary>More keys for its results in the JSON, each with a list of words.</summary>
    public IReadOnlyList<(string Key, IReadOnlyList<string> Words)> Details { get; init; } = [];

    internal string Qualify(string id, string separator, string word) => Name.Length > 0 ? $"{id}{separator}{word}" : id;
}

/// <summary>A paper's claims, in one edition or several. The last edition decides the exit code.</summary>
public sealed record Ledger(string Title, IReadOnlyList<Edition> Editions)
{
    /// <summary>A paper with one text.</summary>
    public Ledger(string title, params IReadOnlyList<Claim> claims)
        : this(title, [new Edition("", claims)])
    {
    }

    /// <summary>What the report says of the paper itself.</summary>
    public ReportText Report { get; init; } = new();

    /// <summary>The named claims in the ledger's order, or all if none is named.</summary>
    internal IReadOnlyList<Claim> Select(params IReadOnlyCollection<string> ids)
    {
        var claims = Editions[0].Claims;
        var named = ids.Select(id => claims.FirstOrDefault(claim => claim.Id.Equals(id.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"There is no claim '{id}'. The claims are {string.Join(", ", claims.Select(claim => claim.Id))}.")).ToList();
        return ids.Count == 0 ? claims : [.. claims.Where(named.Contains)];
    }

    internal LedgerRun Run(IReadOnlyList<Claim> claims, CheckContext context, Action<Claim, int>? starting = null)
    {
        // Proofs and samples each leave a core idle at times, so they run side by side. A memory budget is for one search at a time.
        var isShared = context is { Threads: > 1, Depth: Depth.Quick, MaxMemory: null };
        var lanes = claims.ToLookup(claim => isShared && claim.IsProvable);
        var started = -1;
        var proofs = Task.Factory.StartNew(() => lanes[true].Select(Row).ToList(), TaskCreationOptions.LongRunning);
        LedgerRow[] rows = [.. lanes[false].Select(Row), .. proofs.GetAwaiter().GetResult()];
        return new(this, context, [.. claims.Select(claim => rows.First(row => row.Claim == claim))]);

        LedgerRow Row(Claim claim)
        {
            starting?.Invoke(claim, Interlocked.Increment(ref started));
            return new(claim, [.. Editions.Select(edition => (edition, edition.Claims.Single(one => one.Id == claim.Id).Check(context)))]);
        }
    }
}

internal sealed record LedgerRun(Ledger Ledger, CheckContext Context, IReadOnlyList<LedgerRow> Rows);

/// <summary>A claim with its result in each edition.</summary>
internal sealed record LedgerRow(Claim Claim, IReadOnlyList<(Edition Edition, ClaimResult Result)> Cells)
{
    /// <summary>Each result once, with the first edition that has it and the titles of all that do.</summary>
    public IEnumerable<(Edition Edition, string Title, ClaimResult Result)> Merged =>
        Cells.GroupBy(cell => cell.Result, cell => cell.Edition)
            .Select(same => (same.First(), string.Join(" and ", same.Select(edition => edition.Title)), same.Key));

    /// <summary>The counterexamples, under their names: CLAIM-EDITION, and CLAIM-EDITION-2 for a second.</summary>
    public IEnumerable<(string Name, string Method, Counterexample Counterexample)> Traces(Edition edition, ClaimResult result) =>
        result.Evidence.Where(piece => piece.Counterexample is not null).DistinctBy(piece => piece.Counterexample).Select((piece, index) =>
            ($"{edition.Qualify(Claim.Id, "-", edition.Name)}{(index == 0 ? "" : $"-{index + 1}")}", piece.Method, piece.Counterexample!));
}
