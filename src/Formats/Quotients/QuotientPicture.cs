using System.Globalization;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>A quotient cut down to what a page can show. If need be it drops the counts of agents, and then rounds numbers to ranges.</summary>
internal static class QuotientPicture
{
    // Once boxes must be merged anyway, they are merged until the arrows can be followed.
    private const int FewBoxes = 30, FewArrows = 60;

    public static Diagram Of(Quotient quotient, CancellationToken cancellation = default)
    {
        var diagram = quotient.Classes.Count <= Diagram.MostBoxes && quotient.Whole() is { Fits: true } whole
            ? whole
            : Merged(quotient, cancellation);
        return diagram.Fits
            ? new([.. diagram.Boxes.Select(box => box with { Lines = Diagram.Clip(box.Lines) })], diagram.Arrows, diagram.Note + quotient.TrafficNote)
            : throw new InputException(
                $"The quotient by {quotient.Projection.Names} is too large for svg: it has {diagram.Boxes.Count:N0} boxes and "
                + $"{diagram.Arrows.Count:N0} arrows even when merged. Choose fewer variables, or write dot or graphml.");
    }

    private static Diagram Merged(Quotient quotient, CancellationToken cancellation)
    {
        Values[][] values = [.. quotient.Classes.Select(one => ValuesOf(one.Key, quotient.Projection))];
        var largest = values.SelectMany(row => row).Select(one => one.High).Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty().Max();
        for (var width = 1.0; ; width *= 2)
        {
            cancellation.ThrowIfCancellationRequested();
            var diagram = Merged(quotient, values, width);
            if (width > largest || (diagram.Boxes.Count <= FewBoxes && diagram.Arrows.Count <= FewArrows))
                return diagram;
        }
    }

    private static Diagram Merged(Quotient quotient, Values[][] values, double width)
    {
        string[] names = [.. quotient.Projection.Variables, .. quotient.Projection.Curves];
        var groups = Enumerable.Range(0, values.Length).GroupBy(index => string.Join('\n', values[index].Select(one => one.Key(width)))).ToList();
        var boxOf = groups.Index().SelectMany(box => box.Item.Select(index => (index, box.Index))).ToDictionary();
        var arrows = quotient.Arrows.GroupBy(arrow => (Source: boxOf[arrow.Source], Target: boxOf[arrow.Target]))
            .Where(same => same.Key.Source != same.Key.Target)
            .Select(same => same.Select(arrow => arrow with { Source = same.Key.Source, Target = same.Key.Target })
                .Aggregate((a, b) => a with { IsOnPath = a.IsOnPath || b.IsOnPath, Traffic = a.Traffic + b.Traffic }));
        return new(
            [.. groups.Select((group, box) => Quotient.BoxOf([.. group.Select(index => quotient.Classes[index])], Lines(group), box))],
            [.. arrows],
            $"{quotient.Note} Its {values.Length:N0} classes are merged to fit: a box lists the values that occur, with numbers as ranges. "
            + "The formats dot and graphml keep every class.");

        IEnumerable<string> Lines(IEnumerable<int> group) =>
            names.Select((name, column) => $"{name}: {group.Select(index => values[index][column]).Aggregate((a, b) => a.With(b))}");
    }

    private static Values[] ValuesOf(Reading reading, Projection projection) =>
    [
        .. projection.Variables.Select((_, column) => Values.Of(reading.Agents.Select(entry => entry.Row[column]))),
        .. reading.Curves.Select(value => new Values("", value, value)),
    ];

    /// <summary>What occurs under one name: the words, and the range of the numbers. With no number, the range is empty.</summary>
    private sealed record Values(string Words, double Low, double High)
    {
        public static Values Of(IEnumerable<string> texts)
        {
            var (words, low, high) = (new SortedSet<string>(StringComparer.Ordinal), double.PositiveInfinity, double.NegativeInfinity);
            foreach (var text in texts)
            {
                if (long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number))
                    (low, high) = (Math.Min(low, number), Math.Max(high, number));
                else
                    words.Add(text);
            }

            return new(string.Join(", ", words), low, high);
        }

        public string Key(double width) => $"{Words}\n{Math.Floor(Low / width)}\n{Math.Floor(High / width)}";

        public Values With(Values other) => new(Words, Math.Min(Low, other.Low), Math.Max(High, other.High));

        public override string ToString() =>
            Low > High ? Words : $"{Words}{(Words.Length == 0 ? "" : ", ")}{Projection.Text(Low)}{(Low < High ? $"..{Projection.Text(High)}" : "")}";
    }
}
