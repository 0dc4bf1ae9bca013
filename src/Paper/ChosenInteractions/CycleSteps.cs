namespace Ssle.Paper;

/// <summary>
/// Section 6: what happens in which phase. It ties the step to T_1 to T_4, without which their orders of growth would say nothing.
/// </summary>
internal sealed class CycleSteps
{
    private readonly SsrkSettings settings;
    private readonly Constants<Whole> c;
    private readonly List<ChosenMeeting> meetings = [];

    private CycleSteps(SsrkSettings settings)
    {
        List<int> lines = [];
        var paper = settings.Algorithms(lines);
        (this.settings, c) = (settings, paper.Constants);
        var pairs = from p2 in ProofSteps.Range(0, c.T4)
                    from p1 in ProofSteps.Range(0, p2)
                    from first in ProofSteps.Range(Mode.None, Mode.R)
                    from second in ProofSteps.Range(Mode.None, Mode.R)
                    from det in ProofSteps.Range(0, 1)
                    from target in ProofSteps.Range(1, 2)

                        // Whichever sub-protocol runs on these two, some line of it fires.
                    let v = new SsrkAgent { Mode = second, Rank = second == Mode.R ? 0 : 1, Target = target, Det = det, Parity = p2 % 2 }
                    select (p1, p2, U: paper.InPhase(new() { Mode = first, Rank = 1, Target = 1 }, p1), V: paper.InPhase(v, p2));
        foreach (var (p1, p2, u, v) in pairs)
        {
            lines.Clear();
            var after = paper.Meet(u, v).V;
            var ran = lines.Contains(7) ? Mode.D : lines.Max() >= 45 ? Mode.F : lines.Max() >= 25 ? Mode.R : Mode.None;
            meetings.Add(new(p1, p2, u.Mode.Value, v.Mode.Value, v.Det == 1, u.Target == v.Target, after.Mode.Value, ran, after.Reset > 0));
        }
    }

    public static Evidence Check(Repairs repairs) => ProofSteps.Check(
        [new CycleSteps(new(16) { Rho = 4, Repairs = repairs }), new CycleSteps(new(5) { CT = 3, Repairs = repairs })],
        "n = 16, ρ = 4, c_T = 2 and n = 5, ρ = 2, c_T = 3; every two phases and modes, with and without det and a common target",
        new("Detect runs in phase T_3 − 1", one => one.meetings.Exists(m => m.Ran == Mode.D && m.P2 == one.c.T3 - 1)),
        new ProofStep<CycleSteps>(
            "an agent switches to mode F, D and R in the phases T_1 − 1, T_2 − 1 and T_3 − 1, the last only with det = 1, and in no others",
            one => one.meetings.TrueForAll(m => m.ModeAfter == one.ModeDue(m))),
        new("FindTarget, Detect and Rank run exactly in the phases [T_1, T_2 − 2], [T_2, T_3 − 2] and [T_3, T_4 − 2], "
            + "on agents that share the mode and, in mode D, the target", one => one.meetings.TrueForAll(m => m.Ran == one.RunDue(m))),
        new("phase T_4, and no earlier one, starts a reset", one => one.meetings.TrueForAll(m => m.Resets == (m.P2 == one.c.T4))));

    public override string ToString() => $"n = {settings.N}, ρ = {settings.Rho}, c_T = {settings.CT}";

    private (Whole First, Whole Last) Phases(long mode) => mode switch
    {
        Mode.F => (c.T1, c.T2 - 2),
        Mode.D => (c.T2, c.T3 - 2),
        _ => (c.T3, c.T4 - 2),
    };

    private long ModeDue(ChosenMeeting m) =>
        ProofSteps.Range(Mode.F, m.Det ? Mode.R : Mode.D).FirstOrDefault(mode => m.P2 == Phases(mode).First - 1, m.Mode2);

    private long RunDue(ChosenMeeting m) =>
        m.Mode1 == m.ModeAfter && (m.Mode1 != Mode.D || m.SameTarget) && Phases(m.Mode1).First <= m.P1 && m.P2 <= Phases(m.Mode1).Last
            ? m.Mode1
            : Mode.None;

    private readonly record struct ChosenMeeting(
        long P1, long P2, long Mode1, long Mode2, bool Det, bool SameTarget, long ModeAfter, long Ran, bool Resets);
}
