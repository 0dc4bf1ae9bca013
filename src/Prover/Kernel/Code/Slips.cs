using System.Reflection;
using System.Reflection.Emit;
using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>The instructions that code under proof may not have.</summary>
internal static class Slips
{
    private const string NeverMatches =
        "tests a generic number or set with a pattern, a switch, Equals or its type, which never matches a literal. Use ==, != and the like.";

    private static readonly string[] PureNamespaces =
        ["System.Collections", "System.Collections.Generic", "System.Collections.Immutable", "System.Linq", "System.Numerics"];

    // The last row is what the compiler calls for collections, strings and iterators.
    private static readonly string[] PureTypes =
    [
        "Object", "ValueType", "Enum", "String", "Array", "Math", "Nullable", "ValueTuple", "Tuple", "Index", "Range", "Convert",
        "Span", "ReadOnlySpan", "MemoryExtensions", "Enumerator", "IDisposable", "IEquatable", "MemberInfo", "Console", "Debug",
        "RuntimeHelpers", "CollectionsMarshal", "DefaultInterpolatedStringHandler",
    ];

    /// <summary>What is wrong with an instruction, as the rest of a sentence that begins with its method's name, or null.</summary>
    public static string? At(List<Instruction> code, int index) => (code[index].Code, code[index].Operand) switch
    {
        (var op, Type type) when op == OpCodes.Box => IsSymbolic(type) && !IsComparedWithItsLike(code, index) ? NeverMatches : null,
        (var op, Type type) when op == OpCodes.Isinst => type.IsPrimitive || IsNumberOrSet(type) ? NeverMatches : null,
        (var op, Type type) when op == OpCodes.Ldtoken || op == OpCodes.Sizeof => IsSymbolic(type) ? NeverMatches : null,
        (_, MethodBase method) when TreatsAsAnObject(code, index, method) => NeverMatches,
        (_, MethodBase method) when !IsPure(method) =>
            $"calls {method.DeclaringType!.Name}.{method.Name}, which a proof cannot follow. Draw with TNum.Draw, and take numbers from given.",
        _ => null,
    };

    private static bool IsNumberOrSet(Type type) =>
        type == typeof(Number) || type == typeof(Names) || type == typeof(Whole) || type == typeof(NameSet);

    private static bool IsSymbolic(Type? type) => type is { IsValueType: true } && (IsNumberOrSet(type) || type.GenericTypeArguments.Any(IsSymbolic));

    private static bool IsEquals(Instruction instruction) => instruction.Operand is MethodBase { Name: nameof(Equals) };

    private static bool Boxes(Instruction instruction, object? type) => instruction.Code == OpCodes.Box && Equals(instruction.Operand, type);

    private static bool IsLoad(Instruction instruction) => instruction.Code.Name!.StartsWith("ld", StringComparison.Ordinal);

    /// <summary>a.Equals(b) and Equals(a, b) on two values of one type mean a == b, in a run and in a proof.</summary>
    private static bool IsComparedWithItsLike(List<Instruction> code, int box)
    {
        var (boxed, next) = (code[box], code[box + 1]);
        if (next.Code == OpCodes.Constrained)
            return Equals(next.Operand, boxed.Operand) && IsEquals(code[box + 2]);
        var (earlier, later) = (code[..box].FindLastIndex(one => !IsLoad(one)), code.FindIndex(box + 1, one => !IsLoad(one)));
        return IsEquals(next) ? earlier >= 0 && Boxes(code[earlier], boxed.Operand) : Boxes(code[later], boxed.Operand) && IsEquals(code[later + 1]);
    }

    private static bool TreatsAsAnObject(List<Instruction> code, int call, MethodBase method)
    {
        var isConstrained = call > 0 && code[call - 1].Code == OpCodes.Constrained;
        var receiver = isConstrained ? (Type?)code[call - 1].Operand : method.DeclaringType;
        return IsSymbolic(receiver) && method.Name switch
        {
            nameof(Equals) => method.GetParameters()[0].ParameterType == typeof(object)
                && !Boxes(code[call - (isConstrained ? 2 : 1)], receiver),
            nameof(GetHashCode) or nameof(GetType) => true,
            _ => false,
        };
    }

    private static bool IsPure(MethodBase method) =>
        method.DeclaringType is not { } type || type.IsArray
        || (!CodeInspection.IsFramework(type) ? !method.Attributes.HasFlag(MethodAttributes.PinvokeImpl)
            : method.Name is not (nameof(Enumerable.Cast) or nameof(Enumerable.OfType) or nameof(Enumerable.Shuffle))
                && !(type == typeof(Console) && method.Name.StartsWith("Read", StringComparison.Ordinal))
                && (type.IsPrimitive || type.IsAssignableTo(typeof(Delegate)) || type.IsAssignableTo(typeof(Exception))
                    || PureNamespaces.Contains(type.Namespace) || PureTypes.Contains(type.Name.Split('`')[0])
                    || method.Name == $"get_{nameof(Environment.CurrentManagedThreadId)}"));
}
