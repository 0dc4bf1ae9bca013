using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Ssle.Model;

namespace Ssle.Tests.Proofs;

public class ArchitectureTests
{
    private static readonly Dictionary<string, string> MayUse = new()
    {
        ["Model"] = "",
        ["Common"] = "Model",
        ["Cited"] = "Common",
        ["Explorer"] = "Common",
        ["Generators"] = "Common",
        ["Formats"] = "Common Explorer",
        ["Prover"] = "Common Explorer Formats",
        ["Simulator"] = "Common Formats",
        ["Claims"] = "Common Cited Explorer Generators Prover Simulator Formats",
        ["Paper"] = "Claims Generators",
        ["Commands"] = "Common Cited Explorer Generators Prover Simulator Formats",
        ["Cli"] = "Paper Commands",
    };

    private static readonly string[] KnowTheProtocols =
        ["Paper/", "Cli/", "Cited/", "Model/Ssrk/", "Common/Ssrk/", "Prover/Ssrk/", "Generators/Ssrk/"];

    [Fact]
    public void Each_part_uses_only_the_parts_below_it()
    {
        var projects = Directory.GetDirectories(Checkout.PathOf("src")).SelectMany(folder => Directory.GetFiles(folder, "*.csproj")).ToList();
        Assert.Equal(MayUse.Keys.Order(), projects.Select(Path.GetFileNameWithoutExtension).Order());
        Assert.Empty(
            from project in projects
            let name = Path.GetFileNameWithoutExtension(project)
            from used in Regex.Matches(File.ReadAllText(project), @"ProjectReference Include=""\.\./(\w+)/").Select(match => match.Groups[1].Value)
            where !MayUse[name].Split(' ').Contains(used)
            select $"{name} uses {used}");
    }

    [Fact]
    public void The_model_uses_no_package_and_touches_no_file()
    {
        Assert.All(typeof(Coin).Assembly.GetReferencedAssemblies(), assembly => Assert.StartsWith("System.", assembly.Name));
        Assert.All(typeof(Verdict).Assembly.GetReferencedAssemblies(), assembly => Assert.Matches(@"^System\.|^Ssle\.Model$", assembly.Name));
        Assert.Empty(Naming(
            Sources().Where(source => source.Path.Split('/')[0] is "Model" or "Common"), @"\b(File|Directory|FileStream)[.(]|Chart"));
    }

    [Fact]
    public void No_engine_names_a_protocol()
    {
        // The generic numbers were released in SSRK's namespace, so to import that names nothing.
        var names = string.Join('|', BuiltIns.All.Select(protocol => protocol.Name));
        var pattern = $@"\bSsrk\w+|\bAlgorithms<|\bAgentProtocol\b|\bLeaderModule\b|\bRepairs\b|\bCited[.;]|\bBuiltIns\b|""({names})""";
        var sources = Sources().ToLookup(source => KnowTheProtocols.Any(folder => source.Path.StartsWith(folder, StringComparison.Ordinal)));
        Assert.Empty(Naming(sources[false], pattern));
        Assert.NotEmpty(Naming(sources[true], pattern));
    }

    [Fact]
    public void The_paper_uses_no_door_that_another_paper_lacks()
    {
        var paper = typeof(Paper.SudoPaper).Assembly.GetName().Name!;
        var friends =
            from project in MayUse.Keys.Except(["Cli"])
            from friend in Assembly.Load($"Ssle.{project}").GetCustomAttributes<InternalsVisibleToAttribute>()
            select friend.AssemblyName;
        Assert.Contains("Ssle.Claims", friends);
        Assert.DoesNotContain(paper, friends);
        Assert.Empty(Naming(
            Sources().Where(source => source.Path.StartsWith("Claims/", StringComparison.Ordinal)), @"(?i)sudo|repair|errat|\bvariant|ρ"));
    }

    [Fact]
    [Trait("Time", "long")]
    public void The_built_in_protocols_need_only_the_public_interface()
    {
        // Arithmetic, limits and spelling open no door to an engine, so the protocols bring a copy of them.
        string[] own =
            ["Cited/", "Model/Ssrk/", "Common/Ssrk/", "Model/Numbers/ExactLog.cs", "Model/Protocols/Limits.cs", "Model/Wording/Wording.cs"];
        List<string> texts =
        [
            "global using System; global using System.Collections.Generic; global using System.Linq; global using System.Threading;"
                + "global using Ssle.Model; global using SsrkAgent = Ssle.Model.Ssrk.Agent<Ssle.Model.Ssrk.Whole, Ssle.Model.Ssrk.NameSet>;",
            .. Sources().Where(source => own.Any(start => source.Path.StartsWith(start, StringComparison.Ordinal)))
                .Where(source => source.Path != "Cited/BuiltIns.cs").Select(source => source.Text),
        ];
        Assert.Empty(Errors(texts));
        Assert.NotEmpty(Errors(["class Peek { object Of(Ssle.Model.Protocol<int> protocol) => protocol.ListedStates; }"]));
    }

    private static IEnumerable<string> Errors(List<string> texts)
    {
        var framework =
            Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System.*.dll").Where(path => !path.Contains("Native"));
        var outsider = CSharpCompilation.Create(
            "Outsider",
            texts.Select(text => CSharpSyntaxTree.ParseText(text)),
            framework.Concat([typeof(Coin).Assembly.Location, typeof(Verdict).Assembly.Location])
                .Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable));
        return outsider.GetDiagnostics().Where(one => one.Severity == DiagnosticSeverity.Error).Select(one => one.ToString());
    }

    private static IEnumerable<string> Naming(IEnumerable<(string Path, string Text)> sources, string pattern) =>
        from source in sources from match in Regex.Matches(source.Text, pattern) select $"{source.Path}: {match.Value}";

    private static IEnumerable<(string Path, string Text)> Sources() =>
        from file in Directory.EnumerateFiles(Checkout.PathOf("src"), "*.cs", SearchOption.AllDirectories)
        let path = Path.GetRelativePath(Checkout.PathOf("src"), file).Replace('\\', '/')
        where !path.Contains("/obj/") && !path.Contains("/bin/")
        select (path, File.ReadAllText(file));
}
