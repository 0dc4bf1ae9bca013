using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Claims;

/// <summary>One claim of a paper, and the check that decides it. A <see cref="ProtocolClaim"/> needs no check of your own.</summary>
public class Claim
{
    private readonly Func<CheckContext, ClaimResult>? check;

    /// <summary>A claim with a check of your own.</summary>
    public Claim(string id, string title, string statement, Func<CheckContext, ClaimResult> check)
        : this(id, statement) => (Title, this.check) = (title, check);

    private protected Claim(string id, string statement) => (Id, Title, Statement) = (id, id, statement);

    /// <summary>The name that <c>ssle check</c> takes.</summary>
    public string Id { get; }

    /// <summary>A few words, for the table.</summary>
    public virtual string Title { get; }

    /// <summary>The claim, in a sentence or two.</summary>
    public string Statement { get; }

    /// <summary>Whether a solver decides it for every n. Without one, the table says so.</summary>
    public bool IsProvable { get; init; }

    /// <summary>The id, as far as it can stand in the name of a file or of an anchor.</summary>
    internal string Slug => SlugOf(Id);

    /// <summary>Runs the check, once for each context. One that is interrupted or runs out of budget is inconclusive.</summary>
    /// <param name="context">The seed, the depth and the solver; by default those of <c>ssle check</c>.</param>
    /// <exception cref="InputException">The claim cannot be read, or its protocol has a mistake.</exception>
    public ClaimResult Check(CheckContext? context = null) => (context ??= new()).Once(this, () =>
    {
        try
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var result = Decide(context);
            if (result.Evidence.SelectMany(piece => piece.RestsOn).Except(result.RestsOn).FirstOrDefault() is { } given)
                throw new InputException($"A proof of '{Id}' takes {given} as given, so the result must list it in RestsOn.");
            return result.Evidence is [{ Verdict: Verdict.Proved }, ..] ? result : result with { Verdict = Evidence.Unproved(result.Verdict) };
        }
        catch (Exception error) when ((error is AggregateException many ? many.InnerException : error) is { } cause
            && SearchStoppedException.ReasonOf(cause) is { } reason)
        {
            return ClaimResult.Strongest(
                new Evidence(Verdict.Inconclusive, Evidence.NoMethod, $"The check stopped because {reason}.", "nothing was settled"));
        }
    });

    internal static string SlugOf(string id) =>
        string.Concat(id.Trim().Select((c, at) => char.IsLetterOrDigit(c) || c is '_' || (c == '.' && at > 0) ? c : '-'));

    /// <summary>Throws if the claim cannot be read, so that no work is spent before a mistake is shown.</summary>
    internal virtual void Validate()
    {
    }

    private protected virtual ClaimResult Decide(CheckContext context) => check!(context);
}
