using System.Text.Json.Nodes;
using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Commands;

/// <summary>The result of <c>explore</c>, as text and as JSON.</summary>
internal sealed partial record ExploreReport(Problem Problem, ExplorationResult Result, Timing? Timing = null, long? Within = null)
{
    private const int MostStepsShown = 200;

    /// <summary>A refutation stands whatever became of the times; a success that lacks the times asked for does not.</summary>
    public Verdict Verdict => Result.Verdict == Verdict.Holds && WhyNoTime is not null ? Verdict.Inconclusive : Result.Verdict;

    public IEnumerable<string> Notices => Fairness is null ? Problem.Notices : [.. Problem.Notices, Fairness];

    private string Statement => QuestionText.Of(Problem);

    private string? Fairness => QuestionText.Fairness(Problem);

    public JsonObject ToJson()
    {
        var json = JsonOutput.Begin(Problem);
        if (Fairness is not null)
            json["notices"]!.AsArray().Add((JsonNode)Fairness);
        json["verdict"] = Verdict.Word();
        json["question"] = Problem.Question.Word();
        json["statement"] = Statement;
        json["configurations"] = Result.Configurations;
        json["complete"] = Result.IsComplete;
        json["depth"] = Result.Depth;
        json["reductions"] = JsonOutput.Strings(Result.Reductions);
        json["reason"] = Result.StopReason ?? WhyNoTime;
        AddTiming(json);
        JsonOutput.AddRefutation(json, Result.Counterexample, Result.OtherRun);
        return json;
    }

    public void Print(string? traceFile)
    {
        TextOutput.Begin(Headline(), Problem);
        if (Fairness is not null)
            TextOutput.Fact("notice", Fairness);
        TextOutput.Fact("configurations", $"{Result.Configurations:N0}{Extent()}");
        TextOutput.Fact("reductions", string.Join(", ", Result.Reductions));
        if (Result.StopReason is not null)
            TextOutput.Fact("advice", SearchAdvice.For(Problem, SearchAdvice.Simulation));
        if (Timing is not null)
            PrintTiming(Timing);
        if (Holding is not null)
            PrintHolding(Holding);
        PrintCounterexample(traceFile);
    }

    public void PrintCounterexample(string? traceFile)
    {
        if (Result.Counterexample is not { } counterexample)
            return;
        TextOutput.Fact("counterexample",
            $"{Wording.Counted(counterexample.Steps.Count, "step")}, replayed{(traceFile is null ? "" : $", saved as {traceFile}")}");
        if (Result.OtherRun is not null)
            TextOutput.Fact("two answers", "from one input, the first run below stabilizes to false, and the second to true");
        TextOutput.Trace(counterexample, MostStepsShown);
        if (Result.OtherRun is { } otherRun)
            TextOutput.Trace(otherRun, MostStepsShown);
    }

    public string Headline() => Verdict switch
    {
        Verdict.Holds => $"holds: {Statement}.",
        Verdict.Refuted => $"refuted: it is false that {Statement}.",
        _ when Result.StopReason is null => $"inconclusive: {Statement}, but the time was not found, because {WhyNoTime}.",
        _ => $"inconclusive: {QuestionText.Scope(Problem)}, the search stopped because {Result.StopReason}.",
    };

    /// <summary>The result on one line, for a table of sizes.</summary>
    public string Summary() =>
        $"{Verdict.Word()}, {Wording.Counted(Result.Configurations, "configuration")}"
        + (Timing?.Probability is { } probability && Timing.ExpectedInteractions is null ? $"; probability {ShowUncertain(probability)}" : "")
        + (Timing?.ExpectedInteractions is { } expected ? $"; expected interactions {Show(expected)}" : "")
        + (Timing?.DoneWithin is { } doneWithin ? $"; done within {Within:N0}: {Show(doneWithin)}" : "")
        + (HoldingInWords is { } holding ? $"; holding interactions {holding}" : "")
        + ((Result.StopReason ?? WhyNoTime) is { } reason ? $"; stopped because {reason}" : "");

    private string Extent() =>
        Result.IsComplete ? ", all that are reachable"
        : Result.Configurations == 0 ? ""
        : Result.Depth > 0 ? $" so far, all within {Wording.Counted(Result.Depth, "step")} of a start"
        : " so far, all of them starts";
}
