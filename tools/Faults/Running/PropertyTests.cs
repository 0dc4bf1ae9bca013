using System.Reflection;
using FsCheck;
using FsCheck.Xunit;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;
using Ssle.Model;

namespace Ssle.Faults;

/// <summary>The tests of tests/Properties, each with as many cases as under <c>dotnet test</c>, but with one seed and no shrinking.</summary>
internal static class PropertyTests
{
    private static readonly Dictionary<string, MethodInfo> All = typeof(Tests.Properties.Replayable).Assembly.GetExportedTypes()
        .SelectMany(type => type.GetMethods())
        .Where(method => method.IsDefined(typeof(PropertyAttribute)))
        .ToDictionary(method => method.Name);

    /// <summary>The mutant with every property in place of its claims. Those that are named after the claims come first.</summary>
    public static Mutant Facing(Mutant mutant)
    {
        string[] prefixes = [.. mutant.Checks.Select(check => string.Concat(Worker.ClaimOf(check).Split('-').Take(2).Select(word => $"{word}_")))];
        var named = prefixes.SelectMany(prefix => All.Keys.Where(name => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)));
        return mutant with { Checks = [.. named.Union(All.Keys)] };
    }

    public static bool Has(string name) => All.ContainsKey(name);

    /// <summary>A property that throws has failed, as in any test runner.</summary>
    public static Finding Run(string name)
    {
        var (method, runner) = (All[name], new Runner());
        var given = method.GetCustomAttributesData().Concat(method.DeclaringType!.GetCustomAttributesData()).SelectMany(one => one.NamedArguments);
        var config = Config.Quick.WithRunner(runner).WithReplay(new Replay(new Rnd(1, 3), null))
            .WithMaxTest(Setting(nameof(PropertyAttribute.MaxTest), Config.Quick.MaxTest))
            .WithEndSize(Setting(nameof(PropertyAttribute.EndSize), Config.Quick.EndSize));
        try
        {
            Check.Method(config, method, FSharpOption<object>.Some(Activator.CreateInstance(method.DeclaringType)!));
            return runner.HasPassed ? new(name, Verdict.Supported, "It passes.") : new(name, Verdict.Contradicted, "It fails.");
        }
        catch (Exception error) when (error.GetBaseException() is not OutOfMemoryException)
        {
            return new(name, Verdict.Contradicted, error.GetBaseException().Message);
        }

        int Setting(string setting, int otherwise) =>
            given.Where(one => one.MemberName == setting).Select(one => (int)one.TypedValue.Value!).FirstOrDefault(otherwise);
    }

    private sealed class Runner : IRunner
    {
        public bool HasPassed { get; private set; }

        public void OnFinished(string name, TestResult result) => HasPassed = result.IsPassed;

        public void OnShrink(FSharpList<object> arguments, FSharpFunc<FSharpList<object>, string> describe) => throw new ToolException("It fails.");

        public void OnStartFixture(Type fixture)
        {
        }

        public void OnArguments(int test, FSharpList<object> arguments, FSharpFunc<int, FSharpFunc<FSharpList<object>, string>> describe)
        {
        }
    }
}
