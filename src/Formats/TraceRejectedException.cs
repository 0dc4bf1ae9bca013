namespace Ssle.Formats;

/// <summary>A trace file is well formed, but its run does not show what it says.</summary>
internal sealed class TraceRejectedException(string message, Exception cause) : Exception(message, cause);
