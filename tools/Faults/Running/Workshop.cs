using System.Diagnostics;
using System.Text.Json;

namespace Ssle.Faults;

/// <summary>A copy of this tool in a temporary folder, where a mutant takes the place of the model's assembly.</summary>
internal sealed class Workshop : IDisposable
{
    /// <summary>For one check. The processor time does not depend on the load, but leaves out the solver's; the wait covers that.</summary>
    private static readonly TimeSpan LongestWork = TimeSpan.FromSeconds(60), LongestWait = TimeSpan.FromMinutes(10);

    private const string HeapLimit = "0x80000000";

    private readonly string folder = Directory.CreateTempSubdirectory("ssle-faults-").FullName;

    public Workshop(ModelSource model, Mutant? mutant)
    {
        foreach (var file in Directory.EnumerateFiles(AppContext.BaseDirectory))
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        if (model.Compile(mutant, Path.Combine(folder, ModelSource.AssemblyFile)) is { } error)
        {
            Dispose();
            throw new ToolException($"{mutant?.Name ?? "The model"} does not compile: {error}");
        }
    }

    /// <summary>Runs the checks in turn, in one process, for as long as findings are asked for.</summary>
    public IEnumerable<Finding> Run(IReadOnlyList<string> checks, CancellationToken cancellation)
    {
        var tool = Path.Combine(folder, Path.GetFileName(typeof(Workshop).Assembly.Location));
        ProcessStartInfo start = new("dotnet", [tool, Worker.Flag, .. checks]);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.Environment["DOTNET_GCHeapHardLimit"] = HeapLimit;

        // A worker lives for seconds, so compiling its code is a large part of its time.
        start.Environment["DOTNET_EnableWriteXorExecute"] = start.Environment["DOTNET_TC_CallCountingDelayMs"] = "0";
        start.Environment["DOTNET_TC_CallCountThreshold"] = "0x400";
        using var worker = Process.Start(start)!;
        worker.BeginErrorReadLine();
        try
        {
            foreach (var check in checks)
            {
                var line = worker.StandardOutput.ReadLineAsync(cancellation).AsTask();
                var inTime = Await(line, worker, cancellation);
                cancellation.ThrowIfCancellationRequested();
                if (!inTime || line.Result is null)
                {
                    yield return inTime ? new(check, null, "The process died.") { IsACrash = true } : new(check, null, "Out of time.");
                    yield break;
                }

                yield return JsonSerializer.Deserialize<Finding>(line.Result)!;
            }
        }
        finally
        {
            worker.Kill(entireProcessTree: true);
            worker.WaitForExit();
        }
    }

    public void Dispose() => Directory.Delete(folder, recursive: true);

    private static bool Await(Task line, Process worker, CancellationToken cancellation)
    {
        var (waited, before) = (Stopwatch.StartNew(), Work(worker));
        while (!line.Wait(TimeSpan.FromSeconds(1), cancellation))
        {
            if (waited.Elapsed > LongestWait || Work(worker) - before > LongestWork)
                return false;
        }

        return true;
    }

    private static TimeSpan Work(Process worker)
    {
        try
        {
            worker.Refresh();
            return worker.TotalProcessorTime;
        }
        catch (Exception error) when (error is InvalidOperationException or System.ComponentModel.Win32Exception)
        {
            // It has ended, and its last lines are still to be read.
            return TimeSpan.Zero;
        }
    }
}
