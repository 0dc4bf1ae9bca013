using System.Reflection;

namespace Ssle.Model;

/// <summary>Some collections list their keys by hash code, and .NET draws most hash codes anew for each process.</summary>
internal static class HashOrder
{
    public const string Cure = "Use an array, a List, a HashSet or a Dictionary, whose order is that of insertion.";

    private static readonly string[] Hashed = ["ImmutableHashSet", "ImmutableDictionary", "FrozenSet", "FrozenDictionary"];

    /// <summary>The queries whose answer is the same in any order.</summary>
    private static readonly string[] Unordered =
        ["Contains", "Count", "LongCount", "Any", "All", "Sum", "Min", "Max", "Order", "OrderDescending", .. Hashed.Select(name => $"To{name}")];

    /// <summary>The collection that a type is, or is a part of, if its order is by hash code.</summary>
    public static string? NameOf(Type? type) =>
        type is null ? null : Array.Find(Hashed, name => type.Name.Split('`')[0] == name) ?? NameOf(type.DeclaringType ?? type.BaseType);

    /// <summary>Only a plain number has the same hash code in every process.</summary>
    public static bool IsRandom(Type? type) =>
        NameOf(type) is not null && (type!.GenericTypeArguments is [var key, ..] ? !key.IsPrimitive && !key.IsEnum : IsRandom(type.BaseType));

    /// <summary>Such a collection that a method plainly goes through, or null. It can miss one, so no proof rests on it.</summary>
    public static string? ListedBy(MethodBase method)
    {
        var code = Instruction.Of(method);
        return code.Select((one, at) => (Type: TypeOf(one), At: at)).Where(one => IsRandom(one.Type) && Lists(Consumer(one.At)))
            .Select(one => NameOf(one.Type)).FirstOrDefault();

        Type? TypeOf(Instruction one) => (one.Name, one.Operand) switch
        {
            ("ldfld" or "ldsfld", FieldInfo field) => field.FieldType,
            ("call" or "callvirt", MethodInfo called) => called.ReturnType,
            ("ldloc", long local) => method.GetMethodBody()!.LocalVariables[(int)local].LocalType,
            _ => null,
        };

        // The instruction that takes a value off the stack, on one way through the method.
        object? Consumer(int at)
        {
            for (var (above, steps) = (0, 0); steps < code.Length && code[at].Successors(at).ToList() is [var next, ..]; steps++)
            {
                var (pops, pushes) = code[at = next].StackEffect(method);
                if (pops > above)
                    return code[at].Operand;
                above += pushes - pops;
            }

            return null;
        }

        static bool Lists(object? consumer) => consumer is MethodBase called && (called.DeclaringType == typeof(Enumerable)
            ? !Unordered.Contains(called.Name)
            : called.Name is "GetEnumerator" or "get_Keys" or "get_Values" or "get_Items" or "CopyTo");
    }
}
