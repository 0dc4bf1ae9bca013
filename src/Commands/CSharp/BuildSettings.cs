using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Commands;

/// <summary>A line such as <c>#:property Nullable=enable</c>.</summary>
internal sealed record Directive(string Kind, string Text, int Line);

/// <summary>
/// What <c>dotnet run</c> would tell the compiler about a file, as far as that changes what the code means. It comes from the file's
/// directives, and from the Directory.Build files above it. What cannot be matched gets a notice, or an error if code hangs on it.
/// </summary>
internal sealed partial class BuildSettings
{
    private static readonly string[] Implicit =
        ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Net.Http", "System.Threading", "System.Threading.Tasks"];

    /// <summary>Properties that leave the meaning of code as it is.</summary>
    private static readonly HashSet<string> Harmless = Names("""
        AllowUnsafeBlocks Nullable Optimize DebugType DebugSymbols NoWarn WarningLevel WarningsAsErrors WarningsNotAsErrors TreatWarningsAsErrors
        AnalysisLevel AnalysisMode EnableNETAnalyzers EnforceCodeStyleInBuild RunAnalyzers GenerateDocumentationFile NuGetAudit RestoreSources
        RestoreAdditionalProjectSources ManagePackageVersionsCentrally OutputType OutputPath AssemblyName RootNamespace Version Authors Description
        IsPackable PackAsTool UserSecretsId UseAppHost SelfContained RuntimeIdentifier RollForward SatelliteResourceLanguages InvariantGlobalization
        PublishAot PublishTrimmed PublishSingleFile PublishReadyToRun JsonSerializerIsReflectionEnabledByDefault TieredCompilation TieredPGO
        ServerGarbageCollection ConcurrentGarbageCollection
        """);

    /// <summary>A Directory.Build file serves whole projects too, so in it only these, and the properties that are matched, are minded.</summary>
    private static readonly HashSet<string> Unmatched =
        Names("Import Compile DisableImplicitFrameworkDefines DisableImplicitConfigurationDefines DisableDiagnosticTracing");

    private static readonly int Major = Environment.Version.Major;

    private readonly Dictionary<string, string> properties = new(StringComparer.OrdinalIgnoreCase)
    {
        ["DefineConstants"] = "",
        ["Configuration"] = "Debug",
        ["CheckForOverflowUnderflow"] = "false",
        ["ImplicitUsings"] = "enable",
        ["LangVersion"] = $"{Major + 4}.0",
        ["TargetFramework"] = $"net{Major}.0",
    };

    private readonly bool isOpen;

    /// <exception cref="InputException">Something would make it another program under <c>dotnet run</c>.</exception>
    public BuildSettings(TextFile file, IEnumerable<Directive> directives)
    {
        isOpen = OpenCode().IsMatch(file.Text);
        Import(file, "Directory.Build.props");
        properties["DefineConstants"] += ";TRACE";
        foreach (var directive in directives)
            Follow(directive, file.Line(directive.Line));
        Import(file, "Directory.Build.targets");
    }

    public IEnumerable<string> Options =>
    [
        $"-define:{string.Join(';', Symbols)}", $"-langversion:{properties["LangVersion"]}",
        Truth(properties["CheckForOverflowUnderflow"]) == true ? "-checked+" : "-checked-",
    ];

    /// <summary>Those of <c>dotnet run</c>, and ours.</summary>
    public string Usings => string.Concat(
        Implicit.Where(_ => properties["ImplicitUsings"].ToUpperInvariant() is "ENABLE" or "TRUE").Concat(["Ssle.Commands", "Ssle.Model"])
            .Select(name => $"global using {name};\n"));

    private IEnumerable<string> Symbols =>
    [
        .. properties["DefineConstants"].Split([';', ',', ' '], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
        properties["Configuration"].ToUpperInvariant(), "NET", $"NET{Major}_0", "NETCOREAPP",
        .. Enumerable.Range(5, Major - 4).Select(version => $"NET{version}_0_OR_GREATER"),
        .. "1_0 1_1 2_0 2_1 2_2 3_0 3_1".Split(' ').Select(version => $"NETCOREAPP{version}_OR_GREATER"),
    ];

    private static HashSet<string> Names(string text) =>
        new(text.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries), StringComparer.OrdinalIgnoreCase);

    private static bool? Truth(string value) => value.ToUpperInvariant() switch
    {
        "TRUE" or "ON" or "YES" => true,
        "FALSE" or "OFF" or "NO" or "" => false,
        _ => null,
    };

    /// <summary>Code that a symbol or another file can change.</summary>
    [GeneratedRegex(@"#\s*(el)?if|\bpartial\b|\bConditional|\b(Debug|Trace)\s*\.")]
    private static partial Regex OpenCode();

    private static bool IsCarried(string assembly) =>
        SdkCompiler.References.Any(path => Path.GetFileNameWithoutExtension(path).Equals(assembly, StringComparison.OrdinalIgnoreCase));

    private void PassOver(Place place, string what)
    {
        var doubt = place.Error(
            $"ssle cannot follow {Place.Quote(what)}, which may change what the code means. Take it out, or start the file with `dotnet run`");
        if (isOpen)
            throw doubt;
        Console.Error.WriteLine($"notice: {doubt.Message}");
    }

    private void Follow(Directive directive, Place place)
    {
        var isMatched = (directive.Kind, directive.Text.Split(['=', '@'], 2, StringSplitOptions.TrimEntries)) switch
        {
            ("property", [var name, var value]) => Harmless.Contains(name) || Set(name, value),
            ("package", [var name, ..]) => name.StartsWith("SsleVerification", StringComparison.OrdinalIgnoreCase) || IsCarried(name),
            ("project", _) => IsCarried($"Ssle.{Path.GetFileNameWithoutExtension(directive.Text.Replace('\\', '/').TrimEnd('/'))}"),
            ("sdk", [var name, ..]) => name.Equals("Microsoft.NET.Sdk", StringComparison.OrdinalIgnoreCase),
            _ => false,
        };
        if (!isMatched)
            PassOver(place, $"#:{directive.Kind} {directive.Text}");
    }

    /// <returns>Whether the property and its value are understood.</returns>
    private bool Set(string name, string value)
    {
        if (!properties.TryGetValue(name, out var before))
            return false;
        value = value.Replace($"$({name})", before, StringComparison.OrdinalIgnoreCase);
        var isPlain = value.All(letter => char.IsLetterOrDigit(letter) || char.IsWhiteSpace(letter) || "_.;,".Contains(letter));
        var isUnderstood = isPlain && name.ToUpperInvariant() switch
        {
            "CHECKFOROVERFLOWUNDERFLOW" => Truth(value) is not null,
            "CONFIGURATION" => value.ToUpperInvariant() is "DEBUG" or "RELEASE",
            "TARGETFRAMEWORK" => value.Equals(before, StringComparison.OrdinalIgnoreCase),
            _ => true,
        };
        properties[name] = isUnderstood ? value : before;
        return isUnderstood;
    }

    private void Import(TextFile file, string name)
    {
        var folder = new FileInfo(file.Name).Directory;
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, name)))
            folder = folder.Parent;
        if (folder is null)
            return;
        var imported = TextFile.Read(Path.Combine(folder.FullName, name), FileLimits.ProtocolBytes);
        foreach (var element in Elements(imported))
        {
            var (key, isPlain) = (element.Name.LocalName, element.AncestorsAndSelf().All(one => one.Attribute("Condition") is null));

            // A using only adds names, but an alias may hide one.
            if (Unmatched.Contains(key) || (element.Attribute("Alias") is { } alias && file.Text.Contains(alias.Value, StringComparison.Ordinal))
                || (properties.ContainsKey(key) && !(isPlain && element.Ancestors().Count() == 2 && Set(key, element.Value.Trim()))))
            {
                PassOver(imported.Line(((IXmlLineInfo)element).LineNumber), $"<{key}>");
            }
        }
    }

    private static IEnumerable<XElement> Elements(TextFile file)
    {
        try
        {
            return XDocument.Parse(file.Text, LoadOptions.SetLineInfo).Descendants();
        }
        catch (XmlException error)
        {
            throw file.Line(error.LineNumber).Error($"this is not XML: {error.Message.TrimEnd('.')}");
        }
    }
}
