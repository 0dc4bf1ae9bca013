using Ssle.Model;

namespace Ssle.Prover;

/// <summary>Answers and records the comparisons of one run on terms. Operators are static, so the oracle is per thread.</summary>
internal sealed class PathOracle : IDisposable
{
    public const int MostPaths = 100_000;
    private const int MostConditions = 500;

    [ThreadStatic]
    private static PathOracle? current;

    private readonly PathOracle? outer = current;
    private readonly List<(Term Condition, bool Answer)> answers = [];
    private readonly Func<Term, int, bool> choose;

    /// <summary><paramref name="choose"/> gets each condition that is new to this run, and the number of those before it.</summary>
    public PathOracle(Func<Term, int, bool> choose) => (this.choose, current) = (choose, this);

    public IReadOnlyList<(Term Condition, bool Answer)> Answers => answers;

    public static bool Decide(Term condition) =>
        condition.IsConstant ? condition == Term.True
        : condition.Op == Op.Not ? !Decide(condition.A)
        : (current ?? throw new InvalidOperationException("Unknowns can be compared only while their paths are explored.")).Answer(condition);

    public static InputException NotPure() => new("The code under proof is not pure: it ran differently on the same input.");

    public static InputException TooManyPaths() => new($"The code under proof has more than {MostPaths:N0} paths.");

    public void Dispose() => current = outer;

    private bool Answer(Term condition)
    {
        foreach (var (asked, answer) in answers)
        {
            if (asked == condition)
                return answer;
        }

        if (answers.Count == MostConditions)
            throw new InputException($"The code under proof makes over {MostConditions} comparisons on one path. Does it loop up to an unknown?");
        answers.Add((condition, choose(condition, answers.Count)));
        return answers[^1].Answer;
    }
}
