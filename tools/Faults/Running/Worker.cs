using System.Text.Json;
using Ssle.Claims;
using Ssle.Model;
using Ssle.Model.Ssrk;
using Ssle.Paper;

namespace Ssle.Faults;

/// <summary>One claim's verdict, with the finding that decided it. A check that threw or did not finish has no verdict.</summary>
internal sealed record Finding(string Claim, Verdict? Verdict, string Text)
{
    public bool IsACrash { get; init; }

    /// <summary>A mutant may mend the broken instance of a control. That shows no fault in it.</summary>
    public bool IsAboutAControl { get; init; }
}

/// <summary>The process that has a mutant for its model. It prints a line for each claim, checked quickly as repaired, or property test.</summary>
internal static class Worker
{
    public const string Flag = "--as-worker";

    public static void Run(IEnumerable<string> claims, string solver)
    {
        // The campaign keeps the time, so that a busy machine cannot cost a proof.
        CheckContext context = new() { Threads = 1, Solver = solver, SolverTimeLimit = Workshop.LongestWait * 2 };
        foreach (var claim in claims)
            Console.WriteLine(JsonSerializer.Serialize(Check(claim, context)));
    }

    private static Finding Check(string claim, CheckContext context)
    {
        try
        {
            if (PropertyTests.Has(claim))
                return PropertyTests.Run(claim);
            var result = SudoPaper.Claims(Repairs.All).Single(one => one.Id == claim).Check(context);
            var piece = result.Evidence[0];
            var isOpen = result.Verdict == Verdict.Inconclusive;
            return isOpen && piece.Finding.Contains("stopped because", StringComparison.Ordinal)
                ? new(claim, null, piece.Finding)
                : new(claim, result.Verdict, piece.Finding) { IsAboutAControl = isOpen && piece.MissedItsControl };
        }
        catch (Exception error)
        {
            var cause = error.GetBaseException();
            return new(claim, null, cause.Message) { IsACrash = cause is not OutOfMemoryException };
        }
    }
}
