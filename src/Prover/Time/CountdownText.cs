namespace Ssle.Prover;

/// <summary>Puts a countdown into words.</summary>
internal sealed class CountdownText(Notation notation, TableStage stage, Countdown countdown)
{
    private Measure Measure => countdown.Measure;

    public Reason Reason() => new("countdown", $"{Condition()} {Progress()}")
    {
        Time = countdown.Bound(stage),
        Weights = [.. stage.Conjecture.Net.States.Zip(Measure.Weights).Where(one => !one.Second.IsZero)],
        Sets = [.. countdown.Pairings.SelectMany(pairing => new[] { pairing.First, pairing.Second }).Select(notation.Names)],
    };

    private static string Amount(Quota quota) =>
        quota.Supply == Supply.One ? "1" : (quota.Supply == Supply.Level ? "m" : "n") + (quota.Divisor == 1 ? "" : $"/{quota.Divisor}");

    private string Condition()
    {
        var offset = countdown.Offset.Sign switch { 0 => "", < 0 => $", minus {-countdown.Offset}", _ => $", plus {countdown.Offset}" };
        var pairings = Notation.Some([.. countdown.Pairings.Select(Sides)], "; or ", "case");
        return $"Let m be {notation.Quantity(Measure.Weights)}{offset}. "
            + $"{(countdown.TopLevel is { } top ? $"Suppose that m ≤ {top}, and that" : "Suppose that")} {pairings}.";
    }

    private string Sides(Pairing pairing) =>
        $"at least {Amount(countdown.First)} of the agents in {States(pairing.First)} can meet at least {Amount(countdown.Second)} of "
        + (pairing.IsOneSet ? "the others there" : $"those in {States(pairing.Second)}");

    private string States(IReadOnlySet<int> states) => states.Count == 1 ? notation.Name(states.First()) : notation.Set(states);

    private string Progress()
    {
        var paces = Measure.Paces(stage);
        var (above, below) = countdown.Pairings.Min(pairing => pairing.Slowest(paces));
        var (pace, likely) = below.IsOne ? ("1", "") : ($"{above}/{below}", $" with probability {above}/{below} or more");
        var effect = Measure.Direction switch
        {
            Direction.Falls => $"lowers m{likely}, and no rule raises it",
            Direction.Rises => $"raises m{likely}, and no rule lowers it",
            _ => $"lowers m by {pace} or more in the mean, and no meeting raises it in the mean",
        };
        var levels = countdown.TopLevel is { } top ? $"{top}" : Measure.Weights.Max() is { IsOne: false } heaviest ? $"{heaviest}n" : "n";
        return $"Such a meeting {effect} in this stage. "
            + $"The mean waits for one, at m = 1, …, {levels}, add up to at most {countdown.Bound(stage).Formula} interactions.";
    }
}
