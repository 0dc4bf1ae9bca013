namespace Ssle.Paper;

/// <summary>Remark 3. The control asks for mode R before the step, which forgets that entering R sets the rank.</summary>
internal sealed record WhoMayWrite(bool IsControl = false) : SsrkStatement(IsControl ? "control: a rank changes only from mode R" : "Remark 3")
{
    private const int LastLineOfDetect = 7;

    public override void State<TNum, TSet>(SsrkScene<TNum, TSet> scene)
    {
        var (u, v) = (scene.AnyAgent("u"), scene.AnyAgent("v"));
        var step = scene.Step(u, v);
        foreach (var (before, after) in new[] { (u, step.U), (v, step.V) })
        {
            scene.Show("det is raised outside Detect", _ => after.Det <= before.Det || (step.Fired(LastLineOfDetect) && after.Mode == Mode.D));
            scene.Show("an agent with det = 0 enters mode R", _ => after.Mode != Mode.R || before.Mode == Mode.R || before.Det == 1);
            scene.Show(
                "a rank changes outside mode R",
                _ => after.Rank == before.Rank || before.Mode == Mode.R || (!IsControl && after.Mode == Mode.R));
        }
    }
}

/// <summary>From <paramref name="Least"/> agents up, a step keeps every variable in its domain. The control has one fewer.</summary>
internal sealed record StaysInDomain(int Least, bool IsControl = false)
    : SsrkStatement(IsControl ? $"control: domains at n = {Least - 1}" : "domains")
{
    private const int LineOfAward = 38;

    public override int LeastN => IsControl ? Least - 1 : Least;

    public override void State<TNum, TSet>(SsrkScene<TNum, TSet> scene)
    {
        scene.Assume(paper => !IsControl || paper.N < Least);
        var step = scene.Step(scene.AnyAgent("u"), scene.AnyAgent("v"));
        scene.Show("the initiator leaves its domain", paper => paper.IsInDomain(step.U));
        scene.Show("the responder leaves its domain", paper => paper.IsInDomain(step.V));

        // The model writes ⊥ as 0, so an award of 0 would pass for it.
        scene.Show("line 38 awards a rank below 1", _ => !step.Fired(LineOfAward) || step.V.Rank >= 1);
    }
}

/// <summary>No step gives the rank n − <paramref name="Below"/> to an agent that did not have it.</summary>
internal sealed record NeverGivesRank(int Below)
    : SsrkStatement(Below == 0 ? "no step gives rank n" : $"control: no step gives rank n minus {Below}")
{
    public override void State<TNum, TSet>(SsrkScene<TNum, TSet> scene)
    {
        var (u, v) = (scene.AnyAgent("u"), scene.AnyAgent("v"));
        var step = scene.Step(u, v);
        var rank = Below == 0 ? "n" : $"n − {Below}";
        foreach (var (before, after) in new[] { (u, step.U), (v, step.V) })
            scene.Show($"a step gives an agent rank {rank}", paper => after.Rank != paper.N - Below || before.Rank == after.Rank);
    }
}
