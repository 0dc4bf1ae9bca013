namespace Ssle.Faults;

/// <summary>A change to one place of a file in src/Model/Ssrk, and the claim to try first.</summary>
internal sealed record Fault(string Name, string Suspect, string File, string Original, string Replacement)
{
    public const string Folder = "src/Model/Ssrk";

    /// <summary>Why no claim should fall, if none should.</summary>
    public string? Harmless { get; init; }

    public string ApplyTo(string source) => source.Split(Original) is [var before, var after]
        ? before + Replacement + after
        : throw new ToolException($"The fault {Name} needs '{Original}' exactly once in {Folder}/{File}.");
}

/// <summary>The run cannot go on. The message says why.</summary>
internal sealed class ToolException(string message) : Exception(message);
