using System.Collections.Concurrent;
using Ssle.Explorer;
using Ssle.Model;
using Ssle.Prover;

namespace Ssle.Claims;

/// <summary>How far the checks go.</summary>
public enum Depth
{
    /// <summary>About a minute for a whole paper, with notes on what was left out.</summary>
    Quick,

    /// <summary>Larger sizes and more samples.</summary>
    Full,
}

/// <summary>The options of one run of the ledger, and the results that its claims share.</summary>
public sealed class CheckContext
{
    private readonly ConcurrentDictionary<object, Lazy<object>> shared = new();

    /// <summary>How far the checks go.</summary>
    public Depth Depth { get; init; } = Depth.Quick;

    /// <summary>The seed of all sampling.</summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>No result depends on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>The most configurations in one search.</summary>
    public long? MaxStates { get; init; }

    /// <summary>The most bytes for one search.</summary>
    public long? MaxMemory { get; init; }

    /// <summary>The solver to run: a name or a path. Null looks for z3 on the PATH, and "none" does without.</summary>
    public string? Solver { get; init; }

    /// <summary>How long one solver process may run.</summary>
    public TimeSpan SolverTimeLimit { get; init; } = TimeSpan.FromSeconds(120);

    /// <summary>Where to save the obligations as .smt2 files, if anywhere.</summary>
    public string? ObligationsDirectory { get; init; }

    /// <summary>Makes every unfinished check inconclusive.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The budgets, for a search.</summary>
    public ExploreOptions Budgets => new() { Threads = Threads, MaxStates = MaxStates, MaxMemory = MaxMemory, Cancellation = Cancellation };

    /// <summary>The solver for proofs, if one works.</summary>
    /// <exception cref="InputException">A solver was named and cannot be run.</exception>
    public Solver? ChosenSolver => SolverChoice.Of(this).Solver;

    /// <summary>If there is no solver, the note that says how to get one.</summary>
    public string? SolverNote => SolverChoice.Of(this).Note;

    /// <summary>The sizes of the quick check and, at full depth, some more.</summary>
    public int[] Sizes(int[] quick, params int[] more) => Depth == Depth.Full ? [.. quick, .. more] : quick;

    /// <summary>At quick depth, the note that says how far the full depth goes.</summary>
    public string? LeftOut(string what) => Depth == Depth.Full ? null : $"--depth full goes on to {what}.";

    /// <summary>Evidence from the solver, or null if there is none. If a prover refuses the protocol's code, the evidence is inconclusive.</summary>
    public Evidence? WithASolver(Func<Solver, Evidence> prove)
    {
        if (ChosenSolver is not { } solver)
            return null;
        try
        {
            return prove(solver);
        }
        catch (Exception refusal) when (refusal is InputException or UnprovedException or NoAnswerException)
        {
            return new(Verdict.Inconclusive, Evidence.BySolver, ProofResult.Sentence(refusal.Message), $"tried with {solver.Name}");
        }
    }

    /// <summary>Computes a result once for each key, however many claims ask for it.</summary>
    public T Once<T>(object key, Func<T> compute)
        where T : notnull => (T)shared.GetOrAdd((typeof(T), key), _ => new(() => compute())).Value;
}
