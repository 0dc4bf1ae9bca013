using System.Text.Json.Nodes;
using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Commands;

/// <summary>The result of <c>simulate</c>, or of one cell of a sweep, as text and as JSON.</summary>
/// <param name="result">The trials.</param>
/// <param name="isFollowed">Whether a plot or a history was asked for.</param>
internal sealed class SimulationReport(SimulationResult result, bool isFollowed = false)
{
    private static readonly (double Fraction, string Name)[] Quantiles =
        [(0.1, "10% done by"), (0.5, "median"), (0.9, "90% done by"), (0.99, "99% done by")];

    private readonly Experiment experiment = result.Experiment;

    public IEnumerable<string> Notices
    {
        get
        {
            if (experiment.IsFirstHit)
                yield return "These are times to the first configuration in the goal. The goal may fail again later.";
            if (result.Count(TrialEnd.FinishedBy) is > 0 and var late)
                yield return $"{Trials(late)} may have been stable before that could be shown, so the times are upper bounds.";
            if (result.Stop == Stop.OutOfMemory)
                yield return "One trial alone needs more memory than the budget, which --max-memory sets.";
            if (result.Count(TrialEnd.Unconfirmed) > 0)
                yield return "If the goal cannot be shown to stay true, --first-hit gives the time at which it first holds.";
            foreach (var name in isFollowed ? experiment.Unobservable : [])
                yield return $"The observable '{name}' reads an array of agents, so it is left out at this n. Write it with Observable.OfCounts.";
        }
    }

    private bool IsAllFinished => result.Finished == result.Trials.Count;

    public JsonObject ToJson()
    {
        var json = JsonOutput.Begin(experiment.Problem);
        json["notices"] = JsonOutput.Strings(experiment.Notices.Concat(Notices));
        json["verdict"] = result.Verdict.Word();
        json["measure"] = experiment.IsFirstHit ? "first-hit" : "stabilization";
        json["assumesStableSet"] = experiment.ReliesOnDeclaration;
        json["startDistribution"] = result.Distribution?.Word();
        json["seed"] = experiment.Options.Seed;
        json["maxTime"] = experiment.Limit.Time;
        json["maxSteps"] = experiment.Limit.Steps;
        json["interrupted"] = result.Stop == Stop.Interrupted;
        json["outOfMemory"] = result.Stop == Stop.OutOfMemory;
        json["trials"] = result.Trials.Count;
        json["stabilized"] = experiment.IsFirstHit ? null : result.Finished;
        json["finished"] = result.Finished;
        json["upperBounds"] = result.Count(TrialEnd.FinishedBy);
        json["outOfTime"] = result.Count(TrialEnd.OutOfTime);
        json["unconfirmed"] = result.Count(TrialEnd.Unconfirmed);
        json["stuck"] = result.Count(TrialEnd.Stuck);
        json["totalInteractions"] = JsonNode.Parse($"{result.TotalInteractions}");
        json["confidence"] = Statistics.DefaultConfidence;
        json["finishProbability"] = ToJson("value", result.FinishProbability());
        json["parallelTime"] = ToJson("mean", result.MeanTime(), !result.HasUpperBounds);
        json["quantiles"] = new JsonObject(Quantiles.Select(one =>
            KeyValuePair.Create($"{one.Fraction}", (JsonNode?)ToJson("value", result.TimeQuantile(one.Fraction), !result.HasUpperBounds))));
        return json;
    }

    public void Print()
    {
        TextOutput.Begin($"{result.Verdict.Word()}: {Headline()}.", experiment.Problem);
        foreach (var notice in experiment.Notices.Except(experiment.Problem.Notices).Concat(Notices))
            TextOutput.Fact("notice", notice);
        SimulationWords.TellStarts(result);
        TextOutput.Fact("trials", $"{result.Trials.Count:N0}, seed {experiment.Options.Seed}, each for at most {experiment.Limit}");
        Tell(TrialEnd.OutOfTime, "out of time", "reached the limit before the goal held for good; --max-time sets it");
        Tell(TrialEnd.Unconfirmed, "unconfirmed", "reached the limit with the goal met, but it could not be shown to stay so");
        Tell(TrialEnd.Stuck, "stuck", "ended with the goal unmet, where no meeting changes anything");
        if (!IsAllFinished && !result.WasInterrupted)
            TextOutput.Fact("chance to finish", SimulationWords.Chance(result.FinishProbability()));
        var whyNoMean = IsAllFinished ? "the trial that was under way may be far longer than the others" : "not every trial finished";
        if (result.Trials.Count > 0)
            TextOutput.Fact("mean parallel time", result.MeanTime() is { } mean ? Show(mean) : $"unknown, since {whyNoMean}");

        // A quantile needs a trial on either side of it.
        foreach (var (fraction, name) in Quantiles.Where(one => Math.Min(one.Fraction, 1 - one.Fraction) * result.Trials.Count > 0.999))
        {
            if (result.TimeQuantile(fraction) is { } quantile)
                TextOutput.Fact(name, Show(quantile));
        }

        TextOutput.Fact("interactions in all", $"{result.TotalInteractions:N0}");
    }

    private static string Trials(int count) => Wording.Counted(count, "trial");

    private static JsonObject? ToJson(string name, Estimate? estimate, bool hasInterval = true) =>
        estimate is { } known
            ? new()
            {
                [name] = JsonOutput.Number(known.Value),
                ["low"] = hasInterval ? JsonOutput.Number(known.Low) : null,
                ["high"] = hasInterval ? JsonOutput.Number(known.High) : null,
            }
            : null;

    private string Show(Estimate time) => SimulationWords.Time(time, result.HasUpperBounds);

    private string Headline() =>
        result.Stop is not { } stop ? SimulationWords.Outcome(result)
        : $"{SimulationWords.Reason(stop)} after {result.Trials.Count:N0} of {Trials(experiment.Options.Trials)}"
            + (result.Trials.Count > 0 ? $"; {SimulationWords.Outcome(result)}" : $" {QuestionText.Scope(experiment.Problem)}");

    private void Tell(TrialEnd end, string label, string meaning)
    {
        if (result.Count(end) is > 0 and var count)
            TextOutput.Fact(label, $"{Trials(count)} {meaning}");
    }
}
