using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Ssle.Explorer;
using Ssle.Formats;
using Ssle.Model;
using static Ssle.Tests.Files.Sample;

namespace Ssle.Tests.Files;

/// <summary>Rumur searches the exported model by itself, and must agree with the explorer.</summary>
public partial class RumurTests
{
    [SkippableTheory]
    [InlineData("approximate-majority.rules", Verdict.Holds, 20)]
    [InlineData("parity.pp|n=5", Verdict.Holds, 42)]
    [InlineData("find-the-bug.json|n=4", Verdict.Refuted, 14)]
    [InlineData("ciw|n=6", Verdict.Holds, 462)]
    [InlineData("elimination|n=5|start=any", Verdict.Refuted, 6)]
    [InlineData("detect|n=3", Verdict.Holds, 1738)]
    [InlineData("detect|n=2|start=safe", Verdict.Holds, 1593)]
    [Trait("Time", "long")]
    public void Rumur_agrees_on_the_verdict_and_the_count(string problem, Verdict verdict, long configurations) =>
        AssertBothFind(Named(problem), verdict, configurations);

    [SkippableFact]
    [Trait("Time", "long")]
    public void A_goal_that_recurs_but_never_lasts_is_refuted() =>
        AssertBothFind(Rules("\"*/ \\ %s\", A -> A, A\nA, A -> A, \"*/ \\ %s\"\nstart: A=2\ngoal: A = n"), Verdict.Refuted, 2);

    [SkippableTheory]
    [InlineData(Question.Stabilization, Verdict.Refuted)]
    [InlineData(Question.Closure, Verdict.Refuted)]
    [InlineData(Question.Recurrence, Verdict.Holds)]
    [Trait("Time", "long")]
    public void A_swap_that_leaves_the_counts_alone_still_changes_outputs(Question question, Verdict verdict) =>
        AssertBothFind(new Swapping(question).Problem(), verdict, 1);

    [SkippableFact]
    [Trait("Time", "long")]
    public void A_broken_invariant_of_a_tabulated_model_is_found()
    {
        var problem = new Summing().Problem();
        Assert.True(new MurphiModel<int>(problem).Size.Rules > MurphiRules.MostPlainRules);
        AssertBothFind(problem, Verdict.Refuted, configurations: null);
    }

    [Fact]
    [Trait("Time", "long")]
    public void A_protocol_with_too_many_rules_is_refused_and_leaves_no_file()
    {
        using var scratch = new TempFolder();
        Assert.Contains("limit", Refusal(() => Named("ssrk|n=4").Accept(new MurphiExport(scratch["ssrk.m"]))));
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    /// <summary>Both stop at a broken invariant, each after a count of its own.</summary>
    private static void AssertBothFind(Problem problem, Verdict verdict, long? configurations)
    {
        var (rumur, compiler) = (OutsideProgram.Find("rumur"), OutsideProgram.Find("cc", "gcc", "clang"));
        using var scratch = new TempFolder();
        problem.Accept(new MurphiExport(scratch["model.m"]));
        OutsideProgram.Succeed(rumur, "--deadlock-detection", "off", "--threads", "1", "--output", scratch["model.c"], scratch["model.m"]);
        string[] wideAtomics = RuntimeInformation.OSArchitecture == Architecture.X64 ? ["-mcx16"] : [];
        OutsideProgram.Succeed(compiler, ["-std=c11", "-w", .. wideAtomics, scratch["model.c"], "-o", scratch["model"], "-lpthread"]);
        var (exitCode, output, _) = OutsideProgram.Run(scratch["model"]);

        var ours = Exploration.Run(problem);
        Assert.Equal(verdict, ours.Verdict);
        Assert.Equal(verdict == Verdict.Holds, exitCode == 0);
        Assert.Matches(verdict == Verdict.Holds ? "No error found" : "\"(stabilizes|the goal holds)\" (violated|failed)|an output changes", output);
        if (configurations is not null)
            Assert.Equal((configurations, configurations),
                (ours.Configurations, long.Parse(States().Match(output).Groups[1].Value, CultureInfo.InvariantCulture)));
    }

    [GeneratedRegex(@"(\d+) states, \d+ rules fired")]
    private static partial Regex States();

    private sealed class Swapping(Question question) : Protocol<int>(2)
    {
        public override IEnumerable<int> States => [1, 2];

        public override Goal<int> Goal => Goals.EveryPair<int>((u, v) => u != v).Asking(question);

        public override IEnumerable<Start<int>> NamedStarts => [Starts.Of("ranked", States)];

        public override void Step(ref int u, ref int v, Coin coin) => (u, v) = (v, u);

        public override long Output(int state) => state;
    }

    private sealed class Summing() : Protocol<int>(3)
    {
        public override IEnumerable<int> States => Enumerable.Range(0, 20);

        public override Goal<int> Goal => Goals.Where<int>(agents => agents.Count(7) < 2).Asking(Question.Invariant);

        public override IEnumerable<Start<int>> NamedStarts => [Starts.Counted("ones", (1, N))];

        public override void Step(ref int u, ref int v, Coin coin) => v = (u + v) % 20;
    }
}
