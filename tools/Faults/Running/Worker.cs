using System.Text.Json;
using Ssle.Claims;
using Ssle.Model;
using Ssle.Model.Ssrk;
using Ssle.Paper;

namespace Ssle.Faults;

/// <summary>One check's verdict, with the finding that decided it. A check that threw or did not finish has no verdict.</summary>
internal sealed record Finding(string Check, Verdict? Verdict, string Text)
{
    public bool IsACrash { get; init; }

    /// <summary>A mutant may mend the broken instance of a control. That shows no fault in it.</summary>
    public bool IsAboutAControl { get; init; }
}

/// <summary>
/// The process that has a mutant for its model, and prints a line for each check. A check is the name of a property test,
/// or the id of a claim of the repaired text, perhaps followed by <see cref="NoSolver"/>.
/// </summary>
internal static class Worker
{
    public const string Flag = "--as-worker", NoSolver = " --solver none";

    public static string ClaimOf(string check) => check.Replace(NoSolver, "");

    public static bool UsesSolver(string check) => ClaimOf(check) == check;

    public static void Run(IEnumerable<string> checks)
    {
        CheckContext proving = new() { Threads = 1 }, testing = new() { Threads = 1, Solver = "none" };
        foreach (var check in checks)
            Console.WriteLine(JsonSerializer.Serialize(Run(check, UsesSolver(check) ? proving : testing)));
    }

    private static Finding Run(string check, CheckContext context)
    {
        try
        {
            if (PropertyTests.Has(check))
                return PropertyTests.Run(check);
            var result = SudoPaper.Claims(Repairs.All).Single(claim => claim.Id == ClaimOf(check)).Check(context);
            var piece = result.Evidence[0];
            var isOpen = result.Verdict == Verdict.Inconclusive;
            return isOpen && piece.Finding.Contains("stopped because", StringComparison.Ordinal)
                ? new(check, null, piece.Finding)
                : new(check, result.Verdict, piece.Finding) { IsAboutAControl = isOpen && piece.MissedItsControl };
        }
        catch (Exception error)
        {
            var cause = error.GetBaseException();
            return new(check, null, cause.Message) { IsACrash = cause is not OutOfMemoryException };
        }
    }
}
