using System.Text.Json.Nodes;
using Ssle.Model;

namespace Ssle.Commands;

/// <summary>The result of <c>explore</c> at several sizes, up to the first that is refuted.</summary>
internal sealed class SizesReport
{
    private const int MostNotices = 8;
    private readonly List<ExploreReport> reports = [];
    private readonly List<(int N, string Reason)> skipped = [];

    // The first size that an interrupt left out.
    private readonly int? unvisited;

    /// <exception cref="InputException">The start exists at none of the sizes, or the input is bad in another way.</exception>
    public SizesReport(int[] sizes, Func<int, ExploreReport> explore, CancellationToken cancellation)
    {
        foreach (var n in sizes.TakeWhile(_ => reports is not [.., { Verdict: Verdict.Refuted }]))
        {
            if (cancellation.IsCancellationRequested && reports.Count > 0)
            {
                unvisited = n;
                break;
            }

            try
            {
                reports.Add(explore(n));
            }
            catch (InputException error) when (error.InnerException is UndefinedStart)
            {
                skipped.Add((n, error.Message));
            }
        }

        if (reports.Count == 0)
            throw new InputException($"There is no start at any of these sizes. {skipped[0].Reason}");
    }

    public ExploreReport Last => reports[^1];

    public Verdict Verdict =>
        Last.Verdict == Verdict.Refuted ? Verdict.Refuted
        : unvisited is null && reports.TrueForAll(report => report.Verdict == Verdict.Holds) ? Verdict.Holds
        : Verdict.Inconclusive;

    public JsonObject ToJson()
    {
        var json = JsonOutput.Begin();
        json["verdict"] = Verdict.Word();
        json["sizes"] = new JsonArray([.. reports.Select(report => report.ToJson())]);
        json["skipped"] = new JsonArray([.. skipped.Select(size => new JsonObject { ["n"] = size.N, ["reason"] = size.Reason })]);
        return json;
    }

    public void Print(string? traceFile)
    {
        Console.WriteLine(Headline());
        var common = Last.Notices.Where(notice => reports.TrueForAll(report => report.Notices.Contains(notice))).ToList();
        common.ForEach(notice => TextOutput.Fact("notice", notice));
        TextOutput.Fact("reductions", string.Join(", ", reports.SelectMany(report => report.Result.Reductions).Distinct()));
        var lines = reports.Select(report => (report.Problem.N, Text: report.Summary(), Notices: report.Notices.Except(common)))
            .Concat(skipped.Select(size => (size.N, Text: $"no start: {size.Reason}", Notices: Enumerable.Empty<string>())));
        var noticesOfOneSize = 0;
        foreach (var (n, text, notices) in lines.OrderBy(line => line.N))
        {
            TextOutput.Fact($"n = {n}", text);
            foreach (var notice in notices.Where(_ => noticesOfOneSize++ < MostNotices))
                TextOutput.Fact("  notice", notice);
        }

        if (noticesOfOneSize > MostNotices)
            TextOutput.Fact("notice", $"There are {noticesOfOneSize - MostNotices:N0} more notices about single sizes; --json has them all.");
        Last.PrintCounterexample(traceFile);
    }

    private string Headline()
    {
        if (Verdict == Verdict.Refuted)
            return Last.Headline();
        if (Verdict == Verdict.Holds)
            return $"holds: {QuestionText.Of([.. reports.Select(report => report.Problem)])}.";
        var unfinished = reports.Where(report => report.Verdict != Verdict.Holds).Select(report => report.Problem);
        return unvisited is { } n
            ? $"inconclusive: the search of {Last.Problem.ProtocolName} was interrupted, and did not reach n = {n}."
            : $"inconclusive: {QuestionText.Scope([.. unfinished])}, the work did not finish.";
    }
}
