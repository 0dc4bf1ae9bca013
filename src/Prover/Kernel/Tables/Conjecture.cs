using Ssle.Model;

namespace Ssle.Prover;

/// <summary>What is to be proved: the question about the goal, for every n and each start of that size.</summary>
internal sealed record Conjecture(RuleNet Net, Question Question, Formula Start, Formula Goal)
{
    public IReadOnlyList<Floor> Floors { get; init; } = [];

    /// <summary>Two conditions, if it is also claimed that no start reaches a bottom component of each.</summary>
    public (Formula Yes, Formula No)? Answers { get; init; }

    /// <summary>The proof is for n from here on. Smaller sizes are the explorer's to decide.</summary>
    public int LeastN { get; init; } = 2;

    /// <summary>It has been proved already, at every n, and only its time is in question.</summary>
    public bool IsProved { get; init; }

    /// <summary>Whether the question is about the bottom components, and not about every reachable configuration.</summary>
    public bool IsEventual => Question is Question.Stabilization or Question.Recurrence;

    public bool ForbidsOutputChanges => Question is Question.Stabilization or Question.Closure;

    public string Meets(CountTerms counts, Formula formula) => WithSizes(counts).Meets(formula);

    /// <summary>Declares n, what is rounded from it, and a start. By a positive divisor, SMT-LIB's div rounds down.</summary>
    public string DeclareStart() => string.Concat(
    [
        $"(declare-const n Int) (assert (>= n {LeastN}))\n",
        .. Floors.Select((floor, k) =>
            $"(define-fun f{k} () Int (div (+ {WithSizes(RunUnknowns.Start).Weighed(floor.Terms)} {Smt.Number(floor.Constant)}) {floor.Divisor}))\n"),
        Declare(RunUnknowns.Start),
        $"(assert {Meets(RunUnknowns.Start, Start)})\n",
    ]);

    /// <summary>Declares the end of a run, about which only lemmas say more than that it has n agents.</summary>
    public string Declare(RunUnknowns run, bool withFirings) => Declare(run.End) + (withFirings ? Naturals(run.Fired(Net, _ => true)) : "");

    private static string Naturals(IEnumerable<string> names) =>
        string.Concat(names.Select(name => $"(declare-const {name} Int) (assert (>= {name} 0))\n"));

    private CountTerms WithSizes(CountTerms counts) => index =>
        (index - Net.States.Count) switch { < 0 => counts(index), 0 => "n", var k => $"f{k - 1}" };

    private string Declare(CountTerms counts)
    {
        List<string> names = [.. Enumerable.Range(0, Net.States.Count).Select(counts.Invoke)];
        return $"{Naturals(names)}(assert (= n {Smt.Sum(names)}))\n";
    }
}
