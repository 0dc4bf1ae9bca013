namespace Ssle.Paper;

/// <summary>Definition 4, in the form that the repairs give it.</summary>
internal sealed class SafeSet : Invariant
{
    public static SafeSet Instance { get; } = new();

    public override string Name => "safe set";

    public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a) => paper.IsSafe(a);

    public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a, Agent<TNum, TSet> b) => paper.IsSafe(a, b);
}

/// <summary>A control: (C1) to (C3) alone, which let a suspicious vassal alarm its king.</summary>
internal sealed class SafeSetWithoutC4 : Invariant
{
    public override string Name => "control: safe set without C4";

    public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a) => a.Mode != Mode.R && a.Det == 0;

    public override bool Holds<TNum, TSet>(Algorithms<TNum, TSet> paper, Agent<TNum, TSet> a, Agent<TNum, TSet> b) => a.Rank != b.Rank;
}

/// <summary>A configuration of I with distinct ranks is safe. The control leaves out "distinct".</summary>
internal sealed record InitialIsSafe(bool DistinctRanks = true)
    : SsrkStatement(DistinctRanks ? "I with distinct ranks is safe" : "control: all of I is safe")
{
    public override void State<TNum, TSet>(SsrkScene<TNum, TSet> scene)
    {
        var (a, b) = (scene.AnyAgent("a"), scene.AnyAgent("b"));
        scene.Assume(paper => paper.IsInitial(a) && paper.IsInitial(b) && (!DistinctRanks || a.Rank != b.Rank));
        scene.Show("a configuration of I is not safe", paper => paper.IsSafe(a) && paper.IsSafe(a, b));
    }
}

/// <summary>(C1) to (C3): what being safe is good for.</summary>
internal sealed record SafeIsQuiet() : SsrkStatement("safe agents have distinct ranks and no alarm")
{
    public override void State<TNum, TSet>(SsrkScene<TNum, TSet> scene)
    {
        var (a, b) = (scene.AnyAgent("a"), scene.AnyAgent("b"));
        scene.Assume(paper => paper.IsSafe(a) && paper.IsSafe(b) && paper.IsSafe(a, b) && paper.IsSafe(b, a));
        scene.Show("a safe agent has det = 1", _ => a.Det == 0);
        scene.Show("a safe agent has no rank of its own", _ => a.Rank >= 1 && a.Rank != b.Rank);
    }
}

/// <summary>Closure takes the domains for granted, so an induction over steps needs this too. It needs nothing of n.</summary>
internal sealed record SafeStaysInDomain() : SsrkStatement("safe agents stay in their domains")
{
    public override void State<TNum, TSet>(SsrkScene<TNum, TSet> scene)
    {
        var (u, v) = (scene.AnyAgent("u"), scene.AnyAgent("v"));
        scene.Assume(paper => paper.IsSafe(u) && paper.IsSafe(v));
        var step = scene.Step(u, v);
        foreach (var after in new[] { step.U, step.V })
            scene.Show("a safe agent leaves its domain", paper => paper.IsInDomain(after));
    }
}
