namespace Ssle.Tests;

/// <summary>A slow test of our work against an outside program. CI runs them all.</summary>
internal static class CrossCheck
{
    public static bool IsOn => Environment.GetEnvironmentVariable("SSLE_CROSS_CHECKS") == "1";

    public static void Require() => Skip.IfNot(IsOn, "A cross-check. Set SSLE_CROSS_CHECKS=1 to run it.");
}
