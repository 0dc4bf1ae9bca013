using Spectre.Console;
using Ssle.Claims;
using Ssle.Model;

namespace Ssle.Cli;

/// <summary>The result of <c>check</c> as text: each claim's evidence, and last, so that it stays on the screen, the table.</summary>
internal sealed class LedgerText(LedgerRun run, SavedTraces saved, bool showsEverything)
{
    private const int Margin = 6, WidestText = 110, StepsInBrief = 4, StepsInFull = 200;
    private readonly int width = Console.IsOutputRedirected ? int.MaxValue : Math.Clamp(Console.WindowWidth - 1, 40, WidestText);

    public void Print()
    {
        foreach (var row in run.Rows)
        {
            Paragraph(0, $"{row.Claim.Id}: {row.Claim.Statement}");
            foreach (var same in run.Columns.Zip(row.Results).GroupBy(cell => cell.Second, cell => cell.First.Title))
                Print(string.Join(" and ", same), same.Key);
            Console.WriteLine();
        }

        PrintTable();
        Console.WriteLine($"Depth {run.Context.Depth.Word()}, seed {run.Context.Seed}. Samples can support a claim, never prove it.");
        if (!showsEverything)
            Console.WriteLine("`ssle check CLAIM` shows all of a claim's evidence, with its controls and whole counterexamples.");
        foreach (var note in SharedNotes())
            Paragraph(0, note);
    }

    /// <summary>Several claims repeat how to get a solver, so it is said once, at the end.</summary>
    private IEnumerable<string> SharedNotes() =>
        run.Rows.SelectMany(row => row.Results).SelectMany(result => result.Notes).Distinct().Where(SolverEvidence.IsHowToGetProofs);

    private void Print(string column, ClaimResult result)
    {
        Console.WriteLine($"  {column}: {result.Verdict.Word()}");
        foreach (var piece in showsEverything ? result.Evidence : result.Evidence.Take(1))
        {
            var lead = showsEverything ? $"{piece.Verdict.Word()}, by {piece.Method}" : $"by {piece.Method}";
            Paragraph(4, piece.Method == "none" ? piece.Finding : $"{lead}: {piece.Finding}");
            if (piece.Method != "none")
                Paragraph(Margin, $"scope: {piece.Scope}");
            if (showsEverything && piece.Control is { } control)
                Paragraph(Margin, $"control, rejected: {control}");
            if (piece.Counterexample is { } counterexample)
                Print(counterexample, saved.PathOf(result, counterexample));
        }

        foreach (var note in result.Notes.Except(SharedNotes()))
            Paragraph(4, $"note: {note}");
    }

    private void Print(Counterexample counterexample, string? file)
    {
        var steps = Wording.Counted(counterexample.Steps.Count, "step");
        Paragraph(Margin, $"counterexample: {steps} of {counterexample.Subject}, replayed{(file is null ? "" : $", saved as {file}")}");
        foreach (var line in $"{counterexample.Narrate().Text(showsEverything ? StepsInFull : StepsInBrief)}{counterexample.Conclusion}".Split('\n'))
            Console.WriteLine($"{new string(' ', Margin + 2)}{line}");
    }

    private void Paragraph(int indent, string text)
    {
        var line = new string(' ', indent);
        foreach (var word in text.Split(' '))
        {
            if (line.Length + word.Length > width && line.Trim().Length > 0)
            {
                Console.WriteLine(line.TrimEnd());
                line = new(' ', indent + 2);
            }

            line += word + " ";
        }

        Console.WriteLine(line.TrimEnd());
    }

    private void PrintTable()
    {
        var table = new Table().Border(TableBorder.Simple).AddColumn(new TableColumn("claim").NoWrap());
        foreach (var column in run.Columns)
            table.AddColumn(new TableColumn(column.Variant == Variant.Printed && column.Repairs != 0 ? "printed + repairs" : column.Title).NoWrap());
        table.AddColumn("about");
        foreach (var row in run.Rows)
            table.AddRow([new Text(row.Claim.Id),
                .. row.Results.Select(result => new Text(result.Verdict.Word(), ColourOf(result.Verdict))), new Text(row.Claim.Title)]);
        var console = AnsiConsole.Create(new()
        {
            Ansi = Console.IsOutputRedirected ? AnsiSupport.No : AnsiSupport.Detect,
            Enrichment = new() { UseDefaultEnrichers = false },
        });
        console.Profile.Width = Console.IsOutputRedirected ? 2 * WidestText : width;
        console.Write(table);
    }

    private static Color ColourOf(Verdict verdict) => verdict switch
    {
        Verdict.Proved or Verdict.Holds => Color.Green,
        Verdict.Supported => Color.Teal,
        Verdict.Refuted or Verdict.Contradicted => Color.Red,
        Verdict.Inconclusive => Color.Olive,
        _ => Color.Grey,
    };
}
