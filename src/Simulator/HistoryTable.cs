using System.Globalization;
using Ssle.Formats;

namespace Ssle.Simulator;

/// <summary>A run as a table: the parallel time, and then a column for each state or observable.</summary>
internal static class HistoryTable
{
    public const int MostStates = 1024;
    private const string Time = "time";

    public static void Write(string path, IReadOnlyList<Chart> panels)
    {
        HashSet<string> taken = [Time];
        var curves = panels.SelectMany(panel => panel.Series.Select(curve => (Column: Column(panel, curve), curve.Points))).ToList();
        CsvFile.Write(path, curves[0].Points.Select((moment, row) =>
            curves.Select(curve => (curve.Column, (object?)Cell(curve.Points[row].Y))).Prepend((Time, moment.X))));

        // Among several panels, a curve's name such as "median" says little alone.
        string Column(Chart panel, ChartSeries curve)
        {
            var name = CsvFile.Text(panels.Count == 1 || curve.Name == panel.YLabel ? curve.Name : $"{panel.YLabel}: {curve.Name}");
            return Enumerable.Range(1, int.MaxValue).Select(copy => copy == 1 ? name : $"{name} ({copy})").First(taken.Add);
        }
    }

    private static string Cell(double value) =>
        double.IsFinite(value) ? value.ToString(double.IsInteger(value) ? "F0" : "R", CultureInfo.InvariantCulture) : "";
}
