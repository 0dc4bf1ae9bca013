using System.CommandLine;
using System.Text.Json.Nodes;
using Ssle.Explorer;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Commands;

internal sealed class ReplayCommand : Command
{
    public ReplayCommand(Catalog catalog)
        : base(
            "replay",
            "Run a saved trace on the concrete model, step by step, and exit 0 if it shows what it says."
            + "\nExample: ssle replay traces/lemma-4-printed.json"
            + "\nA trace holds no code, so name the file of a C# protocol too: ssle replay trace.json my-protocol.cs")
    {
        var file = new Argument<string>("TRACE") { Description = "A file from `check --traces`, `explore --trace` or a property test." };
        Arguments.Add(file);
        var json = this.Json();
        var budgets = this.Budgets();
        SetAction(parsed =>
        {
            var options = budgets(parsed);
            try
            {
                return Confirm(TraceFile.Read(parsed.GetRequiredValue(file), catalog.Protocols, options.MaxMemory), options, json(parsed));
            }
            catch (TraceRejectedException rejection)
            {
                return Reject(rejection.Message, json(parsed));
            }
        });
    }

    private static int Reject(string reason, bool asJson)
    {
        if (asJson)
        {
            var json = JsonOutput.Begin();
            (json["confirmed"], json["reason"]) = (false, reason);
            JsonOutput.Print(json);
        }
        else
        {
            Console.WriteLine($"rejected: {reason}");
        }

        return ExitCode.Refuted;
    }

    private static int Confirm(Counterexample counterexample, ExploreOptions options, bool asJson)
    {
        // Every other failure is checked again, and so is true of the protocol as it is now.
        if (counterexample is { DiffersFromRecord: true, Failure: Failure.PropertyFailed })
            return Reject($"the steps run, but not as they did. {Counterexample.OtherStates} Use an ssle built from the tested code.", asJson);
        var (verdict, search) = ProgressBar.Around(progress => Exploration.Confirm(counterexample, options with { Progress = progress }));
        if (verdict == Verdict.Refuted)
            return Reject("the steps run, but the trace is wrong about their end: some run from there still succeeds.", asJson);
        if (asJson)
        {
            var json = JsonOutput.Begin(counterexample.Subject);
            if (counterexample.DiffersFromRecord)
                json["notices"]!.AsArray().Add((JsonNode)Counterexample.OtherStates);
            json["confirmed"] = verdict == Verdict.Holds ? true : null;
            json["reason"] = search?.StopReason;
            json["failure"] = counterexample.Failure.Word();
            json["steps"] = counterexample.Steps.Count;
            json["conclusion"] = counterexample.Conclusion;
            json["why"] = counterexample.Diagnosis.ToJson();
            json["configurations"] = search?.Configurations;
            JsonOutput.Print(json);
            return ExitCode.Of(verdict);
        }

        var andShows = counterexample.Failure is Failure.PropertyFailed or Failure.None ? "" : " and shows what it says";
        TextOutput.Begin(
            verdict == Verdict.Holds
                ? $"confirmed: the trace runs for {Wording.Counted(counterexample.Steps.Count, "step")}{andShows}."
                : $"inconclusive: the steps run, but the search from their end stopped because {search?.StopReason}.",
            counterexample.Subject);
        if (counterexample.DiffersFromRecord)
            TextOutput.Fact("notice", Counterexample.OtherStates);
        if (search is not null)
            TextOutput.Fact("searched from its end",
                $"{Wording.Counted(search.Configurations, "configuration")}; reductions: {string.Join(", ", search.Reductions)}");
        if (verdict == Verdict.Holds)
            TextOutput.Trace(counterexample, int.MaxValue);
        return ExitCode.Of(verdict);
    }
}
