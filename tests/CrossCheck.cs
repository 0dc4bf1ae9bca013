namespace Ssle.Tests;

/// <summary>A slow test that asks again, of another program or with another seed, what a quick one has asked. CI runs them all.</summary>
internal static class CrossCheck
{
    public static void Require() =>
        Skip.IfNot(Environment.GetEnvironmentVariable("SSLE_CROSS_CHECKS") == "1", "A cross-check. Set SSLE_CROSS_CHECKS=1 to run it.");
}
