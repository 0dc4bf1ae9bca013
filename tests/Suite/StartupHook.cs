using Ssle.Tests;

/// <summary>Runs in a process of ssle before its entry point. The runtime looks for this very name, in no namespace.</summary>
internal static class StartupHook
{
    /// <summary>Makes the process serve the tests, or else list the assemblies that it loaded.</summary>
    public static void Initialize()
    {
        // The compiler that it starts is a .NET program too.
        Environment.SetEnvironmentVariable("DOTNET_STARTUP_HOOKS", null);
        if (Environment.GetEnvironmentVariable(RunningTool.Flag) is not null)
            RunningTool.Serve();
        AppDomain.CurrentDomain.ProcessExit += (_, _) =>
            Console.Error.WriteLine(string.Join(' ', AppDomain.CurrentDomain.GetAssemblies().Select(assembly => assembly.GetName().Name)));
    }
}
