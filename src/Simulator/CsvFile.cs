using System.Globalization;
using nietras.SeparatedValues;
using Ssle.Formats;

namespace Ssle.Simulator;

/// <summary>Writes tables with commas and a decimal point.</summary>
internal static class CsvFile
{
    /// <summary>A user's text as a cell. A spreadsheet would run a name such as =A1 as a formula, but -1 is just a number.</summary>
    public static string Text(string text) =>
        text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] && !long.TryParse(text, CultureInfo.InvariantCulture, out _) ? $"'{text}" : text;

    public static void Write(string path, IEnumerable<IEnumerable<(string Column, object? Value)>> rows) =>
        WholeFile.WriteText(path, text =>
        {
            using var writer = Sep.New(',').Writer(options => options with { Escape = true }).To(text, leaveOpen: true);
            foreach (var cells in rows)
            {
                using var row = writer.NewRow();
                foreach (var (column, value) in cells)
                    row[column].Set(Convert.ToString(value, CultureInfo.InvariantCulture));
            }
        });
}
