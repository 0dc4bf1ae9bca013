using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>Plays a statement on the concrete rules, with the agents and coins of a solver's model. No term is trusted here.</summary>
internal sealed class ConcreteScene<TAgent>(Instance<TAgent> instance, Valuation values) : IScene<Whole, TAgent>
    where TAgent : struct
{
    private readonly OrderedDictionary<string, TAgent> agents = [];
    private readonly OrderedDictionary<string, long> numbers = [];
    private readonly List<(TAgent U, TAgent V, long[] Coin, IReadOnlyList<int> Lines)> steps = [];

    public Instance<TAgent> Instance => instance;

    /// <summary>What is played.</summary>
    public Statement? Statement { get; init; }

    public Rules<Whole, TAgent> Rules => instance.Rules;

    public Argument<Whole, TAgent> Argument => field ??= Model.Proofs.Argument.Of(Rules);

    /// <summary>The agents, in the order in which the statement asked for them.</summary>
    public IReadOnlyList<TAgent> Agents => agents.Values;

    /// <summary>The same with each agent once, since two names may be one agent.</summary>
    public IEnumerable<TAgent> DifferentAgents =>
        agents.Index().DistinctBy(one => numbers.GetValueOrDefault($"number-of-{one.Item.Key}", one.Index + 1)).Select(one => one.Item.Value);

    /// <summary>The counters, rounds and other numbers that the statement asked for, by their last word.</summary>
    public IEnumerable<(string Name, long Value)> Numbers =>
        from number in numbers where !number.Key.StartsWith("number-of-", StringComparison.Ordinal) select (number.Key.Split('-')[^1], number.Value);

    /// <summary>Each step that was taken: who met, what the coin gave, and the lines that fired.</summary>
    public IReadOnlyList<(TAgent U, TAgent V, long[] Coin, IReadOnlyList<int> Lines)> Steps => steps;

    public bool MeetsPremise { get; private set; } = true;

    /// <summary>The first part of the conclusion that is false, if any.</summary>
    public string? Failure { get; private set; }

    public TAgent AnyAgent(string name)
    {
        MeetsPremise &= Rules.IsInDomain(agents[name] = values.Agent<TAgent>(name));
        return agents[name];
    }

    public Whole AnyNumber(string name) => numbers[name] = values.Number(Term.Variable(name));

    public Interaction<Whole, TAgent> Step(TAgent u, TAgent v, string coin = UnknownCoin.Usual)
    {
        var (narratedU, narratedV, source) = (u, v, new CoinOfModel(values, coin));
        var recorder = new RecordingCoin(new CoinOfModel(values, coin));
        var lines = Rules.StepWithLines(ref narratedU, ref narratedV, recorder);
        steps.Add((u, v, recorder.Take(), lines));
        Rules.Step(ref u, ref v, source);
        return new(u, v, lines.Contains, () => source.Values);
    }

    public TAgent Agent(Func<TAgent> agent) => agent();

    public Whole Number(Func<Whole> number) => number();

    public void Assume(Func<bool> premise) => MeetsPremise &= premise();

    public void Show(string failure, Func<bool> conclusion) => Failure ??= conclusion() ? null : failure;

    public void ShowIsState(TAgent agent) => Show("an agent leaves the declared states", () => Rules.IsInDomain(agent));

    /// <summary>Reads the variables of an <see cref="UnknownCoin"/>.</summary>
    private sealed class CoinOfModel(Valuation values, string name) : Coin
    {
        private int used;

        public long Values { get; private set; } = 1;

        public override long Below(long count)
        {
            var value = values.Number(UnknownCoin.Variable(name, used++));
            Values *= count >= 1 ? count : throw new InputException($"A step asked its coin for one of {count} values; it needs at least 1.");
            return value >= 0 && value < count ? value : 0;
        }

        public override int Pick(ReadOnlySpan<long> weights) => throw new NotSupportedException();
    }
}
