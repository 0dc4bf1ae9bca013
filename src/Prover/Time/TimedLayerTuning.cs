namespace Ssle.Prover;

/// <summary>Brings the bound of a timed layer down, one change at a time. A change is kept if the solver still accepts the timed layer.</summary>
internal sealed class TimedLayerTuning(TimedLayerSearch search, TimedLayer found)
{
    private const int SmallConstant = 2, TypicalSize = 1_000;

    private static readonly (Func<Countdown, int> Get, Func<Countdown, int, Countdown> Set)[] Constants =
    [
        (one => one.First.Divisor, (one, value) => one with { First = one.First with { Divisor = value } }),
        (one => one.Second.Divisor, (one, value) => one with { Second = one.Second with { Divisor = value } }),
        (one => one.TopLevel ?? 1, (one, value) => one with { TopLevel = value }),
    ];

    private TimedLayer layer = found;

    private TableStage Stage => search.Stage;

    private int Largest => layer.Countdowns.SelectMany(one => Constants.Select(constant => constant.Get(one))).Append(1).Max();

    private IEnumerable<int> Places => Enumerable.Range(0, layer.Countdowns.Count);

    /// <param name="ladder">The orders that it may take, up to the one at which it was found.</param>
    public TimedLayer Tune(CountdownShape[][] ladder)
    {
        DropCountdowns();
        while (ladder is [.., var lower, _] && Recast(layer, lower) is { } faster)
            (layer, ladder) = (faster, ladder[..^1]);
        Polish(ladder);

        // The first measures that served may need large constants. A search that allows only small ones finds others.
        CountdownShape[] strict = [.. ladder[^1].Select(shape => shape with { Generous = SmallConstant })];
        if (Largest > SmallConstant && layer is var first && Recast(layer with { Countdowns = [] }, strict) is { } second)
        {
            layer = second;
            Polish([.. ladder[..^1], strict]);
            layer = layer.Bound(Stage).At(TypicalSize) < first.Bound(Stage).At(TypicalSize) ? layer : first;
        }

        // The reason is plainer without the firings, if it can do without.
        search.CountsFirings = false;
        Try(layer.Countdowns);
        return layer;
    }

    /// <summary>The least value from 1 to <paramref name="known"/> that passes a test, which that one does.</summary>
    private static void Least(int known, Func<int, bool> passes)
    {
        for (var failed = 0; known - failed > 1 + (known / 16);)
        {
            var value = Math.Min(Math.Max(1, 2 * failed), (failed + known) / 2);
            (failed, known) = passes(value) ? (failed, value) : (value, known);
        }
    }

    private static Countdown AtMost(Countdown countdown, int most) =>
        Constants.Aggregate(countdown, (one, constant) => constant.Get(one) > most ? constant.Set(one, most) : one);

    private void Polish(CountdownShape[][] ladder)
    {
        DropCountdowns();
        foreach (var place in Places)
        {
            Quicken(place, ladder);
            DropPairings(place, slowOnly: true);
        }

        LowerConstants();
        DropCountdowns();
        foreach (var place in Places)
            DropPairings(place, slowOnly: false);

        // With fewer pairings, the levels may begin higher up.
        LowerConstants();
    }

    /// <summary>All together first, since one constant can often be made small at a great cost to another.</summary>
    private void LowerConstants()
    {
        var generous = layer.Countdowns;
        Least(Largest, most => Try(generous.Select(one => AtMost(one, most))));
        foreach (var (get, set) in Constants)
        {
            foreach (var place in Places)
                Least(get(layer.Countdowns[place]), value => Try(place, set(layer.Countdowns[place], value)));
        }
    }

    /// <summary>Takes the lowest shape that serves, and no weight that the timed layer's own rules do not need.</summary>
    private void Quicken(int place, CountdownShape[][] ladder)
    {
        var countdown = layer.Countdowns[place];
        var measure = countdown.Measure;
        var shape = ladder[^1].First(one => (one.Fewer, one.More) == (countdown.First.Supply, countdown.Second.Supply));
        var light = search.Trim(measure, layer.Rules);
        if (!light.Weights.SequenceEqual(measure.Weights) && shape.With(light, Stage) is { Pairings.Count: > 0 } lighter && Try(place, lighter))
            measure = light;
        if (layer.Countdowns.Count > 1)
            _ = ladder[..^1].SelectMany(shapes => shapes).Distinct().Any(lower => Try(place, lower.With(measure, Stage)));
    }

    private void DropCountdowns()
    {
        foreach (var countdown in layer.Countdowns.OrderBy(one => one.Measure.Paces(Stage).Count).ToList())
            Try(layer.Countdowns.Where(other => !ReferenceEquals(other, countdown)));
    }

    private void DropPairings(int place, bool slowOnly)
    {
        var (first, paces) = (layer.Countdowns[place], layer.Countdowns[place].Measure.Paces(Stage));
        var pairings = first.Pairings.Select(pairing => (Pairing: pairing, Pace: pairing.Slowest(paces))).ToList();
        var best = pairings.Max(one => one.Pace);
        foreach (var (pairing, _) in pairings.Where(one => !slowOnly || one.Pace != best).OrderBy(one => (one.Pace, one.Pairing.Parties.Count())))
        {
            if (layer.Countdowns[place] is { Pairings.Count: > 1 } countdown)
                Try(place, countdown with { Pairings = [.. countdown.Pairings.Where(other => other != pairing)] });
        }
    }

    private TimedLayer? Recast(TimedLayer known, CountdownShape[] shapes) => Patience.Try(() => search.Recast(known, shapes));

    private bool Try(int place, Countdown countdown) => Try(layer.Countdowns.Select((other, index) => index == place ? countdown : other));

    private bool Try(IEnumerable<Countdown> countdowns)
    {
        var changed = layer with { Countdowns = [.. countdowns] };
        var holds = Patience.Try(() => search.Check(ref changed) is null);
        layer = holds ? changed : layer;
        return holds;
    }
}
