using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Claims;

/// <summary>One claim of a paper, and the check that decides it.</summary>
public sealed class Claim(string id, string title, string statement, Func<CheckContext, ClaimResult> check)
{
    /// <summary>The name that <c>ssle check</c> takes.</summary>
    public string Id => id;

    /// <summary>A few words, for the table.</summary>
    public string Title => title;

    /// <summary>The claim, in a sentence or two.</summary>
    public string Statement => statement;

    /// <summary>Whether a solver decides it for every n. Without one, the table says so.</summary>
    public bool IsProvable { get; init; }

    /// <summary>Runs the check, once for each context. One that is interrupted or runs out of budget is inconclusive.</summary>
    public ClaimResult Check(CheckContext context) => context.Once(this, () =>
    {
        try
        {
            context.Cancellation.ThrowIfCancellationRequested();
            return check(context);
        }
        catch (Exception error) when ((error is AggregateException many ? many.InnerException : error) is { } cause
            && SearchStoppedException.ReasonOf(cause) is { } reason)
        {
            return ClaimResult.Strongest(
                new Evidence(Verdict.Inconclusive, Evidence.NoMethod, $"The check stopped because {reason}.", "nothing was settled"));
        }
    });
}
