using Ssle.Model;

namespace Ssle.Prover;

/// <summary>What a theorem says at each of its sizes.</summary>
internal abstract record Conclusion;

/// <summary>
/// What the kernel has proved. Only its rules can make one, and nothing is called proved without one. It is about whole numbers of any size.
/// </summary>
/// <remarks>Each rule is a static method, in a part of this class beside the checks that it makes.</remarks>
public sealed partial class Theorem
{
    /// <summary>A range of at most so many sizes may be tried against the assumptions one by one.</summary>
    private const int MostSizesTried = 5_000;

    private Theorem(Conclusion conclusion, Solver? solver, int obligations) => (Conclusion, Solver, Obligations) = (conclusion, solver, obligations);

    /// <summary>The conditions on n and the other given numbers under which it holds.</summary>
    public IReadOnlyList<Assumption> Assumptions { get; private init; } = [];

    internal Conclusion Conclusion { get; }

    /// <summary>The protocol, the options, the start and the goal whose question it answers with yes. Null if it says something else.</summary>
    internal ProblemFamily? Family { get; private init; }

    internal long LeastN { get; private init; } = 2;

    /// <summary>Beyond this size the protocol's arithmetic may overflow.</summary>
    internal long MostN { get; private set; } = long.MaxValue;

    /// <summary>It takes as given that the answer is yes up to this size, which is for a search to show.</summary>
    internal long GivenThrough { get; private init; }

    /// <summary>The interactions from the worst start: their mean, and the chance that they are more than any given number.</summary>
    internal TimeBound? Time { get; private init; }

    /// <summary>The claims that it takes as given. With any, it answers no family's question.</summary>
    internal IReadOnlyCollection<string> RestsOn { get; private init; } = [];

    internal Solver? Solver { get; }

    internal int Obligations { get; }

    /// <summary>What the given numbers are, if there are assumptions about them.</summary>
    private ArguedFamily? Numbers { get; init; }

    /// <summary>Whether it speaks of every size in a range that the protocol accepts. The assumptions must be shown to hold there.</summary>
    /// <exception cref="NoAnswerException">The solver gave up.</exception>
    internal bool Covers(long least, long most, CancellationToken cancellation)
    {
        if (least < LeastN || most > MostN)
            return false;
        var (n, assumed) = (GivenNumbers.N, Term.All(Assumptions.Select(one => one.Formula)));
        if (assumed == Term.True)
            return true;
        var sizes = (least <= n) & (most == long.MaxValue ? Term.True : n <= most);
        return most - least < MostSizesTried
            ? Enumerable.Range(0, (int)(most - least) + 1).All(more => Numbers!.At(least + more)?.Holds(assumed) != false)
            : (Solver! with { Keep = null }).RulesOut("", sizes & !Numbers!.Constants.Apply(assumed), cancellation);
    }

    /// <summary>The same for fewer sizes.</summary>
    internal Theorem UpTo(long most)
    {
        var fewer = (Theorem)MemberwiseClone();
        fewer.MostN = Math.Min(MostN, most);
        return fewer;
    }
}
