/// <summary>Makes a process list the assemblies that it loaded. The runtime looks for this very name, in no namespace.</summary>
internal static class StartupHook
{
    public static void Initialize() =>
        AppDomain.CurrentDomain.ProcessExit += (_, _) =>
            Console.Error.WriteLine(string.Join(' ', AppDomain.CurrentDomain.GetAssemblies().Select(assembly => assembly.GetName().Name)));
}
