using Ssle.Formats;
using Ssle.Model;
using Ssle.Prover;

namespace Ssle.Claims;

/// <summary>What one check found.</summary>
/// <param name="Verdict">Its verdict. Only <see cref="Proved"/> makes evidence that proves.</param>
/// <param name="Method">The kind of check, in a word or two: "solver", "exhaustive search", "exact arithmetic", "sampling".</param>
/// <param name="Finding">What was found, as one sentence with its figures.</param>
/// <param name="Scope">Which n and parameters, and how many configurations or trials. The table shows it up to the first semicolon.</param>
public sealed record Evidence(Verdict Verdict, string Method, string Finding, string Scope)
{
    internal const string NoMethod = "none", BySolver = "solver";

    private readonly Verdict verdict = Unproved(Verdict);

    /// <summary>Its verdict.</summary>
    public Verdict Verdict
    {
        get => verdict;
        init => verdict = Theorem is null ? Unproved(value) : value;
    }

    /// <summary>A false statement or a broken instance that the same check rejected in this run.</summary>
    public string? Control { get; init; }

    /// <summary>Whether the check let its control pass.</summary>
    public bool MissedItsControl { get; private init; }

    /// <summary>A run that shows the failure. It is narrated, and saved as a trace.</summary>
    public Counterexample? Counterexample { get; init; }

    /// <summary>A figure for the report.</summary>
    public Chart? Chart { get; init; }

    /// <summary>The finding in a line: its first sentence, unless another is given.</summary>
    public string Gist
    {
        get => field ?? (Finding.IndexOf(". ", StringComparison.Ordinal) is var end and >= 0 ? Finding[..(end + 1)] : Finding);
        init;
    }

    /// <summary>The claims that a proof takes as given. The claim's result must rest on them too.</summary>
    public IReadOnlyList<string> RestsOn => [.. Theorem?.RestsOn ?? []];

    /// <summary>The sizes that it speaks of, for the table. Unless given, they are the counterexample's, or the first clause of the scope.</summary>
    internal string Sizes
    {
        get => field ?? (Counterexample is { } run ? $"n = {run.Subject.LongN}" : WasChecked ? Scope.Split(';')[0] : "");
        init;
    }

    internal bool WasChecked => Method != NoMethod;

    private Theorem? Theorem { get; init; }

    /// <summary>The only evidence whose verdict is proved. Its scope begins with the theorem's sizes and assumptions.</summary>
    /// <param name="theorem">It must cover all that <paramref name="finding"/> says.</param>
    /// <param name="finding">The theorem as a sentence.</param>
    /// <param name="details">The rest of the scope.</param>
    public static Evidence Proved(Theorem theorem, string finding, string details) =>
        new(Verdict.Unchecked, theorem.Solver is null ? "counting" : BySolver, finding, $"{TheoremText.Sizes(theorem)}; {details}")
        {
            Theorem = theorem,
            Verdict = Verdict.Proved,
            Sizes = TheoremText.Briefly(theorem),
        };

    /// <summary>A prover's result: as by <see cref="Proved"/> if it has the theorem that was asked for, and else in its own words.</summary>
    /// <param name="result">The result.</param>
    /// <param name="finding">Puts the theorem into a sentence.</param>
    /// <param name="details">What the proof speaks of, beside its sizes.</param>
    public static Evidence Of(ProofResult result, Func<Theorem, string> finding, string details)
    {
        if (result.Theorem is not { } theorem || !(result.Verdict == Verdict.Proved || result.IsConditional))
        {
            var scope = result.Instance is { } instance ? $"{instance}; confirmed on the concrete model" : $"tried for {details}";
            return new(result.Verdict, BySolver, result.Finding, scope) { Counterexample = result.Counterexample };
        }

        var given = theorem.RestsOn.Count == 0 ? "" : $" This takes {Wording.Listed(theorem.RestsOn.ToList())} as given.";
        var compared = Wording.Ranges(result.ExactMeans?.Select(one => (long)one.N) ?? []);
        var exact = compared == "" ? "" : $"; the exact mean keeps to it at n = {compared}";
        var work = theorem.Solver is { } solver ? $"; {Wording.Counted(theorem.Obligations, "obligation")}; {solver.Name}" : "";
        return Proved(theorem, finding(theorem) + given, details + exact + work);
    }

    /// <summary>For a claim that is out of reach.</summary>
    public static Evidence Unchecked(string reason) => new(Verdict.Unchecked, NoMethod, reason, "none");

    /// <summary>With a run as its counterexample, if that ends outside the goal or, for closure, ends by changing an output.</summary>
    /// <exception cref="InputException">The run does not replay from the start, or no finite run can refute the question.</exception>
    public Evidence ShownBy<TState>(Problem<TState> problem, Trace<TState> run)
        where TState : notnull
    {
        var replay = new Replay<TState>(problem.Protocol, run);
        Failure? failure = !problem.Goal.Holds(replay.End) ? Failure.GoalBroken
            : problem.Question == Question.Closure && replay.LastStepChangesAnOutput ? Failure.OutputChanged
            : null;
        return failure is null ? this : this with { Counterexample = new Counterexample<TState>(problem, run, failure.Value) };
    }

    /// <summary>Runs the control only after a success: a failure is its own.</summary>
    public Evidence Controlled(string control, Func<bool> isRejected) =>
        Verdict is Verdict.Proved or Verdict.Holds or Verdict.Supported ? WithControl(control, isRejected()) : this;

    /// <summary>A check that lets its control pass has shown nothing.</summary>
    public Evidence WithControl(string control, bool rejected) => rejected
        ? this with { Control = control }
        : this with
        {
            Verdict = Verdict is Verdict.Refuted or Verdict.Contradicted ? Verdict : Verdict.Inconclusive,
            Finding = $"{Finding} But the check did not reject its control: {control}",
            MissedItsControl = true,
        };

    /// <summary>With another verdict, and a finding that is shown whole where others are cut to a sentence.</summary>
    internal Evidence Saying(Verdict verdict, string finding) => this with { Verdict = verdict, Finding = finding, Gist = finding };

    internal static Verdict Unproved(Verdict verdict) => verdict != Verdict.Proved
        ? verdict
        : throw new InputException("A check calls its claim proved with no theorem. Use Evidence.Proved, with the Theorem of a ProofResult.");
}
