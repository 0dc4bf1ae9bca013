using System.Text.Json.Nodes;
using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Commands;

// The probabilities and times of the Markov analysis.
internal sealed partial record ExploreReport
{
    private const int MostOutcomesShown = 10;

    public HoldingTime? Holding { get; init; }

    private string? WhyNoTime => Timing?.StopReason ?? Holding?.StopReason;

    /// <summary>Null unless it was asked for and found.</summary>
    private string? HoldingInWords =>
        Holding?.ExpectedInteractions is { } expected ? Show(expected)
        : Holding is { StopReason: null } ? "infinite, since the goal may hold for ever from every start"
        : null;

    /// <summary>A JSON number is read as a double, so the digits are also given as text, which has no limit of range.</summary>
    private static JsonObject? ToJson(Quantity? quantity)
    {
        if (quantity is null)
            return null;
        var json = new JsonObject
        {
            ["value"] = JsonOutput.Number(quantity.IsTight ? quantity.Value : null),
            ["low"] = JsonOutput.Number(quantity.Low),
            ["high"] = JsonOutput.Number(quantity.High),
        };
        if (quantity.IsTight)
            (json["decimal"], json["error"]) = (quantity.ToString(), quantity.Error);
        if (quantity.Exact is { } exact)
            json["exact"] = exact;
        return json;
    }

    private static string Show(Quantity quantity) =>
        quantity.Exact is { } exact ? (exact.Contains('/', StringComparison.Ordinal) ? $"{exact} ≈ {quantity}" : exact)
        : quantity.Low == quantity.High || !quantity.IsTight ? quantity.ToString()
        : $"{quantity} (error at most {quantity.Error})";

    /// <summary>For a probability that the graph shows to be below 1, which its digits may not.</summary>
    private static string ShowUncertain(Quantity probability) => Show(probability) + (probability.ToString() == "1" ? ", but below 1" : "");

    private static JsonObject ToJson(RunOutcome outcome) => new()
    {
        ["configuration"] = outcome.Configuration,
        ["configurations"] = outcome.Configurations,
        ["success"] = outcome.IsSuccess,
        ["probability"] = ToJson(outcome.Probability),
    };

    private static void PrintOutcomes(Timing timing)
    {
        if (timing.WhyNoOutcomes is { } reason)
            TextOutput.Fact("notice", $"The outcomes have no probabilities, because {reason}.");
        if (timing.OutcomeCount < 2)
            return;
        var shown = timing.OutcomeCount > MostOutcomesShown ? $"; the {MostOutcomesShown} likeliest follow, and --json has more" : "";
        TextOutput.Fact("outcomes", $"a run from that start ends in one of {timing.OutcomeCount:N0} ways{shown}");
        foreach (var outcome in timing.Outcomes.Take(MostOutcomesShown))
        {
            var others = Wording.Counted(outcome.Configurations - 1, "other configuration");
            var cycle = outcome.Configurations > 1 ? $" and {others}, among which it moves for ever" : "";
            TextOutput.Fact("", $"{outcome.Configuration}{cycle}{(outcome.IsSuccess ? "" : " (fails)")}: {ShowUncertain(outcome.Probability)}");
        }
    }

    private void AddTiming(JsonObject json)
    {
        if (Timing is not null)
        {
            json["probability"] = ToJson(Timing.Probability);
            json["expectedInteractions"] = ToJson(Timing.ExpectedInteractions);
            json["worstStart"] = Timing.WorstStart;
            json["outcomes"] = Timing.OutcomeCount == 0 ? null : new JsonArray([.. Timing.Outcomes.Select(ToJson)]);
            json["outcomeCount"] = Timing.OutcomeCount == 0 ? null : Timing.OutcomeCount;
            if (Timing.WhyNoOutcomes is { } reason)
                json["outcomesReason"] = reason;
        }

        if (ToJson(Timing?.DoneWithin) is { } doneWithin)
        {
            doneWithin["interactions"] = Within;
            doneWithin["start"] = Timing!.DoneWithinStart;
            json["doneWithin"] = doneWithin;
        }

        // Null would say that the goal may hold for ever, so an analysis that was stopped has no key.
        if (HoldingInWords is not null)
            (json["holdingInteractions"], json["holdingStart"]) = (ToJson(Holding!.ExpectedInteractions), Holding.Start);
    }

    private void PrintHolding(HoldingTime holding)
    {
        if (HoldingInWords is { } words)
            TextOutput.Fact("holding interactions", words);
        if (holding.Start is { } start)
            TextOutput.Fact("fails soonest from", start);
        if (holding.StopReason is { } reason && Verdict == Verdict.Refuted)
            TextOutput.Fact("notice", $"The holding time was not found, because {reason}.");
    }

    private void PrintTiming(Timing timing)
    {
        if (timing.Probability is { } probability)
        {
            TextOutput.Fact("probability", timing.ExpectedInteractions is null ? ShowUncertain(probability) : Show(probability));
            TextOutput.Fact("expected interactions",
                timing.ExpectedInteractions is { } expected ? Show(expected) : "infinite, since the probability is below 1");
        }

        if (timing.ExpectedInteractions is { IsTight: true } known)
            TextOutput.Fact("parallel time", known.Over(Problem.N));
        if (timing.WorstStart is { } start)
            TextOutput.Fact("worst start", start);
        PrintOutcomes(timing);
        if (timing.DoneWithin is { } doneWithin)
            TextOutput.Fact($"done within {Within:N0}", $"with probability {Show(doneWithin)}, from {timing.DoneWithinStart}");
        if (timing.StopReason is { } reason && Verdict == Verdict.Refuted)
            TextOutput.Fact("notice", $"The probability was not found, because {reason}.");
    }
}
