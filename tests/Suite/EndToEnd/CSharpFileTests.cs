using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using Ssle.Prover;

namespace Ssle.Tests.EndToEnd;

/// <summary>A C# file in place of PROTOCOL, in a folder with nothing else.</summary>
public sealed class CSharpFileTests : IDisposable
{
    // It has the name of a built-in protocol, and its step is on line 7.
    private const string Elimination = """
        using Ssle.Model;
        class Elimination(int n, int most = 1) : Protocol<bool>(n)
        {
            public override IEnumerable<bool> States => [true, false];
            public override IEnumerable<Start<bool>> NamedStarts => [Starts.Counted("all", (true, N))];
            public override Goal<bool> Goal => Goals.Count<bool>(a => a, k => k >= 1 && k <= most).Named("élu", "there is a leader");
            public override void Step(ref bool u, ref bool v, Coin coin) => v = v && !u;
        }

        """;

    // It wins over the Sum of System.Linq only where a <Using> brings it in.
    private const string Extension = "namespace Mine { static class Sums { public static int Sum(this int[] numbers) => 7; } }";

    private const string Framework = "NET NET10_0 NET8_0_OR_GREATER NETCOREAPP3_1_OR_GREATER";

    private readonly TempFolder scratch = new();

    public static TheoryData<string, string, string> Settings => new()
    {
        { "", "", $"DEBUG TRACE {Framework} 0 2 5 7 2 True" },
        { "#:property DefineConstants=B\n#:property Configuration=Release", "A", $"B RELEASE {Framework} 0 2 5 7 2 True" },
        {
            "#:property defineconstants=$(DefineConstants);B\n#:property CheckForOverflowUnderflow=on", "A",
            $"A B DEBUG TRACE {Framework} checked 2 5 7 2 True"
        },
    };

    private (string Name, string Value) OwnCache => ("XDG_DATA_HOME", scratch["data"]);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Every_command_takes_a_class_alone_and_none_overwrites_it()
    {
        Save(Elimination);
        Expect("explore p.cs -n 5 --exact", 0, @"expected interactions +16\b");
        Expect("list p.cs", 0, "all, any");
        Expect("simulate --trials 3 p.cs -n 20", 0, "^supported");
        Expect("export p.cs -n 3 --format dot --out -", 0, "^digraph");
        Expect("explore p.cs -n 3 --start any --trace p.cs", 2, "would overwrite");
        Expect("export --out p.cs p.cs -n 3 --format dot", 2, "would overwrite");
        Expect("explore p.cs ciw -n 3", 2, "no use for 'ciw'");
        Assert.Equal(Elimination, File.ReadAllText(scratch["p.cs"]));

        // What was compiled is kept once, and compiled again if it is damaged.
        File.WriteAllText(Assert.Single(Directory.GetFiles(scratch.Folder, "*.dll", SearchOption.AllDirectories)), "damaged");
        Expect("explore p.cs -n 3", 0, "^holds");
    }

    [Fact]
    [Trait("Time", "long")]
    public void A_sweep_resumes_until_the_file_is_edited()
    {
        const string Sweep = "sweep p.cs -n 4,8 --trials 3 --out results --json";
        Save(Elimination);
        Expect(Sweep, 0, "\"runNow\": ?6");
        Expect(Sweep, 0, "\"runNow\": ?0");

        // The first steps of a run do not show this edit.
        Save(Elimination.Replace("[true, false]", "[true, false, true]"));
        Expect(Sweep, 2, "the protocol has changed");
    }

    [Fact]
    [Trait("Time", "long")]
    public void A_trace_holds_no_code_and_replays_only_with_the_file_named()
    {
        Save(Elimination);
        Expect("explore p.cs -n 3 --start any --trace t.json", 1, "^refuted");
        Assert.DoesNotContain("override", File.ReadAllText(scratch["t.json"]));
        Expect("replay t.json p.cs", 0, "^confirmed");
        Expect("replay p.cs t.json", 0, "^confirmed");

        const string Marking = """File.WriteAllText("ran", ""); return Tool.Run(args, "Elimination", n => new Elimination(n));""";
        Save(Elimination.Replace("class ", Marking + " class "));
        Expect("replay t.json", 2, "'p.cs'.*ssle replay TRACE FILE.cs");
        Expect("explore ciw -n 3 --trace p.cs", 0, "^holds");
        var trace = JsonNode.Parse(File.ReadAllText(scratch["t.json"]))!;
        (trace["protocol"], trace["source"]) = ("p.cs", new JsonArray(File.ReadAllText(scratch["p.cs"])));
        File.WriteAllText(scratch["with-code.json"], trace.ToJsonString());
        Expect("replay with-code.json", 2, "source");
        Assert.False(File.Exists(scratch["ran"]));
        Expect("replay t.json p.cs", 0, "^confirmed");
        Assert.True(File.Exists(scratch["ran"]));
    }

    [Fact]
    public void A_replay_notices_that_the_code_has_changed()
    {
        Save(Elimination.Replace("k <= most)", "k <= most - 1)"));
        Expect("explore p.cs -n 3 --trace t.json --goal élu --question closure --start any", 1, "^refuted");
        var trace = JsonNode.Parse(File.ReadAllText(scratch["t.json"]))!;
        trace["steps"] = JsonNode.Parse("""[{ "initiator": 1, "responder": 2 }]""");
        Assert.NotNull(trace["states"]);
        File.WriteAllText(scratch["t.json"], trace.ToJsonString());
        Expect("replay t.json p.cs", 0, "(?s)^confirmed.*The states differ from those of the recorded run");
    }

    [Fact]
    [Trait("Time", "long")]
    public void The_viewer_opens_the_file_and_its_trace()
    {
        Save(Elimination);
        Expect("explore p.cs -n 3 --start any --trace t.json", 1, "^refuted");
        Expect("view t.json --no-open", 2, "A trace holds no code");
        Assert.All(["view p.cs -n 3 --no-open", "view t.json p.cs --no-open"], arguments =>
        {
            using var viewer = Process.Start(Shell.StartInfo(scratch.Folder, $"ssle {arguments}", OwnCache))!;
            var address = viewer.StandardOutput.ReadLine();
            viewer.Kill();
            viewer.WaitForExit();
            Assert.StartsWith("http://127.0.0.1:", address);
        });
    }

    [Fact]
    public void A_program_keeps_its_words_and_options_but_not_the_exit_code()
    {
        const string Program = """
            #!/usr/bin/env dotnet
            #:package SsleVerification.Commands@0.1.0
            using Ssle.Commands;
            if (args[0] == "wide")
                Tool.Run(args[1..], "wide", [new("most", "K", "The most leaders.")], ask => new Elimination(ask.N, ask.Number("most") ?? 1));
            return 0;

            """;
        var text = Program + Elimination.Replace("using Ssle.Model;", "").Replace("    ", "\u00A0\u00A0");
        File.WriteAllText(scratch["My File.CS"], text.ReplaceLineEndings("\r\n"), Encoding.Unicode);
        Expect("explore \"My File.CS\" wide -n 3 --most 0 --trace t.json", 1, "most=0, start=all, goal=élu");
        Expect("replay t.json \"My File.CS\" wide", 0, "^confirmed");
        Expect("explore \"My File.CS\" -n 3", 2, "without calling Tool.Run");
    }

    [Fact]
    public void A_string_in_a_legacy_code_page_is_refused()
    {
        File.WriteAllText(scratch["p.cs"], Elimination, Encoding.Latin1);
        var (exitCode, _, errors) = Run("list p.cs");
        Assert.Equal(2, exitCode);
        Assert.Matches("^error: p.cs, line [0-9]+: .*Save the file as UTF-8", errors);
    }

    [Fact]
    public void One_of_several_classes_is_chosen_by_name()
    {
        Save(Elimination + """
            sealed class Never(int n) : Elimination(n, 0) { public override string Name => "never-elects"; }
            sealed class Wide(int n, int most) : Elimination(n, most);
            sealed class Fixed(int most) : Elimination(5, most); // Tool.Run is only mentioned.
            """);
        Expect("explore p.cs -n 3", 2, "several protocols: Elimination, Never, Wide, Fixed");
        Expect("explore p.cs never -n 3", 1, "for never-elects");
        Expect("explore p.cs Wide -n 3", 2, "needs a constructor");
        Expect("explore p.cs Fixed -n 3", 2, "made for 5 agents");
    }

    [SkippableFact]
    [Trait("Time", "long")]
    public void A_proof_reads_what_the_constructor_does_with_n()
    {
        Skip.If(Solver.Find() is null, "Neither z3 nor cvc5 is on the PATH.");
        Save(Elimination + """
            sealed class Small(int n) : Elimination(n)
            {
                private readonly bool works = n < 5000;
                public override void Step(ref bool u, ref bool v, Coin coin) => v = v && !(u && works);
            }
            """);
        Expect("prove p.cs Elimination", 0, "^proved");
        Expect("prove p.cs Small", 3, "(?s)^inconclusive.*constructor");
    }

    [Theory]
    [InlineData("v && !u;", "v && !w;", @"^error: p\.cs, line 7: The name 'w' does not exist")]
    [InlineData("using Ssle.Model;", "#:package Other@1.0\n#if A\n#endif", "line 1: .*Other.*dotnet run")]
    [InlineData("using Ssle.Model;", "#:package FsCheck@2.16.6", "line 1: ssle carries FsCheck 3.*dotnet run")]
    [InlineData("using Ssle.Model;", "#:package System.Text.Json@99.0.0", "line 1: ssle carries System.Text.Json.*dotnet run")]
    [InlineData("using Ssle.Model;", "#:include other.cs\n#if A\n#endif", "line 1: .*include.*dotnet run")]
    [InlineData("using Ssle.Model;", "#:property DisableImplicitFrameworkDefines=true\n#if A\n#endif", "line 1: .*dotnet run")]
    [InlineData("using Ssle.Model;", "#:property DefineConstants=$(OS)\n#if A\n#endif", "line 1: .*dotnet run")]
    [InlineData("using Ssle.Model;", "#:property TargetFramework=net8.0\n#if A\n#endif", "line 1: .*dotnet run")]
    [InlineData("using Ssle.Model;", "using Ssle.Model;\n#:property DefineConstants=LATE", "line 2: .*first token")]
    [InlineData("v && !u;", "1 / (u ? 0 : 1) > 0;", @"DivideByZeroException at p\.cs, line 7")]
    [InlineData("=> v = v && !u;", "=> System.Diagnostics.Debug.Assert(!u);", @"at p\.cs, line 7: An assertion failed")]
    [InlineData(
        "using Ssle.Model;",
        "#:property CheckForOverflowUnderflow=true\nreturn Tool.Run(args, $\"{(byte)-args.Length}\", n => new Elimination(n));",
        @"OverflowException at p\.cs, line 2")]
    [InlineData("using Ssle.Model;", "Console.WriteLine();", "never calls Tool.Run")]
    [Trait("Time", "long")]
    public void A_mistake_is_bad_input_and_names_its_line(string right, string wrong, string said)
    {
        Save(Elimination.Replace(right, wrong));
        Expect("explore p.cs -n 3", 2, said);
    }

    [Fact]
    public void The_build_files_above_are_followed_or_refused()
    {
        Save(Elimination);
        File.WriteAllText(scratch["Directory.Build.props"], """<Project><ItemGroup><Compile Include="other.cs" /></ItemGroup></Project>""");
        var (exitCode, _, errors) = Run("explore p.cs -n 3");
        Assert.Equal(0, exitCode);
        Assert.Matches(@"^notice: .*Directory\.Build\.props, line 1: .*Compile", errors);
        Save(Elimination.Replace("class ", "partial class "));
        Expect("explore p.cs -n 3", 2, @"Directory\.Build\.props, line 1: .*Compile.*dotnet run");
    }

    [Theory]
    [InlineData("""<Using Include="Nowhere" />""", "Nowhere")]
    [InlineData("""<Using Include="System.Text" Condition="'$(OS)' == 'Unix'" />""", "Using.*dotnet run")]
    [InlineData("""<PackageReference Include="fscheck" Version="2.*" />""", "ssle carries fscheck")]
    public void An_item_that_cannot_be_followed_is_refused(string item, string said)
    {
        Save(Elimination);
        File.WriteAllText(scratch["Directory.Build.props"], $"<Project><ItemGroup>\n{item}</ItemGroup></Project>");
        Expect("list p.cs", 2, $@"Directory\.Build\.props, line 2: .*{said}");
    }

    [Theory]
    [MemberData(nameof(Settings))]
    public void A_file_is_compiled_as_its_settings_say(string directives, string symbolsAbove, string meaning)
    {
        Save(Probe(directives, symbolsAbove) + """return Tool.Run(args, "e", n => new Elimination(n));""" + Extension
            + Elimination.Replace("using Ssle.Model;", ""));
        Expect("list p.cs", 0, $@"^{meaning}\r?\n");
    }

    [SkippableTheory]
    [MemberData(nameof(Settings))]
    [Trait("Time", "long")]
    public void Dotnet_run_reads_the_settings_alike(string directives, string symbolsAbove, string meaning)
    {
        Save(Probe(directives, symbolsAbove) + Extension);
        Assert.Equal(meaning, Shell.Run(scratch.Folder, "dotnet run p.cs -p:PublishAot=false -p:WarningLevel=0").Output.Trim());
    }

    /// <summary>A program that prints its symbols, whether it overflows, two lengths that tidying would change, its usings and its path.</summary>
    private string Probe(string directives, string symbolsAbove)
    {
        File.WriteAllText(
            scratch["Directory.Build.props"], $"<Project><PropertyGroup><DefineConstants>{symbolsAbove}</DefineConstants></PropertyGroup></Project>");
        File.WriteAllText(scratch["Directory.Build.targets"], """
            <Project><ItemGroup><Using Include="Mine;Gone" /><Using Remove="Gone" />
            <Using Include="System.Math" Static="true" /></ItemGroup></Project>
            """);
        var symbols = "A B DEBUG RELEASE TRACE NET NET10_0 NET8_0_OR_GREATER NETCOREAPP3_1_OR_GREATER NET11_0_OR_GREATER".Split(' ');
        return $$""""
            {{directives}}
            /*
            #:property DefineConstants=A
            */
            var large = 256;
            {{string.Concat(symbols.Select(symbol => $"#if {symbol}\nConsole.Write(\"{symbol} \");\n#endif\n"))}}
            try { Console.Write((byte)large); } catch (OverflowException) { Console.Write("checked"); }
            Console.WriteLine(" " + "a{{'\u200B'}}".Length + " " + """
            #:sdk
            """.Length + $" {new[] { 1 }.Sum()} {Max(1, 2)} {File.Exists(Here()) && Here().Equals(AppContext.GetData("EntryPointFilePath"))}");
            static string Here([System.Runtime.CompilerServices.CallerFilePath] string path = "") => path;

            """";
    }

    private void Save(string text) => File.WriteAllText(scratch["p.cs"], text);

    private (int ExitCode, string Output, string Errors) Run(string arguments) => Shell.Tool(arguments, scratch.Folder, OwnCache);

    private void Expect(string arguments, int exitCode, string said)
    {
        var run = Run(arguments);
        Assert.True(run.ExitCode == exitCode, $"{arguments} exited with {run.ExitCode}: {run.Output}{run.Errors}");
        Assert.Matches(said, exitCode == 2 ? run.Errors : run.Output);
    }
}
