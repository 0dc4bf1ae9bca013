using Ssle.Model;

namespace Ssle.Claims;

/// <summary>A claim's verdict. The first evidence is the one that decides it.</summary>
public sealed record ClaimResult(Verdict Verdict, IReadOnlyList<Evidence> Evidence)
{
    /// <summary>What this run left out and how to get it, or what else a reader must know.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>What would mend a claim that fails, in a line. It is printed under the failure.</summary>
    public string? Remedy { get; init; }

    /// <summary>The ids of the claims that it is derived from. Its verdict is no stronger than any of theirs.</summary>
    public IReadOnlyList<string> RestsOn { get; init; } = [];

    /// <summary>Whether the claim is proved, holds or is supported.</summary>
    public bool Stands => Verdict is Verdict.Proved or Verdict.Holds or Verdict.Supported;

    /// <summary>Each piece speaks of the whole claim: any failure decides, and otherwise the strongest piece.</summary>
    public static ClaimResult Strongest(params IEnumerable<Evidence?> evidence) =>
        Ordered(evidence, Verdict.Refuted, Verdict.Contradicted, Verdict.Proved, Verdict.Holds,
            Verdict.Inconclusive, Verdict.Supported, Verdict.Unchecked);

    /// <summary>Each piece is a needed part of the claim: any failure decides, and otherwise the weakest piece.</summary>
    public static ClaimResult Weakest(params IEnumerable<Evidence?> evidence) =>
        Ordered(evidence, Verdict.Refuted, Verdict.Contradicted, Verdict.Inconclusive, Verdict.Unchecked,
            Verdict.Supported, Verdict.Holds, Verdict.Proved);

    /// <summary>
    /// Checks the parts of a claim about growth, which can at best be supported. Give the cheapest first: they are checked in turn
    /// until one is false, since the others may then have nothing to measure.
    /// </summary>
    public static ClaimResult InParts(params IEnumerable<Func<Evidence?>> parts)
    {
        List<Evidence?> found = [];
        foreach (var part in parts.TakeWhile(_ => found.LastOrDefault()?.Verdict is not (Verdict.Refuted or Verdict.Contradicted)))
            found.Add(part());
        return Weakest(found) is var result && result.Verdict is Verdict.Holds or Verdict.Proved
            ? (result with { Verdict = Verdict.Supported })
                .WithNotes("The figures are exact, but finitely many sizes can only support a claim about growth.")
            : result;
    }

    /// <summary>Adds those notes that are not null.</summary>
    public ClaimResult WithNotes(params IEnumerable<string?> notes) => this with { Notes = [.. Notes, .. notes.OfType<string>()] };

    /// <summary>The verdict with all its evidence, for the message of a test.</summary>
    public override string ToString() => string.Join('\n', [
        Verdict.Word(),
        .. Evidence.Select(piece =>
            $"{piece.Verdict.Word()}, by {piece.Method}: {piece.Finding}\n  scope: {piece.Scope}\n{piece.Counterexample}".TrimEnd()),
        .. Notes]);

    private static ClaimResult Ordered(IEnumerable<Evidence?> evidence, params Verdict[] precedence)
    {
        Evidence[] ordered = [.. evidence.OfType<Evidence>().OrderBy(piece => Array.IndexOf(precedence, piece.Verdict))];
        return new(ordered[0].Verdict, ordered);
    }
}
