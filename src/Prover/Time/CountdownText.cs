using Ssle.Explorer;

namespace Ssle.Prover;

/// <summary>Puts a countdown into words.</summary>
internal sealed class CountdownText(Notation notation, TableStage stage, Countdown countdown)
{
    private Measure Measure => countdown.Measure;

    public Reason Reason() => new("countdown", $"{Condition()} {Progress()}")
    {
        Time = countdown.Bound(stage),
        Weights = [.. stage.Conjecture.Net.States.Zip(Measure.Weights).Where(one => !one.Second.IsZero)],
        Sets = [.. countdown.Pairings.SelectMany(pairing => (IReadOnlyList<string>[])[notation.Names(pairing.First), notation.Names(pairing.Second)])],
    };

    private static string Amount(Quota quota) =>
        quota.Supply == Supply.One ? "1" : (quota.Supply == Supply.Level ? "m" : "n") + (quota.Divisor == 1 ? "" : $"/{quota.Divisor}");

    private static string Show(Fraction chance) => chance.Denominator.IsOne ? "for certain" : $"with probability {chance.Numerator}/{chance.Denominator} or more";

    private string Condition()
    {
        var offset = countdown.Offset.Sign switch { 0 => "", < 0 => $", minus {-countdown.Offset}", _ => $", plus {countdown.Offset}" };
        var pairings = Notation.Some([.. countdown.Pairings.Select(Sides)], "; or ", "case");
        return $"Let m be {notation.Quantity(Measure.Weights)}{offset}. "
            + $"{(countdown.TopLevel is { } top ? $"Suppose that m ≤ {top}, and that" : "Suppose that")} there are at least {pairings}.";
    }

    private string Sides(Pairing pairing) =>
        $"{Amount(countdown.First)} in {States(pairing.First)} and {Amount(countdown.Second)} "
        + (pairing.IsOneSet ? "there besides any one" : $"in {States(pairing.Second)}");

    private string States(IReadOnlySet<int> states) => states.Count == 1 ? notation.Name(states.First()) : notation.Set(states);

    private string Progress()
    {
        var (moves, undoes) = Measure.Rises ? ("raises", "lowers") : ("lowers", "raises");
        var chance = countdown.Pairings.Min(pairing => countdown.Chance(stage, pairing));
        var levels = countdown.TopLevel is { } top ? $"{top}" : Measure.Weights.Max() is { IsOne: false } heaviest ? $"{heaviest}n" : "n";
        return $"A meeting of two such agents {moves} m {Show(chance)}, and no rule {undoes} it in this stage. "
            + $"The waits at m = 1, …, {levels} add up to at most {countdown.Bound(stage).Formula}.";
    }
}
