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
        .. argument.Timed.SelectMany((rounds, series) => (Statement[])
        [
            new Needed($"{NameOf(rounds, series)} begin", Premise.Enters, series),
            new Needed($"{NameOf(rounds, series)} rise from where they say", Premise.RisesFrom, series),
            new Needed($"{NameOf(rounds, series)} have their {(rounds.PairCount is null ? "initiators" : "pairs")}", Premise.HasInitiators, series),
            .. rounds.PairCount is null ? [new Needed($"{NameOf(rounds, series)} have their responders", Premise.HasResponders, series)]
                : (Statement[])[],
            EveryMeeting(rounds, series),
            new Needed($"{NameOf(rounds, series)} follow each other", Premise.Advances, series),
        ]),
        new Needed("the last round ends in the goal", Premise.Enters, argument.Timed.Count),
        new Needed("steps keep the goal in the invariant", Premise.KeepsTheGoal),
    ];

    public static Statement EveryMeeting<TAgent>(Rounds<Number, TAgent> rounds, int series)
        where TAgent : struct => new Needed($"{NameOf(rounds, series)}, every meeting", Premise.Meets, series);

    public static string NameOf<TAgent>(Rounds<Number, TAgent> rounds, int series)
        where TAgent : struct => $"rounds {series + 1} {rounds.Name}";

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
