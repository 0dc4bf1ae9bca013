using FsCheck;
using FsCheck.Fluent;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace Ssle.Generators;

/// <summary>Runs FsCheck outside a test framework.</summary>
internal static class Falsification
{
    // FsCheck needs an odd second number for its replay.
    private const ulong Gamma = 0x9E3779B97F4A7C15;

    /// <returns>The shrunk counterexample, or null if the property held in every case.</returns>
    public static T? Search<T>(Arbitrary<T> cases, Func<T, bool> property, int tests, ulong seed, CancellationToken cancellation = default)
        where T : class
    {
        var runner = new Runner();
        var config = Config.Quick.WithRunner(runner).WithMaxTest(tests).WithReplay(new Replay(new Rnd(seed, Gamma), null));
        Check.One(config, Prop.ForAll(cases, one => cancellation.IsCancellationRequested || property(one)));
        cancellation.ThrowIfCancellationRequested();
        return runner.Result switch
        {
            TestResult.Passed => null,
            TestResult.Failed { Item4: Outcome.Failed { Item: { } error } } when error.GetType() != typeof(Exception) =>
                throw new InvalidOperationException("A property threw instead of answering.", error),
            TestResult.Failed failed => (T)failed.Item3.Head,
            _ => throw new InvalidOperationException("FsCheck did not run all its cases."),
        };
    }

    private sealed class Runner : IRunner
    {
        public TestResult? Result { get; private set; }

        public void OnFinished(string name, TestResult result) => Result = result;

        public void OnStartFixture(Type fixture)
        {
        }

        public void OnArguments(int test, FSharpList<object> arguments, FSharpFunc<int, FSharpFunc<FSharpList<object>, string>> describe)
        {
        }

        public void OnShrink(FSharpList<object> arguments, FSharpFunc<FSharpList<object>, string> describe)
        {
        }
    }
}
