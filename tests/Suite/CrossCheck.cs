namespace Ssle.Tests;

/// <summary>A slow test that asks an outside program what a quick one has asked ours. CI runs them all.</summary>
internal static class CrossCheck
{
    public static void Require() =>
        Skip.IfNot(Environment.GetEnvironmentVariable("SSLE_CROSS_CHECKS") == "1", "A cross-check. Set SSLE_CROSS_CHECKS=1 to run it.");
}
