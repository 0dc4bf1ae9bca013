using Ssle.Model.Proofs;

namespace Ssle.Prover;

/// <summary>Which obligations an argument in rounds has. With those of <see cref="RoundTime"/>, they give its bound.</summary>
internal static class RoundObligations
{
    private enum Premise
    {
        HasAnAgent,
        InvariantBegins,
        KeepsTheInvariant,
        KeepsTheGoal,
        Enters,
        RisesFrom,
        HasInitiators,
        HasResponders,
        Meets,
        Advances,
    }

    public static IEnumerable<Statement> Of<TAgent>(Argument<Number, TAgent> argument)
        where TAgent : struct =>
    [
        .. Obligations.OfWeights(argument, startIsClosed: argument.Always == argument.StartSet),
        .. argument.Casting.Keys.Order().Select(role => new Needed($"some agent is {argument.Roles[role].Name}", Premise.HasAnAgent, role)),
        new Needed("the invariant holds in the start", Premise.InvariantBegins),
        new Needed("steps keep the invariant", Premise.KeepsTheInvariant),
        .. argument.Timed.SelectMany((rounds, stage) => (Statement[])
        [
            new Needed($"{NameOf(rounds, stage)} begin", Premise.Enters, stage),
            new Needed($"{NameOf(rounds, stage)} rise from where they say", Premise.RisesFrom, stage),
            new Needed($"{NameOf(rounds, stage)} have their {(rounds.PairCount is null ? "initiators" : "pairs")}", Premise.HasInitiators, stage),
            .. rounds.PairCount is null ? [new Needed($"{NameOf(rounds, stage)} have their responders", Premise.HasResponders, stage)]
                : (Statement[])[],
            EveryMeeting(rounds, stage),
            new Needed($"{NameOf(rounds, stage)} follow each other", Premise.Advances, stage),
        ]),
        new Needed("the last round ends in the goal", Premise.Enters, argument.Timed.Count),
        new Needed("steps keep the goal in the invariant", Premise.KeepsTheGoal),
    ];

    public static Statement EveryMeeting<TAgent>(Rounds<Number, TAgent> rounds, int stage)
        where TAgent : struct => new Needed($"{NameOf(rounds, stage)}, every meeting", Premise.Meets, stage);

    public static string NameOf<TAgent>(Rounds<Number, TAgent> rounds, int stage)
        where TAgent : struct => $"rounds {stage + 1} {rounds.Name}";

    private sealed record Needed(string Name, Premise Premise, int Index = 0) : Statement(Name)
    {
        internal override bool IsLemma => true;

        public override void Play<TNum, TAgent>(IScene<TNum, TAgent> scene)
        {
            var rules = new RoundRules<TNum, TAgent>(scene);
            Action<int> show = Premise switch
            {
                Premise.HasAnAgent => rules.HasAnAgent,
                Premise.InvariantBegins => _ => rules.InvariantBegins(),
                Premise.KeepsTheInvariant => _ => rules.StepKeeps(theGoal: false),
                Premise.KeepsTheGoal => _ => rules.StepKeeps(theGoal: true),
                Premise.Enters => rules.Enters,
                Premise.RisesFrom => rules.RisesFrom,
                Premise.HasInitiators => rules.HasInitiators,
                Premise.HasResponders => rules.HasResponders,
                Premise.Meets => rules.Meets,
                Premise.Advances => rules.Advances,
                _ => throw new System.Diagnostics.UnreachableException(),
            };
            show(Index);
        }
    }
}
