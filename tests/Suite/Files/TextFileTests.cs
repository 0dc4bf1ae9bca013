using System.Text;
using Ssle.Formats;
using static Ssle.Tests.Files.Sample;

namespace Ssle.Tests.Files;

public class TextFileTests
{
    private const string Text = "# 多数決の規則、三つの状態で\n赤, é → 赤, 🐦\n";

    public static TheoryData<string, bool, string> Savings
    {
        get
        {
            TheoryData<string, bool, string> savings = [];
            foreach (var encoding in new[] { "utf-8", "utf-16", "utf-16BE", "utf-32", "utf-32BE" })
            {
                foreach (var end in new[] { "\n", "\r\n", "\r" })
                {
                    savings.Add(encoding, true, end);
                    savings.Add(encoding, false, end);
                }
            }

            return savings;
        }
    }

    [Theory]
    [MemberData(nameof(Savings))]
    public void Every_Unicode_encoding_and_line_end_reads_alike(string encoding, bool marked, string end)
    {
        var file = TextFile.Decode("f", Encoding.GetEncoding(encoding).GetBytes((marked ? "\uFEFF" : "") + Text.Replace("\n", end)));
        Assert.Equal(("f", Text, false), (file.Name, file.Text, file.IsLegacy));
    }

    [Fact]
    public void A_legacy_code_page_is_read_with_a_notice_only_where_a_name_depends_on_it()
    {
        Assert.Empty(Legacy("# café\n" + Majority).Notices);
        Assert.Contains("Windows-1252", Assert.Single(Legacy("é, B -> é, é\nstart: é=1, B=1\ngoal: B=0").Notices));
        Assert.Contains("save it as UTF-8", Refusal(() => Legacy("A, B ¡ú A, A")));

        static Model.Problem Legacy(string text) => ProtocolFile.Parse(TextFile.Decode("p.rules", Encoding.Latin1.GetBytes(text))).Create(Asking());
    }

    [Fact]
    public void What_is_not_a_text_file_of_a_fair_size_is_refused()
    {
        using var scratch = new TempFolder();
        Assert.Contains("no such file", Refusal(() => ProtocolFile.Load(scratch["absent.rules"])));
        Assert.Contains("folder", Refusal(() => ProtocolFile.Load(scratch.Folder)));
        Assert.Contains("is empty", Refusal(() => TextFile.Decode("f", [0xEF, 0xBB, 0xBF, 10])));
        Assert.Contains("damaged", Refusal(() => TextFile.Decode("f", [0xFF, 0xFE, 65, 0, 66])));
        Assert.Contains("zero bytes", Refusal(() => TextFile.Decode("f", Encoding.UTF8.GetBytes(Majority.Insert(9, "\0")))));
        File.WriteAllBytes(scratch["large.rules"], new byte[FileLimits.ProtocolBytes + 1]);
        Assert.Contains("limit of 8 MiB", Refusal(() => ProtocolFile.Load(scratch["large.rules"])));
    }
}
