using FsCheck;
using Ssle.Generators;

namespace Ssle.Tests.Engine;

/// <summary>FsCheck with one fixed seed, for tests of what it draws and of what it shrinks to.</summary>
internal static class Seeded
{
    private const ulong Seed = 1;

    public static T Failure<T>(Arbitrary<T> cases, Func<T, bool> property, int tests = 20_000)
        where T : class => Assert.IsType<T>(Falsification.Search(cases, property, tests, Seed));

    public static List<T> Sample<T>(Arbitrary<T> cases, int count)
        where T : class
    {
        List<T> seen = [];
        Falsification.Search(cases, one => { seen.Add(one); return true; }, count, Seed);
        return seen;
    }
}
