using System.Runtime.ExceptionServices;
using FsCheck;
using FsCheck.Fluent;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;
using Ssle.Model;

namespace Ssle.Generators;

/// <summary>Runs FsCheck outside a test framework.</summary>
public static class Falsification
{
    // FsCheck needs an odd second number for its replay.
    private const ulong Gamma = 0x9E3779B97F4A7C15;

    /// <summary>
    /// Tests an invariant or a closure on the runs of <see cref="Scenarios.Of"/>, at sizes that grow from least to most. Only agents that
    /// meet take steps, so an adversary's moves are not tried.
    /// </summary>
    /// <returns>A shrunk and replayed run to the first failure, or null if no run fails.</returns>
    internal static Counterexample<TState>? OfSafety<TState>(
        Func<int, Problem<TState>> create, int leastN, int mostN, int runs, ulong seed, CancellationToken cancellation = default)
        where TState : notnull
    {
        Dictionary<int, Problem<TState>> problems = [];
        var scenarios = Scenarios.From(n => problems[n] = create(n), leastN, mostN);
        if (Search(scenarios, run => Breach(run) is null, runs, seed, cancellation) is not { } shrunk)
            return null;
        var (steps, failure) = Breach(shrunk)!.Value;
        return new(problems[shrunk.Protocol.N], (shrunk with { Schedule = [.. shrunk.Schedule.Take(steps)] }).ToTrace(), failure);

        (int Steps, Failure Failure)? Breach(Scenario<TState> run) =>
            problems[run.Protocol.N].Goal is { Question: Question.Invariant or Question.Closure } goal
                ? run.FirstBreach(goal, keepsOutputs: goal.Question == Question.Closure)
                : throw new ArgumentException("No finite run refutes this question.", nameof(create));
    }

    /// <summary>Tests a property on so many cases. The same seed gives the same cases.</summary>
    /// <returns>The shrunk counterexample, or null if the property held in every case.</returns>
    public static T? Search<T>(Arbitrary<T> cases, Func<T, bool> property, int tests, ulong seed, CancellationToken cancellation = default)
        where T : class
    {
        var runner = new Runner();
        var config = Config.Quick.WithRunner(runner).WithMaxTest(tests).WithReplay(new Replay(new Rnd(seed, Gamma), null));
        Check.One(config, Prop.ForAll(cases, one => cancellation.IsCancellationRequested || property(one)));
        cancellation.ThrowIfCancellationRequested();
        if (runner.Result is TestResult.Failed { Item4: Outcome.Failed { Item: InputException mistake } })
            ExceptionDispatchInfo.Throw(mistake);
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
