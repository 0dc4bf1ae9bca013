using System.Text;
using Ssle.Claims;
using Ssle.Model;

namespace Ssle.Tests.Simulation;

public sealed class ClaimsFileTests : IDisposable
{
    private const string Head = "protocol = \"duel.rules\"\n[[claim]]\nid = \"a\"\n";

    private readonly TempFolder folder = new();

    public ClaimsFileTests() => File.WriteAllText(folder["duel.rules"], "L, L -> L, F\nstart: L = n\ngoal: L = 1");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Head + "tiem = \"O(n)\"", 4, "Did you mean time?")]
    [InlineData(Head + "time = \"O(n/2 log n)\"", 4, "two ways")]
    [InlineData(Head + "time = O(n)", 4, "Text stands in quotes")]
    [InlineData(Head + "time = \"O(n)", 4, "A closing quote is missing")]
    [InlineData(Head + "time = \"O(n)\"\ntime = \"O(n)\"", 5, "already given at line 4")]
    [InlineData(Head + "[[claim]]\nid = \"A\"", 5, "the claim at line 3 already has the id 'a'")]
    [InlineData(Head + "[[claim]]\nstatement = \"x\"", 4, "has no id")]
    [InlineData(Head + "[[lemma]]", 4, "A claim begins with [[claim]]")]
    [InlineData(Head + "title = \"x\"", 4, "belongs to the paper")]
    [InlineData(Head + "start = \"Q = n\"", 4, "'Q'")]
    [InlineData(Head + "\ngoal = \"L = \"", 5, "expected")]
    [InlineData(Head + "question = \"always\"", 4, "must be one of")]
    [InlineData(Head + "n = \"12..4\"", 4, "must rise")]
    [InlineData(Head + "n = [4, 8]", 4, "one value")]
    [InlineData(Head + "probability = \"high\"", 4, "goes with time")]
    [InlineData(Head + "time = \"O(n)\"\nprobability = 99", 5, "below 1")]
    [InlineData(Head + "question = \"invariant\"\ntime = \"O(n)\"", 5, "no time to wait for")]
    [InlineData(Head + "start = \"L = 5\"\ntime = \"O(n)\"", 5, "only n = 5")]
    [InlineData(Head + "options = { slack = 2 }", 4, "has no option 'slack'")]
    [InlineData(Head + "protocol = \"dual.rules\"", 4, "there is no protocol 'dual.rules'")]
    [InlineData(Head + "protocol = \"tree\"\n[claim.options]\nreset_length = \"sqrt(n)\"", 6, "Round it")]
    [InlineData("[[claim]]\nid = \"a\"", 1, "has no protocol")]
    [InlineData("time = \"O(n)\"\n" + Head, 1, "belongs to a claim")]
    public void A_mistake_gets_the_file_the_line_and_the_fix(string text, int line, string fix)
    {
        var message = Assert.Throws<InputException>(() => Load(Encoding.UTF8.GetBytes(text))).Message;

        Assert.Contains($"paper.toml, line {line}: ", message);
        Assert.Contains(fix, message);
    }

    [Theory]
    [InlineData("Parallel_Time = 'Θ(n)'", "utf-16")]
    [InlineData("parallel-time = “Θ(n)” # from a word processor", "utf-8")]
    [InlineData("  \"parallel time\"\u00A0=\t\" Theta( n ) \"  ", "utf-32")]
    [InlineData("parallel-time = \"$\\Theta(n)$\"", "utf-8")]
    [InlineData("parallel-time = \"\\theta(n)\"", "utf-8")]
    public void A_file_saved_as_people_save_them_reads_like_a_clean_one(string line, string encoding)
    {
        var (bytes, text) = (Encoding.GetEncoding(encoding), $"\n{Head.Replace("claim", "Claim")}\n{line}".Replace("\n", "\r\n"));

        Assert.Equal("parallel time Θ(n)", Load([.. bytes.Preamble, .. bytes.GetBytes(text)])["A"].Title);
    }

    private Ledger Load(byte[] bytes)
    {
        File.WriteAllBytes(folder["paper.toml"], bytes);
        return Ledger.Load(folder["paper.toml"], ("tree", BuiltIns.Load("rank-tree")));
    }
}
