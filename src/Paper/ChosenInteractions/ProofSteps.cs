namespace Ssle.Paper;

/// <summary>A sentence of the paper that a proof relies on, and whether it is true of an instance.</summary>
internal sealed record ProofStep<T>(string Statement, Func<T, bool> IsTrueOf);

/// <summary>
/// Checks the steps of a proof by running the interactions that each speaks of. A fault in one step often costs only a factor
/// that no sample can see. It leaves the claim without its proof, but does not refute it.
/// </summary>
internal static class ProofSteps
{
    public const string Method = "chosen interactions";

    public static Evidence Check<T>(IReadOnlyList<T> instances, string scope, ProofStep<T> falsehood, params ProofStep<T>[] facts)
    {
        scope = $"{scope}; {Wording.Counted(instances.Count, "instance")}";
        var failures = from fact in facts
                       from one in instances
                       where !fact.IsTrueOf(one)
                       select $"A step of the paper's proof fails, which does not refute the claim: at {one} it is false that {fact.Statement}.";
        return failures.FirstOrDefault() is { } failure
            ? new(Verdict.Inconclusive, Method, failure, scope)
            : new Evidence(Verdict.Holds, Method, $"As the proof has it: {string.Join("; ", facts.Select(fact => fact.Statement))}.", scope)
                .WithControl($"{falsehood.Statement}.", !instances.Any(falsehood.IsTrueOf));
    }

    /// <summary>The two agents after one interaction of the whole protocol.</summary>
    public static (SsrkAgent U, SsrkAgent V) Meet(this Algorithms<Whole, NameSet> paper, SsrkAgent u, SsrkAgent v, Coin? coin = null)
    {
        paper.Step(ref u, ref v, coin ?? LeastCoin.Instance);
        return (u, v);
    }

    /// <summary>The agent as a follower at the first tick of a phase.</summary>
    public static SsrkAgent InPhase(this Algorithms<Whole, NameSet> paper, SsrkAgent agent, Whole phase) =>
        agent with { Leader = 0, Clock = phase * paper.Constants.CM };

    public static IEnumerable<long> Range(Whole first, Whole last)
    {
        for (var value = first.Value; value <= last.Value; value++)
            yield return value;
    }
}

/// <summary>A coin that shows the least or the greatest value, and notes among how many it was asked to choose.</summary>
internal sealed class ExtremeCoin(bool greatest) : Coin
{
    public List<long> Choices { get; } = [];

    public override long Below(long count)
    {
        Choices.Add(count);
        return greatest ? count - 1 : 0;
    }

    public override int Pick(ReadOnlySpan<long> weights) => throw new NotSupportedException();
}
