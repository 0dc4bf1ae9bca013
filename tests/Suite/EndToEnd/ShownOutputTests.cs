using System.Text.RegularExpressions;
using Ssle.Prover;

namespace Ssle.Tests.EndToEnd;

/// <summary>A block of the manual that begins with "$ ssle" shows what that command prints. "..." stands for anything that is left out.</summary>
public class ShownOutputTests
{
    private const string Opening = "```text\n$ ";

    public static TheoryData<string> Pages =>
    [
        .. from path in Directory.GetFiles(Checkout.PathOf("docs"), "*.md").Append(Checkout.PathOf("README.md"))
           where File.ReadAllText(path).Contains($"{Opening}ssle ", StringComparison.Ordinal)
           select Path.GetRelativePath(Checkout.PathOf("."), path),
    ];

    [SkippableTheory]
    [MemberData(nameof(Pages))]
    [Trait("Time", "long")]
    public void The_manual_shows_what_a_command_prints(string page)
    {
        Skip.If(Solver.Find() is null, "Neither z3 nor cvc5 is on the PATH.");
        foreach (var block in File.ReadAllText(Checkout.PathOf(page)).Split(Opening).Skip(1))
        {
            var commandAndOutput = block.Split("```")[0].Split('\n', 2);
            var (_, output, errors) = Shell.Run(Checkout.PathOf("."), commandAndOutput[0]);
            var shown = commandAndOutput[1].Replace("...\n", "...").Split("...").Select(Regex.Escape);

            Assert.Equal("", errors);
            Assert.Matches($@"(?s)\A{string.Join(".*", shown)}\z", output.ReplaceLineEndings("\n"));
        }
    }
}
