using System.Runtime.CompilerServices;
using Spectre.Console;
using Ssle.Explorer;

namespace Ssle.Commands;

/// <summary>Shows long work on standard error, and only if that is a terminal. Short work shows nothing.</summary>
internal static class ProgressBar
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(400), Refresh = TimeSpan.FromMilliseconds(100);

    /// <summary>Runs <paramref name="work"/> with a way to report, from any thread and as often as it likes; null if no one is looking.</summary>
    public static T Around<T>(Func<Action<WorkProgress>?, T> work)
    {
        if (Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb")
            return work(null);
        var latest = new StrongBox<WorkProgress>(new("starting", 0, null));
        var running = Task.Factory.StartNew(() => work(progress => latest.Value = progress), TaskCreationOptions.LongRunning);
        if (Task.WaitAny([running], Patience) < 0)
            Show(running, latest);
        return running.GetAwaiter().GetResult();
    }

    private static void Show(Task running, StrongBox<WorkProgress> latest) =>
        AnsiConsole.Create(new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes })
            .Progress()
            .AutoClear(true)
            .Columns(new ProgressBarColumn { Width = 24 }, new ElapsedTimeColumn(), new TaskDescriptionColumn { Alignment = Justify.Left })
            .Start(context =>
            {
                var bar = context.AddTask("starting");
                do
                {
                    var (activity, done, total) = latest.Value;
                    bar.Description = Markup.Escape(total is null ? $"{activity}: {done:N0}" : $"{activity}: {done:N0} of {total:N0}");
                    bar.IsIndeterminate = total is not > 0;
                    bar.Value = total is > 0 ? Math.Min(99.0, 100.0 * done / total.Value) : 0;
                }
                while (Task.WaitAny([running], Refresh) < 0);
            });
}
