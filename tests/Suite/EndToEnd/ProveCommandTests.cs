using System.Xml.Linq;
using Ssle.Prover;

namespace Ssle.Tests.EndToEnd;

public sealed class ProveCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [SkippableFact]
    public void A_bound_on_time_comes_as_data_and_as_a_chart_and_its_absence_is_inconclusive()
    {
        Skip.If(Solver.Find() is null, "Neither z3 nor cvc5 is on the PATH.");
        File.WriteAllText(folder["p.rules"], "L, L -> L, F\nstart: L = n\ngoal: L = 1\n");
        var time = Shell.Json("prove p.rules --time --max-states 500 --report page.html", folder: folder.Folder)["time"]!;

        Assert.Equal(("n^2", "1.645*n^2"), ((string?)time["order"], (string?)time["bound"]));
        Assert.Contains("exp(", (string?)time["tail"]);
        var chart = XDocument.Parse(File.ReadAllText(folder["page.html"])).Descendants("figure").First().Value;
        Assert.All(["exact mean", "simulated mean", "proved bound"], curve => Assert.Contains(curve, chart));

        File.WriteAllText(folder["q.rules"], "A, B -> A, A\nB, A -> B, B\nstart: any\ngoal: silent\n");
        var open = Shell.Json("prove q.rules --time --max-states 500", 3, folder.Folder);
        Assert.Equal(("inconclusive", null, 1), ((string?)open["verdict"], open["time"], open["cases"]!.AsArray().Count));
    }

    [SkippableFact]
    public void A_proof_comes_as_data_as_a_page_and_as_obligations()
    {
        Skip.If(Solver.Find() is null, "Neither z3 nor cvc5 is on the PATH.");
        const string Name = "<b>)&";
        File.WriteAllText(folder["p.rules"], $"\"{Name}\", \"{Name}\" -> \"{Name}\", F\nstart: \"{Name}\" >= 1\ngoal: \"{Name}\" = 1\n");
        var json = Shell.Json("prove p.rules --report page.html --obligations smt", folder: folder.Folder);

        Assert.Equal((1, "proved", null), ((int)json["format"]!, (string?)json["verdict"], json["counterexample"]));
        Assert.Contains("with every n ≥ 2", (string?)json["statement"]);
        var stages = json["cases"]![0]!["stages"]!;
        Assert.Equal(1, (int)stages[0]!["weights"]![Name]!);
        Assert.Equal(("trap", Name), ((string?)stages[1]!["lemmas"]![0]!["kind"], (string?)stages[1]!["lemmas"]![0]!["sets"]![0]![0]));
        var page = XDocument.Parse(File.ReadAllText(folder["page.html"]));
        Assert.Equal(["node plain", "node stable"], page.Descendants().Attributes("class").Select(one => one.Value).Where(name => name != "edge"));
        Assert.Empty(page.Descendants("b"));
        Assert.EndsWith("(check-sat)\n", File.ReadAllText(Directory.GetFiles(folder["smt"], "*.smt2").Single()));
    }

    [Fact]
    public void A_start_that_fits_only_a_few_sizes_says_so_in_the_headline()
    {
        File.WriteAllText(folder["p.rules"], "A, B -> A, A\nstart: A = 1, B = n/2\ngoal: A <= 2\n");
        Assert.Contains("leaves out every n from 3 on", Shell.Tool("prove p.rules", folder.Folder).Output.Split('\n')[0]);
    }

    [Fact]
    public void A_refutation_needs_no_n_and_no_solver_and_replays()
    {
        File.Copy(Checkout.PathOf("examples/find-the-bug.json"), folder["bug.json"]);
        var json = Shell.Json("prove bug.json --solver none --trace run.json", exitCode: 1, folder.Folder);
        Assert.Equal(("refuted", 4), ((string?)json["verdict"], (int)json["counterexample"]!["parameters"]!["n"]!));
        Assert.Equal(0, Shell.Tool("replay run.json", folder.Folder).ExitCode);
    }

    [Fact]
    public void With_no_solver_it_says_how_far_it_searched()
    {
        var (exitCode, output, _) = Shell.Tool("prove epidemic --solver none --max-states 100");
        Assert.Equal(3, exitCode);
        Assert.Matches(@"(?s)^inconclusive.*needs an SMT solver.*no counterexample up to n = \d+", output);
    }

    [Theory]
    [InlineData("prove epidemic -n 5", "takes no -n")]
    [InlineData("prove epidemic --solver nowhere", "neither a file nor a program")]
    [InlineData("prove epidemic --goal other", "has no goal 'other'")]
    public void Bad_usage_is_named(string line, string message)
    {
        var (exitCode, _, errors) = Shell.Tool(line);
        Assert.Equal(2, exitCode);
        Assert.Contains(message, errors);
    }
}
