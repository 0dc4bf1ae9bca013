using System.CommandLine;
using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Commands;

/// <summary>The options that <c>simulate</c> and <c>sweep</c> share.</summary>
internal static class TrialArguments
{
    public static Func<ParseResult, SimulationOptions> TrialOptions(this Command command)
    {
        var trials = command.Count(
            "--trials", "K", $"The number of runs (default {SimulationOptions.DefaultTrials}).", most: SimulationOptions.MostTrials);
        var maxTime = command.Text(
            "--max-time",
            "T",
            "Give a run up at this parallel time, which is interactions / n (default: a limit that suits the protocol).");
        var firstHit = command.Flag("--first-hit", "Time the first configuration in the goal, even if the goal may fail again.");
        var (seed, threads) = (command.Seed(), command.Threads());
        return parsed => new()
        {
            Trials = (int?)trials(parsed) ?? SimulationOptions.DefaultTrials,
            MaxTime = maxTime(parsed) is { } text ? Time(text) : null,
            FirstHit = firstHit(parsed),
            Seed = seed(parsed),
            Threads = threads(parsed),
        };
    }

    private static double Time(string text) =>
        CommandOptions.Decimal(text) is > 0 and var time
            ? (double)time
            : throw new InputException($"--max-time needs a positive number such as 5000 or 2.5e6, not '{text}'.");
}
