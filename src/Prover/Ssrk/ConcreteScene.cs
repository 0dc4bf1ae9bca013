using Ssle.Model;
using Ssle.Model.Ssrk;
using Paper = Ssle.Model.Ssrk.Algorithms<Ssle.Model.Ssrk.Whole, Ssle.Model.Ssrk.NameSet>;

namespace Ssle.Prover;

/// <summary>Plays a statement on the concrete model, with the agents and coins of a solver's model. No term is trusted here.</summary>
internal sealed class ConcreteScene : IScene<Whole, NameSet>
{
    private readonly Valuation values;
    private readonly Paper paper;
    private readonly List<SsrkAgent> agents = [];
    private readonly List<(long[] Coin, IReadOnlyList<int> Lines)> steps = [];

    public ConcreteScene(SsrkSettings settings, Valuation values, Repairs definitions = Repairs.None) =>
        (Protocol, this.values, paper) = (new(settings), values, (settings with { Repairs = settings.Repairs | definitions }).Algorithms());

    public SsrkProtocol Protocol { get; }

    public IReadOnlyList<SsrkAgent> Population => agents;

    /// <summary>Each step that was taken: what its coin gave, and the lines that fired.</summary>
    public IReadOnlyList<(long[] Coin, IReadOnlyList<int> Lines)> Steps => steps;

    public bool MeetsPremise { get; private set; } = true;

    /// <summary>The first part of the conclusion that is false, if any.</summary>
    public string? Failure { get; private set; }

    public SsrkAgent AnyAgent(string name)
    {
        agents.Add(values.Agent(Agents.Unknown(name)));
        MeetsPremise &= Protocol.IsState(agents[^1]);
        return agents[^1];
    }

    public Interaction<Whole, NameSet> Step(SsrkAgent u, SsrkAgent v, string coin = SymbolicStep.Coin)
    {
        var source = new CoinOfModel(values, coin, DrawsOfLine8(u, v));
        var recorder = new RecordingCoin(source);
        var lines = Protocol.StepWithLines(ref u, ref v, recorder);
        steps.Add((recorder.Take(), lines));
        return new(u, v, lines.Contains, () => source.ValuesAfterLine8);
    }

    public SsrkAgent Compute(Func<Paper, SsrkAgent> agent) => agent(paper);

    public void Assume(Func<Paper, bool> premise) => MeetsPremise &= premise(paper);

    public void Show(string failure, Func<Paper, bool> conclusion) => Failure ??= conclusion(paper) ? null : failure;

    private int DrawsOfLine8(SsrkAgent u, SsrkAgent v)
    {
        var recorder = new RecordingCoin(new CoinOfModel(values, SymbolicStep.Coin, int.MaxValue));
        if (Protocol.Settings.Leader != LeaderModule.Fixed)
            paper.ElectLeader(ref u, ref v, recorder);
        return recorder.Take().Length;
    }

    /// <summary>Reads the variables of <see cref="UnknownCoin"/>: those of line 8 first, then those of the step's own coin.</summary>
    private sealed class CoinOfModel(Valuation values, string name, int drawsOfLine8) : Coin
    {
        private int used;

        public long ValuesAfterLine8 { get; private set; } = 1;

        public override long Below(long count)
        {
            var inLine8 = used < drawsOfLine8;
            var value = values.Number(
                inLine8 ? UnknownCoin.Variable(SymbolicStep.LeaderCoin, used) : UnknownCoin.Variable(name, used - drawsOfLine8));
            used++;
            ValuesAfterLine8 *= inLine8 ? 1 : count;
            return value >= 0 && value < count ? value : 0;
        }

        public override int Pick(ReadOnlySpan<long> weights) => throw new NotSupportedException();
    }
}
