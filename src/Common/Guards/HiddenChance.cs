using System.Collections.Concurrent;
using System.Reflection;

namespace Ssle.Model;

/// <summary>Looks in a step for chance that bypasses the coin, since running it again would miss a rare draw. No proof rests on this.</summary>
internal static class HiddenChance
{
    private const int MostMethods = 2000;
    private static readonly ConcurrentDictionary<MethodInfo, string?> Known = [];

    /// <summary>How a method, or one that it calls in its own assembly, depends on chance, as sentences about "it"; or null.</summary>
    public static string? In(MethodInfo step) => Known.GetOrAdd(step, Search);

    private static string? Search(MethodInfo step)
    {
        var opened = 0;
        List<MethodBase> reached = [.. Instruction.Reached<MethodBase>([step], method =>
            method.Module == step.Module && ++opened <= MostMethods ? Instruction.Of(method).Select(one => one.Operand).OfType<MethodBase>() : [])];

        // A generator that the step seeds for itself is a pure function of that seed.
        var seedsItsOwn =
            reached.Exists(method => method.DeclaringType == typeof(Random) && method is ConstructorInfo && method.GetParameters() is [_]);
        var source = reached.Find(method => method.DeclaringType?.FullName switch
        {
            "System.Random" => !seedsItsOwn || method.IsStatic || (method is ConstructorInfo && method.GetParameters() is []),
            "System.Security.Cryptography.RandomNumberGenerator" => true,
            _ => false,
        })?.DeclaringType!.Name;
        return source is not null ? $"it draws from {source}, which no search or seed controls."
            : reached.Where(method => method.Module == step.Module).Select(HashOrder.ListedBy).FirstOrDefault(name => name is not null) is { } hashed
                ? $"it depends on the order of a hash set ({hashed}), which changes from one run to the next. {HashOrder.Cure}"
            : null;
    }
}

/// <summary>A protocol whose step only calls another method, which is the one that its author wrote.</summary>
internal interface IDelegatesItsStep
{
    MethodInfo StepMethod { get; }
}
