using System.Diagnostics;
using System.Reflection;

namespace Ssle.Model;

/// <summary>Tells a user's code from ours, and turns what it throws into an error that names the user's line.</summary>
internal static class UserCode
{
    private const string FaultMark = "Ssle.ProtocolFault";

    /// <summary>Whether an assembly is one that holds the built-in protocols, or those of files.</summary>
    public static bool IsOurs(Assembly assembly) =>
        assembly == typeof(UserCode).Assembly || assembly.GetName().Name is "Ssle.Cited" or "Ssle.Formats";

    /// <summary>An error in the protocol itself, as opposed to one in a trace or a size past a limit.</summary>
    public static InputException Fault(string message, Exception? cause = null) => new(message, cause) { Data = { [FaultMark] = true } };

    public static bool IsFault(Exception error) => error.Data.Contains(FaultMark);

    public static void Run(Action work) => Run(() =>
    {
        work();
        return true;
    });

    public static T Run<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (Blame(error) is { } fault)
        {
            throw fault;
        }
    }

    /// <summary>Whether an exception is a slip in the code, and no message to the user or reason to stop.</summary>
    public static bool IsCrash(Exception error) => error is not (InputException or OutOfMemoryException or OperationCanceledException);

    /// <summary>Null unless the exception is a crash that passed through a user's code.</summary>
    public static InputException? Blame(Exception error) =>
        error is AggregateException { InnerException: { } first } ? Blame(first)
        : IsCrash(error) && Line(error) is not null ? Fault($"The protocol's code throws {Describe(error)}", error)
        : null;

    /// <summary>The kind of an exception, the user's line if it is known, and its message.</summary>
    public static string Describe(Exception error) => $"{error.GetType().Name}{Line(error)}: {error.GetBaseException().Message}";

    private static string? Line(Exception error)
    {
        foreach (var frame in new StackTrace(error, fNeedFileInfo: true).GetFrames())
        {
            if (frame.GetMethod() is not { } method || method.Module.Assembly.GetName().Name is "ssle" or ['S', 's', 'l', 'e', '.', ..])
                continue;
            if (frame.GetFileName() is { } file)
                return $" at {Path.GetFileName(file)}, line {frame.GetFileLineNumber()}";
            if (method.Module.Assembly == Assembly.GetEntryAssembly())
                return $" in {method.DeclaringType?.Name}.{method.Name}";
        }

        return null;
    }
}
