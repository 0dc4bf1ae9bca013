using System.Globalization;
using System.Numerics;
using nietras.SeparatedValues;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>What the figures show of one cell. Its options are ρ and those that are swept. It has no mean if a trial is unfinished.</summary>
internal sealed record SweepRow(string Protocol, long N, IReadOnlyList<Parameter> Options, double? Bits, Estimate? Mean, bool IsUpperBound = false)
{
    public const string Rho = "rho";

    public static SweepRow Of(SimulationResult result, IEnumerable<string> swept)
    {
        var problem = result.Experiment.Problem;
        var bits = result.Experiment.StateCount is { } states ? BigInteger.Log(states, 2) : (double?)null;
        var options = swept.Prepend(Rho).SelectMany(name => problem.Parameters.Where(one => one.Name == name));
        return new(problem.ProtocolName, problem.LongN, [.. options], bits, result.MeanTime(), result.HasUpperBounds);
    }

    public string? ValueOf(string option) => Options.FirstOrDefault(one => one.Name == option).Value;
}

/// <summary>trials.csv and summary.csv.</summary>
internal static class SweepTables
{
    private const string Format = "1";
    private const int MostBytes = 1 << 24;

    private static readonly HashSet<string> OwnColumns = new(
        "protocol n rho bits trials finished upper_bounds mean low high median q90 format trial end interactions parallel_time".Split(' '),
        StringComparer.OrdinalIgnoreCase);

    public static void Write(string folder, IReadOnlyList<SimulationResult> results, IReadOnlyList<string> swept)
    {
        var cells = results.Select(result => (Result: result, Row: SweepRow.Of(result, swept))).ToList();
        CsvFile.Write(
            Path.Combine(folder, Sweep.TrialsFile),
            cells.SelectMany(cell => cell.Result.Trials.Select((trial, number) => OfTrial(cell.Row, number, trial).Concat(Last(cell.Row)))));
        CsvFile.Write(Path.Combine(folder, Sweep.SummaryFile), cells.Select(cell => OfCell(cell.Result, cell.Row).Concat(Last(cell.Row))));

        // The options come after the columns that every sweep has, so that those keep their places.
        IEnumerable<(string, object?)> Last(SweepRow row) =>
            swept.Select(name => (OwnColumns.Contains(name) ? $"option_{name}" : CsvFile.Text(name), (object?)row.ValueOf(name)))
                .Prepend(("format", Format));
    }

    /// <summary>The summary of a finished sweep.</summary>
    public static IReadOnlyList<SweepRow> Read(string folder)
    {
        var path = Path.Combine(folder, Sweep.SummaryFile);
        var lines = new Place(path).RequireDecoded(TextFile.Read(path, MostBytes).Text).Split('\n')
            .Where(line => line.AsSpan().ContainsAnyExcept(" \t,;"));
        List<SweepRow> rows = [];
        try
        {
            using var reader = Sep
                .Reader(options => options with { Unescape = true, Trim = SepTrim.All, ColNameComparer = StringComparer.OrdinalIgnoreCase })
                .FromText(string.Join('\n', lines));
            foreach (var row in reader)
            {
                if (row["format"].ToString() != Format)
                    throw new FormatException($"its format is '{row["format"].ToString()}', and this version reads {Format}");
                Estimate? mean = Number(row, "mean") is { } value
                    ? new(value, Number(row, "low") ?? 0, Number(row, "high") ?? double.PositiveInfinity)
                    : null;
                var isUpperBound = reader.Header.TryIndexOf("upper_bounds", out _) && Number(row, "upper_bounds") > 0;
                List<Parameter> options = [];
                foreach (var column in reader.Header.ColNames.Where(name => !OwnColumns.Contains(name)).Prepend(SweepRow.Rho))
                    options.AddRange(row[column].Span.IsEmpty ? [] : [new(column, row[column].ToString())]);
                rows.Add(new(row["protocol"].ToString(), row["n"].Parse<long>(), options, Number(row, "bits"), mean, isUpperBound));
            }
        }
        catch (Exception error) when (error is InvalidDataException or FormatException or OverflowException or KeyNotFoundException
            or ArgumentException or NotSupportedException)
        {
            var cause = error is KeyNotFoundException
                ? $"its first line has no column {error.Message}"
                : $"row {rows.Count + 1}: {error.Message.TrimEnd('.')}";
            throw new InputException($"Cannot read {path}: {cause}. A finished sweep writes it, and writes it again if repeated.", error);
        }

        // If n and ρ tell the rows apart, any other column is one that a reader has added.
        if (rows.DistinctBy(row => (row.Protocol, row.N, row.ValueOf(SweepRow.Rho))).Count() == rows.Count)
            rows = rows.ConvertAll(row => row with { Options = [.. row.Options.Where(option => option.Name == SweepRow.Rho)] });
        return rows.Count > 0 ? rows : throw new InputException($"{path} has no rows. Repeat its sweep to write it again.");

        static double? Number(SepReader.Row row, string column) =>
            row[column].Span.IsEmpty ? null : double.Parse(row[column].Span, NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    private static (string, object?)[] OfTrial(SweepRow row, int number, Trial trial) =>
    [
        ("n", row.N), ("rho", row.ValueOf(SweepRow.Rho)), ("trial", number), ("end", trial.End.Word()),
        ("interactions", trial.LongInteractions), ("parallel_time", (double)trial.LongInteractions / row.N),
    ];

    private static (string, object?)[] OfCell(SimulationResult result, SweepRow row) =>
    [
        ("protocol", CsvFile.Text(row.Protocol)),
        ("n", row.N), ("rho", row.ValueOf(SweepRow.Rho)), ("bits", Rounded(row.Bits)),
        ("trials", result.Trials.Count), ("finished", result.Finished), ("upper_bounds", result.Count(TrialEnd.FinishedBy)),
        ("mean", Rounded(row.Mean?.Value)), ("low", Rounded(row.IsUpperBound ? null : row.Mean?.Low)), ("high", Rounded(row.Mean?.High)),
        ("median", Rounded(result.TimeQuantile(0.5)?.Value)), ("q90", Rounded(result.TimeQuantile(0.9)?.Value)),
    ];

    private static string? Rounded(double? value) =>
        value is { } number && double.IsFinite(number) ? number.ToString("G10", CultureInfo.InvariantCulture) : null;
}
