using System.Collections.Concurrent;
using Ssle.Claims;
using Ssle.Model;
using Ssle.Prover;

namespace Ssle.Tests.Proofs;

/// <summary>The installed solvers, and what the tests share so that each step is explored once.</summary>
internal static class Solvers
{
    private static readonly ConcurrentDictionary<string, CheckContext> Contexts = new();
    private static readonly Lazy<SsrkProver> SharedProver = new(() => new(Require("z3")));

    public static SsrkProver RepairedProver => SharedProver.Value;

    /// <summary>Skips the test if the solver is not installed.</summary>
    public static Solver Require(string name)
    {
        try
        {
            return Solver.At(name) with { TimeLimit = TimeSpan.FromMinutes(10) };
        }
        catch (InputException)
        {
            throw new SkipException($"{name} is not on the PATH. Install it (apt-get install {name}) to run the proofs.");
        }
    }

    public static CheckContext Context(string name) => Contexts.GetOrAdd(name, _ => new()
    {
        Solver = name,
        SolverTimeLimit = Require(name).TimeLimit,
        ObligationsDirectory = EmptyFolder($"obligations-{name}"),
    });

    public static string EmptyFolder(string name)
    {
        var folder = new DirectoryInfo(Path.Combine(AppContext.BaseDirectory, "scratch", name));
        if (folder.Exists)
            folder.Delete(recursive: true);
        folder.Create();
        return folder.FullName;
    }
}
