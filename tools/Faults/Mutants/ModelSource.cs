using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Ssle.Faults;

/// <summary>src/Model, parsed once. A mutant replaces one syntax tree and is compiled in this process, in a fraction of a second.</summary>
internal sealed class ModelSource
{
    private static readonly Assembly Built = typeof(Model.Coin).Assembly;

    private readonly string folder = Checkout.PathOf("src/Model");
    private readonly CSharpCompilation compilation;

    public ModelSource()
    {
        var trees = from path in Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
                    where Path.GetRelativePath(folder, path).Split(Path.DirectorySeparatorChar)[0] is not ("bin" or "obj")
                    select CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: Path.GetFullPath(path));
        var runtime = Directory.EnumerateFiles(RuntimeEnvironment.GetRuntimeDirectory(), "System.*.dll")
            .Where(path => !path.Contains(".Native", StringComparison.Ordinal));
        compilation = CSharpCompilation.Create(
            Built.GetName().Name,
            trees.Append(CSharpSyntaxTree.ParseText(WhatTheProjectFileAdds())),
            runtime.Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, warningLevel: 0, concurrentBuild: false));
    }

    public static string AssemblyFile => Path.GetFileName(Built.Location);

    public SyntaxTree Tree(string file) =>
        compilation.SyntaxTrees.FirstOrDefault(tree => tree.FilePath == Path.GetFullPath(Path.Combine(folder, "Ssrk", file)))
            ?? throw new ToolException($"src/Model/Ssrk has no file {file}.");

    /// <summary>Writes the model's assembly with this mutant, or with none.</summary>
    /// <returns>The first error, or null if there is none.</returns>
    public string? Compile(Mutant? mutant, string path)
    {
        var changed = mutant is not null && Tree(mutant.File) is var tree
            ? compilation.ReplaceSyntaxTree(tree, tree.WithChangedText(tree.GetText().WithChanges(mutant.Change)))
            : compilation;
        using var assembly = File.Create(path);
        return changed.Emit(assembly).Diagnostics.FirstOrDefault(one => one.Severity == DiagnosticSeverity.Error)?.ToString();
    }

    private static string WhatTheProjectFileAdds() => $"""
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using SsrkAgent = Ssle.Model.Ssrk.Agent<Ssle.Model.Ssrk.Whole, Ssle.Model.Ssrk.NameSet>;
        [assembly: System.Reflection.AssemblyVersion("{Built.GetName().Version}")]
        {string.Concat(Built.GetCustomAttributes<InternalsVisibleToAttribute>()
            .Select(friend => $"[assembly: {typeof(InternalsVisibleToAttribute)}(\"{friend.AssemblyName}\")]"))}
        """;
}
