using System.Runtime.CompilerServices;

namespace Ssle.Model.Ssrk;

/// <summary>
/// Algorithms 1 to 4 and the paper's predicates, a file each. They are generic so that the code that runs is the code that
/// is proved. Throughout, u is the initiator, v the responder, and <c>Line(k)</c> marks line k of the paper. The MethodImpl
/// attributes change no behaviour: they compile the common path of a step as one piece.
/// </summary>
public sealed partial class Algorithms<TNum, TSet>
    where TNum : struct, IWhole<TNum>
    where TSet : struct, INameSet<TSet, TNum>
{
    /// <summary>⊥, as a rank or as a gID.</summary>
    private const long None = 0;

    private readonly Constants<TNum> c;
    private readonly Repairs repairs;
    private readonly LeaderModule leaderModule;
    private readonly bool derandomized;
    private readonly List<int>? firedLines;
    private readonly StepPart<Agent<TNum, TSet>> elect;
    private readonly LotteryRules<TNum> lottery;

    internal Algorithms(Constants<TNum> constants, Repairs repairs, LeaderModule leaderModule, bool derandomized, List<int>? firedLines = null)
    {
        (c, this.repairs, this.leaderModule, this.derandomized, this.firedLines) = (constants, repairs, leaderModule, derandomized, firedLines);
        lottery = new(c.MaxTimer);
        elect = leaderModule == LeaderModule.Lottery ? RunLottery : RunTimers;
    }

    /// <summary>The number of agents.</summary>
    public TNum N => c.N;

    /// <summary>The sizes, the phases and the bounds of the timers.</summary>
    public Constants<TNum> Constants => c;

    /// <summary>The phase of an agent's clock.</summary>
    public TNum Phase(in Agent<TNum, TSet> a) => a.Clock / c.CM;

    internal bool With(Repairs repair) => (repairs & repair) != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Line(int number)
    {
        if (firedLines is not null)
            Record(number);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Record(int number) => firedLines!.Add(number);
}
