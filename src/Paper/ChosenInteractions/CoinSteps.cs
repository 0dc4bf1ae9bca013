namespace Ssle.Paper;

/// <summary>Note 3's count: an agent's roles are fair bits, so a draw is uniform if each sequence of roles gives another value.</summary>
internal sealed class CoinSteps(SsrkSettings settings, long oldBits)
{
    private readonly Algorithms<Whole, NameSet> paper = settings.Algorithms();

    /// <summary>⌈2 lg n⌉.</summary>
    private readonly int bits = Model.ExactLog.Ceiling(settings.N * settings.N);

    private Constants<Whole> C => paper.Constants;

    public static Evidence Check(Repairs repairs) => ProofSteps.Check(
        [
            .. from n in Enumerable.Range(4, 9)
               from oldBits in ProofSteps.Range(0, 2)
               select new CoinSteps(new(n) { Derandomized = true, Repairs = repairs }, oldBits * 7),
        ],
        "n = 4 to 12; every sequence of roles, after three different pasts",
        new("one interaction fewer is enough for a nonce", one => one.GivesEachNonce(one.bits - 1)),
        new ProofStep<CoinSteps>(
            "an agent's roles in its last ⌈2 lg n⌉ interactions give each nonce from 1 to 2^⌈2 lg n⌉ once", one => one.GivesEachNonce(one.bits)),
        new("its last role decides the coin of a group", one => one.After(1).Select(one.Chi).Order().SequenceEqual([0, 1])));

    public override string ToString() => $"n = {settings.N}";

    /// <summary>An agent after each sequence of so many roles.</summary>
    private IEnumerable<SsrkAgent> After(int interactions)
    {
        SsrkAgent idle = new() { Rank = 1, Target = 1 };
        return interactions == 0
            ? [idle with { Bits = oldBits }]
            : After(interactions - 1).SelectMany(agent => new[] { paper.Meet(agent, idle).U, paper.Meet(idle, agent).V });
    }

    private bool GivesEachNonce(int interactions) => After(interactions)
        .Select(agent => Responding(agent with { Mode = Mode.R, Rank = 0 }, C.T35).Nonce.Value).Order().SequenceEqual(ProofSteps.Range(1, 1 << bits));

    private long Chi(SsrkAgent agent) => Responding(agent with { Mode = Mode.F }, C.T1).GroupBit.Value;

    private SsrkAgent Responding(SsrkAgent agent, Whole phase) =>
        paper.Meet(paper.InPhase(agent, phase), paper.InPhase(agent with { Parity = phase % 2 }, phase)).V;
}
