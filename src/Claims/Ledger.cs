using System.Collections.Concurrent;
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

    /// <summary>The names of the claims, for one test each.</summary>
    public IEnumerable<string> Ids => Editions[^1].Claims.Select(claim => claim.Id);

    /// <summary>The claim of this name, in the last edition.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public Claim this[string id] => Choose(Editions[^1].Claims, claim => claim.Id, [id])[0];

    /// <summary>Reads a claims file. It runs no code, so a protocol that is not a rule or Peregrine file must be given here.</summary>
    /// <param name="path">The TOML file.</param>
    /// <param name="protocols">Protocols under the names that the file has for them. A claim's start and goal replace the family's.</param>
    /// <exception cref="InputException">The file has a mistake. The message names its line.</exception>
    public static Ledger Load(string path, params IEnumerable<(string Name, ProblemFamily Family)> protocols) =>
        new ClaimsFile(path, (name, _) => protocols.FirstOrDefault(one => one.Name == name).Family
            ?? (name.Contains(".cs", StringComparison.OrdinalIgnoreCase) || !name.Contains('.')
                ? throw new InputException($"give Ledger.Load a protocol with the name '{name}'")
                : null)).Read();

    /// <summary>The named ones in their own order, or all if none is named.</summary>
    internal static IReadOnlyList<T> Choose<T>(IReadOnlyList<T> claims, Func<T, string> idOf, IReadOnlyCollection<string> ids)
        where T : class
    {
        var named = ids.Select(id => claims.FirstOrDefault(claim => idOf(claim).Equals(id.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"There is no claim '{id}'. The claims are {string.Join(", ", claims.Select(idOf))}.")).ToList();
        return ids.Count == 0 ? claims : [.. claims.Where(named.Contains)];
    }

    internal IReadOnlyList<Claim> Select(params IReadOnlyCollection<string> ids) => Choose(Editions[0].Claims, claim => claim.Id, ids);

    internal LedgerRun Run(IReadOnlyList<Claim> claims, CheckContext context, Action<Claim, int>? starting = null)
    {
        // Proofs and samples each leave a core idle at times, so they run side by side. A memory budget is for one search at a time.
        var isShared = context is { Threads: > 1, Depth: Depth.Quick, MaxMemory: null } && claims.Any(claim => claim.IsProvable);
        var lanes = claims.ToLookup(claim => isShared && claim.IsProvable);
        ConcurrentDictionary<Claim, bool> begun = [];
        var proofs = isShared ? Task.Factory.StartNew(() => Lane(ofProofs: true), TaskCreationOptions.LongRunning) : Task.CompletedTask;
        Lane(ofProofs: false);
        proofs.GetAwaiter().GetResult();
        return new(this, context, [.. claims.Select(Row)]);

        // A lane that is done helps the other, from the end of its list.
        void Lane(bool ofProofs)
        {
            foreach (var claim in lanes[ofProofs].Concat(lanes[!ofProofs].Reverse()).Where(claim => begun.TryAdd(claim, true)))
            {
                starting?.Invoke(claim, begun.Count - 1);
                Row(claim);
            }
        }

        LedgerRow Row(Claim claim) =>
            new(claim, [.. Editions.Select(edition => (edition, edition.Claims.Single(one => one.Id == claim.Id).Check(context)))]);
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

    /// <summary>The counterexamples, under their names: CLAIM-EDITION, and CLAIM-EDITION+2 for a second. No slug has a plus.</summary>
    public IEnumerable<(string Name, string Method, Counterexample Counterexample)> Traces(Edition edition, ClaimResult result) =>
        result.Evidence.Where(piece => piece.Counterexample is not null).DistinctBy(piece => piece.Counterexample).Select((piece, index) =>
            ($"{edition.Qualify(Claim.Slug, "-", edition.Name)}{(index == 0 ? "" : $"+{index + 1}")}", piece.Method, piece.Counterexample!));
}
