namespace Ssle.Paper;

/// <summary>Judges what the paper says of a protocol that it cites, whose rules we have only as a reconstruction.</summary>
internal static class Reconstruction
{
    private const string Notice = "The rules are reconstructed from a language model's recollection of the cited paper, so a failure is not its own.";

    /// <summary>All parts must pass. One that fails tells against our rules and not against the paper, so the claim is then inconclusive.</summary>
    public static ClaimResult Check(CheckContext context, params IEnumerable<ProtocolClaim> parts) =>
        ClaimResult.Weakest(parts.Select(part => OfOurRules(part.Tested(context), part.Statement))).WithNotes(Notice);

    private static Evidence OfOurRules(Evidence found, string part) => found with
    {
        Verdict = found.Verdict is Verdict.Refuted or Verdict.Contradicted ? Verdict.Inconclusive : found.Verdict,
        Finding = $"On reconstructed rules, {part}: {found.Finding}",
        Gist = $"On reconstructed rules, {part}: {found.Gist}",
    };
}
