using System.Reflection;
using Ssle.Explorer;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Commands;

/// <summary>Runs one command so that, whatever goes wrong, it ends with one line and a documented exit code.</summary>
internal sealed class CommandRun(bool printsJson)
{
    private static readonly TimeSpan LastWords = TimeSpan.FromMilliseconds(300);

    public int Run(Func<int> command)
    {
        TextWriter? output = null;
        JsonOutput.HasPrinted = false;
        using var files = new CommandFiles(TakeStandardOutput);
        using var interrupt = new Interrupt(() => Abandon(new OperationCanceledException()));
        AppDomain.CurrentDomain.UnhandledException += OnAnotherThread;
        try
        {
            // A program of one file has its protocol in that file.
            if (AppContext.GetData("EntryPointFilePath") is string source)
                CommandFiles.Reads(source);
            return command();
        }
        catch (Exception error)
        {
            return Explain(error, printsJson);
        }
        finally
        {
            AppDomain.CurrentDomain.UnhandledException -= OnAnotherThread;
            if (output is not null)
                Console.SetOut(output);
        }

        void TakeStandardOutput()
        {
            if (printsJson)
                throw new InputException("--json needs the standard output for itself, so give a file in place of '-'.");
            output = Console.Out;
            Console.SetOut(Console.Error);
        }
    }

    /// <summary>Says why a command failed, and returns its exit code.</summary>
    public static int Explain(Exception error, bool printsJson = false)
    {
        while (error is AggregateException or TypeInitializationException or TargetInvocationException && error.InnerException is { } inner)
            error = inner;
        var reason = SearchStoppedException.ReasonOf(error);
        try
        {
            if (Environment.GetEnvironmentVariable("SSLE_STACK_TRACE") is not null)
                Console.Error.WriteLine(error);
            Console.Error.WriteLine(reason is null ? $"error: {Cause(error).ReplaceLineEndings(" ")}" : $"inconclusive: {reason}.");
            if (reason is not null && printsJson && !JsonOutput.HasPrinted)
            {
                var json = JsonOutput.Begin();
                (json["verdict"], json["reason"]) = (Verdict.Inconclusive.Word(), reason);
                JsonOutput.Print(json);
            }
        }
        catch (Exception unheard) when (unheard is IOException or UnauthorizedAccessException or OutOfMemoryException)
        {
            // The exit code is all that is left to say it with.
        }

        return reason is null ? ExitCode.BadInput : ExitCode.Inconclusive;
    }

    private static string Cause(Exception error) => error switch
    {
        InputException => error.Message,
        IOException or UnauthorizedAccessException when error.StackTrace?.Contains("System.ConsolePal", StringComparison.Ordinal) == true =>
            $"Cannot write the standard output: {error.GetBaseException().Message}.",
        _ when UserCode.Blame(error) is { } fault => fault.Message,
        IOException or UnauthorizedAccessException => error.Message,
        _ => $"This is a bug in ssle: {error.GetType().Name}: {error.Message.TrimEnd('.')}. SSLE_STACK_TRACE=1 shows where.",
    };

    private void OnAnotherThread(object sender, UnhandledExceptionEventArgs failure) => Abandon((Exception)failure.ExceptionObject);

    /// <summary>The console may be the very thing that blocks, so the explanation gets a thread of its own and a moment.</summary>
    private void Abandon(Exception error)
    {
        var exitCode = ExitCode.Inconclusive;
        var explaining = new Thread(() => exitCode = Explain(error, printsJson)) { IsBackground = true };
        explaining.Start();
        explaining.Join(LastWords);
        WholeFile.DiscardDrafts();
        Environment.Exit(exitCode);
    }
}
