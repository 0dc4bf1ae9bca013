namespace Ssle.Prover;

/// <summary>Now and then a solver gets lost in an easy question. The search then does without that answer, and goes on.</summary>
internal static class Patience
{
    /// <summary>In the solver's own units, which do not depend on the machine. A million take z3 about a second.</summary>
    private const long Least = 2_000_000, PerRule = 5_000;

    public static SolverSession Session(Solver solver, RuleNet net, CancellationToken cancellation) =>
        new(solver, $"(set-option :reproducible-resource-limit {Least + (PerRule * net.Rules.Count)})\n{SolverSession.Whole}", cancellation);

    /// <summary>Null or false if the solver gives up on a question of this attempt.</summary>
    public static T? Try<T>(Func<T> attempt)
    {
        try
        {
            return attempt();
        }
        catch (NoAnswerException error) when (error.IsUnknown)
        {
            return default;
        }
    }
}
