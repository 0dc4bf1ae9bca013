using System.Text;
using Ssle.Formats;
using static Ssle.Tests.Files.Sample;

namespace Ssle.Tests.Files;

public class TextFileTests
{
    private const string Text = "# 多数決の規則、三つの状態で\n赤, é → 赤, 🐦\n";

    [Theory]
    [InlineData("utf-8", "")]
    [InlineData("utf-8", "\uFEFF")]
    [InlineData("utf-16", "\uFEFF")]
    [InlineData("utf-16BE", "\uFEFF")]
    [InlineData("utf-32", "\uFEFF")]
    [InlineData("utf-32BE", "\uFEFF")]
    public void UTF8_and_every_marked_encoding_read_alike_with_any_line_end(string encoding, string mark) =>
        Assert.All(["\n", "\r\n", "\r"], end =>
            Assert.Equal(Text, TextFile.Decode("f", Encoding.GetEncoding(encoding).GetBytes(mark + Text.Replace("\n", end))).Text));

    [Theory, InlineData("utf-16"), InlineData("utf-16BE"), InlineData("utf-32")]
    public void A_wide_encoding_with_no_mark_is_refused(string encoding) =>
        Assert.Contains("save it as UTF-8", Refusal(() => TextFile.Decode("f", Encoding.GetEncoding(encoding).GetBytes(Text))));

    [Theory]
    [InlineData("p.rules", "# café\nA, B -> A, A # é\ngoal: B = 0 # é")]
    [InlineData("p.rules", "var x: 0..1 # é\nmeet: v.x = u.x # é\ngoal: every(x = 0)")]
    [InlineData("p.json", """{"title": "é", /* é */ "states": ["a"], "initialStates": ["a"], "trueStates": [], "transitions": []}""")]
    public void A_legacy_code_page_does_no_harm_in_a_comment(string name, string text) =>
        Assert.Equal(3, Legacy(name, text).Create(Asking("n=3")).N);

    [Theory]
    [InlineData("p.rules", "# one\né, è -> é, é")]
    [InlineData("p.rules", "# one\nA, B ¡ú A, A")]
    [InlineData("p.rules", "A, B -> A, A\ngoal: 2·B = 0")]
    [InlineData("p.rules", "var x: 0..1\nvar y: {\"é\", b}\nmeet: pass")]
    [InlineData("p.json", "{\n\"states\": [\"é\"]}")]
    [InlineData("p.json", "{\"states\": [\"a\"],\n\"initialStates\": [\"é\"]}")]
    [InlineData("p.json", "{\n\"predicate\u00A0\": \"true\"}")]
    [InlineData("p.json", "{\n\u00A0\"states\": []}")]
    [InlineData("p.pp", "population protocol {\nstates { é } }")]
    public void Anywhere_else_it_is_refused_with_its_line(string name, string text) =>
        Assert.Matches($"^{name}, line 2.*Save the file as UTF-8", Refusal(() => Legacy(name, text).Create(Asking("n=3"))));

    [Theory]
    [InlineData("// é\n/* é\n é */ var s = \"a\"; // é", false)]
    [InlineData("// one\nvar s = \"http://é\";", true)]
    [InlineData("// one\nvar s = @\"\n// é\";", true)]
    [InlineData("// one\nvar é = '\"';", true)]
    public void The_same_goes_for_CSharp(string code, bool isRefused)
    {
        var error = Record.Exception(() => new Commands.CSharpSource(TextFile.Decode("/p.cs", Encoding.Latin1.GetBytes(code))));

        Assert.Matches(isRefused ? "line 2.*Save the file as UTF-8" : "^$", error?.Message ?? "");
    }

    [Theory]
    [InlineData("# é\nstatement = \"é\"")]
    [InlineData("# é\nid =\u00A0\"a\"")]
    public void And_for_a_claims_file(string text) =>
        Assert.Matches(
            "^p.toml, line 2.*Save the file as UTF-8",
            Refusal(() => Claims.TomlSection.Read(TextFile.Decode("p.toml", Encoding.Latin1.GetBytes(text)))));

    [Fact]
    public void What_is_not_a_text_file_of_a_fair_size_is_refused()
    {
        using var scratch = new TempFolder();
        Assert.Contains("no such file", Refusal(() => ProtocolFile.Load(scratch["absent.rules"])));
        Assert.Contains("folder", Refusal(() => ProtocolFile.Load(scratch.Folder)));
        Assert.Contains("is empty", Refusal(() => TextFile.Decode("f", [0xEF, 0xBB, 0xBF, 10])));
        Assert.Contains("zero bytes", Refusal(() => TextFile.Decode("f", Encoding.UTF8.GetBytes(Majority.Insert(9, "\0")))));
        File.WriteAllBytes(scratch["large.rules"], new byte[FileLimits.ProtocolBytes + 1]);
        Assert.Contains("limit of 8 MiB", Refusal(() => ProtocolFile.Load(scratch["large.rules"])));
    }

    private static Model.ProtocolDefinition Legacy(string name, string text) =>
        ProtocolFile.Parse(TextFile.Decode(name, Encoding.Latin1.GetBytes(text)));
}
