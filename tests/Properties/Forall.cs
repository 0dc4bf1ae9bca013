using FsCheck;
using Ssle.Generators;

namespace Ssle.Tests.Properties;

/// <summary>Runs a property with a fixed seed, so that a failure repeats. Set SSLE_SEED to try other cases.</summary>
internal static class Forall
{
    private static readonly ulong Seed = ulong.TryParse(Environment.GetEnvironmentVariable("SSLE_SEED"), out var seed) ? seed : 1;

    public static void Holds<T>(Arbitrary<T> cases, Func<T, bool> property, int tests = 500)
        where T : class
    {
        if (Falsification.Search(cases, property, tests, Seed) is { } counterexample)
            Assert.Fail($"Falsified with seed {Seed} by {counterexample}");
    }

    public static T Fails<T>(Arbitrary<T> cases, Func<T, bool> property, int tests = 20_000)
        where T : class => Assert.IsType<T>(Falsification.Search(cases, property, tests, Seed));

    public static List<T> Sample<T>(Arbitrary<T> cases, int count)
        where T : class
    {
        List<T> seen = [];
        Falsification.Search(cases, one => { seen.Add(one); return true; }, count, Seed);
        return seen;
    }
}
