using System.Globalization;
using System.Text.Json.Nodes;
using Ssle.Model.Proofs;

namespace Ssle.Model.Ssrk;

internal enum Colour
{
    Blue,
    Red,
}

internal readonly record struct LabeledAgent<TNum>(TNum Label, TNum Red);

/// <summary>Definition 2. Lemma 2 stops at a quarter of the agents, so colours are not outputs: they go on changing.</summary>
internal sealed class LabeledEpidemic(int n, bool isControl = false)
    : GenericProtocol<LabeledAgent<Whole>>(n), IHasObservables<LabeledAgent<Whole>>, IHasFileForm<LabeledAgent<Whole>>
{
    public const string FirstRed = "first-red";

    public override string Name => "labeled-epidemic";

    public IReadOnlyList<Observable<LabeledAgent<Whole>>> Observables =>
        [Observable.Census<LabeledAgent<Whole>>("agents", ["blue", "red"], agent => (int)agent.Red.Value)];

    /// <summary>The definition asks for distinct labels, so only the colours are free.</summary>
    protected override IEnumerable<Start<LabeledAgent<Whole>>> OtherStarts =>
    [
        Starts.Choosing<LabeledAgent<Whole>>(Starts.AnyName, () =>
            [.. Enumerable.Range(1, N).Select(label => new Group<LabeledAgent<Whole>>(1, [new(label, 0), new(label, 1)]))]),
    ];

    public JsonNode Write(LabeledAgent<Whole> state) =>
        new JsonObject { ["label"] = state.Label.Value, ["colour"] = ((Colour)state.Red.Value).ToString() };

    public LabeledAgent<Whole> Read(JsonNode node)
    {
        var written = Variable.Of(node).ToLookup(one => one.Name, one => one.Value, StringComparer.OrdinalIgnoreCase);
        return written.Count == 2
            && long.TryParse(written["label"].FirstOrDefault(), CultureInfo.InvariantCulture, out var label)
            && Enum.TryParse<Colour>(written["colour"].FirstOrDefault(), ignoreCase: true, out var colour)
            ? new(label, (long)colour)
            : throw new InputException($"{node.ToJsonString()} is not a state of this protocol.");
    }

    protected override Rules<TNum> RulesOver<TNum, TSet>(Given<TNum> given) => new LabeledEpidemicRules<TNum>(given, isControl);

    protected override Goal<LabeledAgent<Whole>> StablePartOf(Goal<LabeledAgent<Whole>> goal) => goal;
}

/// <summary>In the control, red passes only to the next label.</summary>
internal sealed class LabeledEpidemicRules<TNum>(Given<TNum> given, bool isControl) : Rules<TNum, LabeledAgent<TNum>>(given)
    where TNum : struct, IWhole<TNum>
{
    public override LabeledAgent<TNum> Least => new(Label: 1, Red: 0);

    public override LabeledAgent<TNum> Most => new(Label: N, Red: 1);

    public override void Step(ref LabeledAgent<TNum> u, ref LabeledAgent<TNum> v, Coin coin)
    {
        if (u.Red == 1 && (isControl ? u.Label + 1 == v.Label : u.Label < v.Label))
            v = v with { Red = 1 };
    }

    public override void Argue(Argument<TNum, LabeledAgent<TNum>> proof)
    {
        proof.Start(LabeledEpidemic.FirstRed, "the labels are distinct, and label 1 is red")
            .EveryPair((_, a, b) => a.Label != b.Label).Some((_, a) => a.Label == 1 && a.Red == 1);
        proof.Configuration(LabeledEpidemic.FirstRed, place => new(place, place == 1 ? 1 : 0));
        proof.Goal("quarter", "at least ⌈n/4⌉ agents are red").AtLeast(_ => (N + 3) / 4, (_, a) => a.Red == 1);

        var (_, reds, reach) = new EpidemicRounds<TNum, LabeledAgent<TNum>>(proof, a => a.Red == 1).Double(N, first: 1, (_, a) => a.Label);

        var last = proof.Rounds("quarter", "They infect agents with labels in the upper half, until a quarter of all is red.", 1);
        last.AtLeast(_ => reds, (_, a) => IsEarly(a));
        last.Raises((_, a) => a.Red == 1, from: _ => 1, by: _ => (N - 1) / 4);
        last.Initiators(_ => reds, (_, a) => IsEarly(a));
        last.Responders(_ => (N / 8) + 1, (_, a) => a.Red == 0 && a.Label > reach).Besides(_ => reach, (_, a) => a.Label);

        bool IsEarly(LabeledAgent<TNum> a) => a.Red == 1 && a.Label <= reach;
    }
}
