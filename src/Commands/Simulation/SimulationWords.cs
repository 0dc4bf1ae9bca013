using Ssle.Explorer;
using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Commands;

/// <summary>The phrases that <c>simulate</c> and <c>sweep</c> share.</summary>
internal static class SimulationWords
{
    /// <summary>What the trials showed, in a sentence that is true when read alone: it names the sizes, the options and the start.</summary>
    public static string Outcome(params IReadOnlyList<SimulationResult> results)
    {
        var (experiment, problem) = (results[0].Experiment, results[0].Experiment.Problem);
        Problem[] problems = [.. results.Select(result => result.Experiment.Problem).OrderBy(one => one.LongN)];
        var (trials, finished) = (results.Sum(result => result.Trials.Count), results.Sum(result => result.Finished));
        var stuck = results.Sum(result => result.Count(TrialEnd.Stuck));

        // A run cannot show that other runs from its input give the same answer.
        var goal = WellSpecification.IsAsked(problem) ? "all agents give one answer"
            : string.Join(", or at another n, ", problems.Select(one => one.GoalDescription).Distinct());
        return $"{finished:N0} of {Wording.Counted(trials, "trial")} {QuestionText.Scope(problems)}, from {experiment.Start}"
            + (problem.HasAdversary ? " and with the adversary's choices drawn at random" : "")
            + $", {(experiment.IsFirstHit ? "reached a configuration in which" : "stabilized so that")} {goal}"
            + (experiment.ReliesOnDeclaration && finished > 0 ? ", if no run leaves the set that the protocol declares stable" : "")
            + (stuck > 0 ? $"; {stuck:N0} got stuck and never will" : "")
            + (trials - finished - stuck is > 0 and var open ? $"; {open:N0} reached the time limit first" : "");
    }

    /// <summary>Names the distribution that the starts came from, unless there is only one start.</summary>
    public static void TellStarts(params IEnumerable<SimulationResult> results)
    {
        foreach (var words in results.Select(result => result.Distribution?.InWords()).OfType<string>().Distinct())
            TextOutput.Fact("starts", words);
    }

    public static string Reason(Stop stop) => stop == Stop.Interrupted ? "interrupted" : "out of memory";

    public static string Time(Estimate time, bool isUpperBound) =>
        isUpperBound
            ? $"{Time(time.Value)}  (from upper bounds, so with no interval)"
            : Time(time.Value) + (time.Low > 0, double.IsFinite(time.High)) switch
            {
                (true, true) => $"  (95%: {Time(time.Low)} to {Time(time.High)})",
                (true, false) => $"  (95%: at least {Time(time.Low)})",
                (false, true) => $"  (95%: at most {Time(time.High)})",
                _ => "  (too few trials for an interval)",
            };

    public static string Chance(Estimate chance)
    {
        // With enough digits that what is short of 1 does not print as 1.
        var digits = 3 + (chance.Value is > 0.99 and < 1 ? (int)-Math.Log10(1 - chance.Value) : 0);
        return $"{Rounded(chance.Value)}  (95%: {Rounded(chance.Low)} to {Rounded(chance.High)})";

        string Rounded(double value) => value.ToString($"G{digits}", System.Globalization.CultureInfo.InvariantCulture);
    }

    private static string Time(double time) => time >= 1000 ? $"{time:N0}" : $"{time:G4}";
}
