using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Ssle.Faults;

/// <summary>One claim's verdict, with the method of the check that decided it.</summary>
internal sealed record Finding(string Claim, string Verdict, string Method)
{
    public bool Falls => Verdict is "refuted" or "contradicted";

    public override string ToString() => $"{Claim} {Verdict} ({Method})";
}

/// <summary>A build of ssle and a copy of the model's source, both in a temporary folder. A fault replaces the model's assembly alone.</summary>
internal sealed class Workshop(string checkout, CancellationToken cancellation) : IDisposable
{
    private const string ModelAssembly = "Ssle.Model.dll";
    private static readonly string[] Quickly = ["-c", "Release", "--nologo", "-v:q", "-p:RunAnalyzers=false", "-p:TreatWarningsAsErrors=false"];
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private readonly string root = Directory.CreateTempSubdirectory("ssle-faults-").FullName;

    private string Tool => Path.Combine(root, "tool");

    private string Copy => Path.Combine(root, "copy");

    public async Task Prepare()
    {
        await Build(Path.Combine(checkout, "src/Cli"), "-o", Tool);
        File.Copy(Path.Combine(Tool, ModelAssembly), Path.Combine(root, ModelAssembly));
        var sources = Directory.EnumerateFiles(checkout)
            .Concat(Directory.EnumerateFiles(Path.Combine(checkout, "src")))
            .Concat(Directory.EnumerateFiles(Path.Combine(checkout, "src/Model"), "*", SearchOption.AllDirectories))
            .Select(path => Path.GetRelativePath(checkout, path))
            .Where(path => !path.Split(Path.DirectorySeparatorChar).Any(part => part is "bin" or "obj"));
        foreach (var path in sources)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(Copy, path))!);
            File.Copy(Path.Combine(checkout, path), Path.Combine(Copy, path));
        }
    }

    /// <summary>Makes ssle run the model with this fault, or with none.</summary>
    public async Task Install(Fault? fault)
    {
        var built = root;
        if (fault is not null)
        {
            var path = Path.Combine(Copy, Fault.Folder, fault.File);
            var source = File.ReadAllText(path);
            File.WriteAllText(path, fault.ApplyTo(source));
            built = Path.Combine(root, "mutant");
            await Build([Path.Combine(Copy, "src/Model"), "-o", built, .. Directory.Exists(built) ? ["--no-restore"] : Array.Empty<string>()]);
            File.WriteAllText(path, source);
        }

        File.Copy(Path.Combine(built, ModelAssembly), Path.Combine(Tool, ModelAssembly), overwrite: true);
    }

    /// <summary>Runs <c>ssle check</c> on one variant. A run that gives no ledger is a finding too, but not one that falls.</summary>
    public async Task<Finding[]> Check(params string[] arguments)
    {
        var (_, output, errors) = await Dotnet([Path.Combine(Tool, "ssle.dll"), "check", "--json", .. arguments]);
        if (!output.StartsWith('{'))
            return [new("ssle check", "failed", errors.Split('\n')[0].Trim())];

        // The first piece of evidence decides a claim. Lemma 5 is unchecked, and its stand-in's own test comes second.
        return
        [
            .. from claim in JsonNode.Parse(output)!["claims"]!.AsArray()
               let evidence = (claim["repaired"] ?? claim["printed"])!["evidence"]!.AsArray()
               from piece in evidence.Where(piece => (string?)piece!["verdict"] != "unchecked").Take(1)
               select new Finding((string)claim["id"]!, (string)piece["verdict"]!, (string)piece["method"]!),
        ];
    }

    public void Dispose() => Directory.Delete(root, recursive: true);

    private async Task Build(params string[] arguments)
    {
        var (exitCode, output, errors) = await Dotnet(["build", .. arguments, .. Quickly]);
        if (exitCode != 0)
            throw new ToolException($"The build failed:\n{output}{errors}");
    }

    private async Task<(int ExitCode, string Output, string Errors)> Dotnet(string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = Process.Start(start)!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(cancellation), process.StandardError.ReadToEndAsync(cancellation));
        try
        {
            await process.WaitForExitAsync(cancellation).WaitAsync(Patience, cancellation);
            return (process.ExitCode, await output, await errors);
        }
        catch (TimeoutException)
        {
            return (-1, "", $"no answer in {Patience.TotalMinutes} minutes");
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
