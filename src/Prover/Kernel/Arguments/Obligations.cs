using Ssle.Model.Proofs;

namespace Ssle.Prover;

/// <summary>Which obligations an argument has. Together they give stabilization with probability 1 (docs/proofs/schedules.md).</summary>
internal static class Obligations
{
    public static IEnumerable<Statement> ToStay => [new IsClosed(OfGoal: true, ByMoves: false), new IsClosed(OfGoal: true, ByMoves: true)];

    /// <summary>Runs stay in the start, and from everywhere in it the schedule comes to the goal.</summary>
    public static IEnumerable<Statement> ToReach<TAgent>(Argument<Number, TAgent> argument)
        where TAgent : struct =>
    [
        new IsClosed(OfGoal: false, ByMoves: false),
        new IsClosed(OfGoal: false, ByMoves: true),
        .. OfWeights(argument, startIsClosed: true),
        new Begins(new RoleUse<TAgent>(argument).In(argument.At(0))),
        .. Enumerable.Range(0, argument.Stages.Count).SelectMany(stage => OfStage(argument, stage)),
    ];

    public static IEnumerable<Statement> OfConfiguration<TAgent>(Argument<Number, TAgent> argument, int index)
        where TAgent : struct =>
    [
        new Lies($"'{argument.Configurations[index].Name}' has only declared states", index, InTheStart: false),
        new Lies($"'{argument.Configurations[index].Name}' is in the start", index, InTheStart: true),
    ];

    /// <summary>Runs stay in the start and within the declared states, so a try that fails is followed by another.</summary>
    public static IEnumerable<Statement> ToRetry<TAgent>(Argument<Number, TAgent> argument)
        where TAgent : struct => [new IsClosed(OfGoal: false, ByMoves: false), .. OfWeights(argument, startIsClosed: true)];

    public static IEnumerable<Statement> OfWeights<TAgent>(Argument<Number, TAgent> argument, bool startIsClosed)
        where TAgent : struct =>
        argument.StartSet.Conditions.Concat(argument.GoalSet.Conditions).OfType<Assertion<Number, TAgent>.OfSum>().Any()
            ? [new WeighsNothingNegative(OfGoal: false, IsWithinTheStart: true), new WeighsNothingNegative(OfGoal: true, startIsClosed)]
            : [];

    /// <summary>One obligation for each case, in order, and last that some case applies.</summary>
    public static IEnumerable<Statement> OfStage<TAgent>(Argument<Number, TAgent> argument, int stage)
        where TAgent : struct
    {
        var (current, use) = (argument.Stages[stage], new RoleUse<TAgent>(argument));
        var (name, throughout) = ($"stage {stage + 1} {current.Name}", use.In(current));
        return
        [
            .. current.Cases.Select((turn, index) =>
                new TakesTurn($"{name}, case {index + 1}", stage, index, use.By(turn, argument.At(argument.After(stage, turn)), throughout))),
            new HasACase($"{name} has a case", stage, throughout),
        ];
    }

    private abstract record Obligation(string Name) : Statement(Name)
    {
        internal override bool IsLemma => true;
    }

    /// <summary>The start takes the domains with it, and the goal the outputs.</summary>
    private sealed record IsClosed(bool OfGoal, bool ByMoves) : Obligation($"{(ByMoves ? "moves" : "steps")} keep the {(OfGoal ? "goal" : "start")}")
    {
        public override void Play<TNum, TAgent>(IScene<TNum, TAgent> scene)
        {
            var argument = scene.Argument;
            var set = OfGoal ? argument.GoalSet : argument.StartSet;
            Assertion<TNum, TAgent>[] within = OfGoal ? [argument.StartSet] : [];
            var changed = ByMoves ? [scene.MoveKeeps(set, within, OfGoal)] : scene.StepKeeps(set, within, OfGoal);
            if (!OfGoal)
                Array.ForEach(changed, scene.ShowIsState);
        }
    }

    private sealed record WeighsNothingNegative(bool OfGoal, bool IsWithinTheStart)
        : Obligation($"no weight of the {(OfGoal ? "goal" : "start")} is negative")
    {
        public override void Play<TNum, TAgent>(IScene<TNum, TAgent> scene) =>
            scene.WeighsNothingNegative(OfGoal ? scene.Argument.GoalSet : scene.Argument.StartSet, IsWithinTheStart);
    }

    private sealed record Lies(string Name, int Configuration, bool InTheStart) : Obligation(Name)
    {
        public override void Play<TNum, TAgent>(IScene<TNum, TAgent> scene)
        {
            if (InTheStart)
                scene.IsInTheStart(scene.Argument.Configurations[Configuration]);
            else
                scene.HasOnlyStates(scene.Argument.Configurations[Configuration]);
        }
    }

    private sealed record Begins(IReadOnlySet<int> Roles) : Obligation("the first stage holds in the start")
    {
        public override void Play<TNum, TAgent>(IScene<TNum, TAgent> scene) => scene.Begins(Roles);
    }

    private sealed record HasACase(string Name, int Stage, IReadOnlySet<int> Roles) : Obligation(Name)
    {
        public override void Play<TNum, TAgent>(IScene<TNum, TAgent> scene) => scene.HasACase(Stage, Roles);
    }

    private sealed record TakesTurn(string Name, int Stage, int Case, IReadOnlySet<int> Roles) : Obligation(Name)
    {
        public override void Play<TNum, TAgent>(IScene<TNum, TAgent> scene) => scene.TakesTurn(Stage, Case, Roles);
    }
}
