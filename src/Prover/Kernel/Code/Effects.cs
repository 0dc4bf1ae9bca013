using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using Ssle.Model;

namespace Ssle.Prover;

/// <summary>
/// Shows that code cannot change some objects, so that it remembers nothing in them. Watching would not show that: a flag may have
/// been set before the watch began. It goes by types. An instruction may write to an object of a kept type only if its own method
/// has just made that object.
/// </summary>
/// <param name="reader">Has read the code.</param>
/// <param name="kept">The objects.</param>
internal sealed class Effects(CodeReader reader, Snapshot kept)
{
    /// <summary>How the names begin of those members of .NET's collections that only read.</summary>
    private static readonly string[] Reading =
    [
        "get_", "Get", "TryGet", "Contains", "IndexOf", "LastIndexOf", "Find", "Exists", "TrueForAll", "BinarySearch", "ConvertAll", "ForEach",
        "Is", "Overlaps", "SetEquals", "Equals", "Peek", "TryPeek", "To", "Clone", "AsReadOnly",
    ];

    private static readonly Type[] ReadOnlyViews =
    [
        typeof(object), typeof(IEnumerable), typeof(IEnumerable<>), typeof(IReadOnlyCollection<>), typeof(IReadOnlyList<>), typeof(IReadOnlySet<>),
        typeof(IReadOnlyDictionary<,>), typeof(IEqualityComparer<>), typeof(IComparer<>), typeof(IDisposable),
    ];

    private readonly HashSet<(Module, int)> fields = [.. kept.Places.Where(field => field.DeclaringType!.IsClass).Select(Members.Identity)];
    private readonly List<(Type Type, FieldInfo? Place)> collections = [.. kept.Objects.Where(one => CanChange(one.Type))];

    /// <summary>Whether the address that an instruction yields is used only to read.</summary>
    public static bool OnlyLooks(Instruction[] code, int at, Type target) =>
        code[at].Operand is FieldInfo { IsInitOnly: true } || (at > 0 && code[at - 1].Name == "readonly")
        || code[at + 1].Family is "ldfld" or "ldind" or "ldobj"
        || (code[code[at + 1].Name == "constrained" ? at + 2 : at + 1].Operand is MethodInfo { IsStatic: false } called
            && called.GetParameters() is []
            && (target.IsSimple() || IsReadOnly(called) || IsReadOnly(called.DeclaringType!)));

    /// <param name="methods">The code, with all that it calls.</param>
    /// <param name="mayStore">Kept fields that it may write all the same.</param>
    /// <param name="isOwn">Fields that never hold a kept object.</param>
    public void RequireNone(IEnumerable<MethodBase> methods, Func<FieldInfo, bool>? mayStore = null, Func<FieldInfo, bool>? isOwn = null)
    {
        foreach (var method in fields.Count + collections.Count == 0 ? [] : methods)
        {
            var (code, origins) = (reader.Body(method), reader.Origins(method));
            for (var at = 0; at < code.Length; at++)
            {
                if (code[at] is { Name: "stfld" or "ldflda", Operand: FieldInfo field } && fields.Contains(field.Identity()) && !field.IsInitOnly
                    && mayStore?.Invoke(field) != true && !origins.IsNew(at, 0, isOwn)
                    && !(code[at].Name == "stfld" ? IsCache(code, at) && reader.Uses(field) == 2 : OnlyLooks(code, at, field.FieldType)))
                {
                    throw reader.Refusal(method, $"is not pure: it changes '{field.Written()}'");
                }

                foreach (var (_, type) in Written(code, at).Where(one => !origins.IsNew(at, one.Operand, isOwn)))
                {
                    if (collections.FindIndex(one => CanBe(type, one.Type)) is >= 0 and var found)
                        throw reader.Refusal(method, $"is not pure: it changes '{collections[found].Place?.Written()}', or a collection of its type");
                }
            }
        }
    }

    /// <summary>Refuses a delegate that is bound to a collection, and changes it.</summary>
    public void RequireNoneHeld()
    {
        foreach (var held in kept.Code.OfType<MethodInfo>().Where(one => one.DeclaringType!.IsDotNets() && Exposed(one).Any(IsKept)))
            throw reader.Refusal(held, "is held as a delegate, and changes a collection");

        bool IsKept((int, Type Type) operand) => collections.Exists(one => CanBe(operand.Type, one.Type));
    }

    /// <summary>
    /// The store of <c>x.field ??= x.Method</c>, as a closure keeps its lambdas. It cannot be seen unless the field has another use.
    /// </summary>
    private static bool IsCache(Instruction[] code, int store)
    {
        var load = Array.FindLastIndex(code, store - 1, one => code[store].Operand!.Equals(one.Operand));
        return load > 0
            && code[load..store] is [{ Name: "ldfld" }, { Name: "dup" }, { Name: "brtrue", Operand: int[] to }, { Name: "pop" }, .. var owners,
            { Name: "ldftn" }, { Name: "newobj" }, { Name: "dup" }, { Name: "stloc" } copy]
            && to[0] == store + 2 && code[store + 1].Name == "ldloc" && copy.Operand!.Equals(code[store + 1].Operand)
            && owners.All(one => one.Name is "ldarg" or "ldloc" or "ldfld")
            && owners.Select(one => (one.Name, one.Operand)).ToList() is var loads
            && loads[..(loads.Count / 2)].SequenceEqual(loads[(loads.Count / 2)..]);
    }

    private static bool IsReadOnly(MemberInfo member) => member.IsDefined(typeof(IsReadOnlyAttribute), false);

    private static bool CanChange(Type type) =>
        type.IsArray || (type.IsClass && type != typeof(object) && (type.IsDotNets()
            ? type.IsNested || type.Namespace is not ("System.Collections.Immutable" or "System.Collections.Frozen")
            : CanChange(type.BaseType!)));

    private static bool CanBe(Type written, Type held) =>
        written.IsAssignableFrom(held) || (written.ContainsGenericParameters && written.IsArray == held.IsArray);

    /// <summary>The operands that an instruction may write to, and their types.</summary>
    private static IEnumerable<(int Operand, Type Type)> Written(Instruction[] code, int at) => (code[at].Name, code[at].Operand) switch
    {
        ("ldelema", Type item) when OnlyLooks(code, at, item) => [],
        ("stelem" or "ldelema", Type item) => [(0, item.MakeArrayType())],
        ("stelem.ref", _) => [(0, typeof(object[]))],
        ("stelem.i1", _) => [(0, typeof(byte[])), (0, typeof(bool[]))],
        ("stelem.i2", _) => [(0, typeof(short[])), (0, typeof(char[]))],
        ("stelem.i4", _) => [(0, typeof(int[]))],
        ("stelem.i8", _) => [(0, typeof(long[]))],
        ("stelem.r4" or "stelem.r8" or "stelem.i", _) => [(0, typeof(float[])), (0, typeof(double[])), (0, typeof(nint[]))],
        ("call", MethodInfo { Name: "Address", DeclaringType.IsArray: true } item) when OnlyLooks(code, at, item.DeclaringType.GetElementType()!) =>
            [],

        // A span that is at once made read-only.
        ("call", MethodInfo { ReturnType.IsByRefLike: true })
            when code[at + 1].Operand is MethodInfo { Name: "op_Implicit" } view && view.ReturnType.Definition() == typeof(ReadOnlySpan<>) => [],
        (var name, MethodBase called) when called.DeclaringType!.IsDotNets() =>
            Exposed(called).Select(one => (name is "ldftn" or "ldvirtftn" ? -1 : name == "newobj" ? one.Operand - 1 : one.Operand, one.Type)),
        _ => [],
    };

    private static IEnumerable<(int Operand, Type Type)> Exposed(MethodBase called)
    {
        var owner = called.DeclaringType!;
        var reads = Array.Exists(Reading, name => called.Name.StartsWith(name, StringComparison.Ordinal))
            && called is MethodInfo { ReturnType.IsByRef: false, Name: not ("GetAlternateLookup" or "TryGetAlternateLookup") };
        if (reads || owner == typeof(Enumerable) || owner.IsSubclassOf(typeof(Delegate)) || owner.Definition() == typeof(ReadOnlySpan<>))
            return [];

        // What takes an item of any type can only pass it on.
        var declared = owner.IsArray ? [] : called.Module.ResolveMethod(called.MetadataToken)!.GetParameters();
        var parameters =
            declared.Zip(called.GetParameters(), (open, one) => open.ParameterType.IsGenericParameter ? typeof(object) : one.ParameterType);
        Type[] operands = [.. called.IsStatic ? [] : (Type[])[called is ConstructorInfo ? typeof(object) : owner], .. parameters];
        return operands.Index().Skip(called.Name is "Copy" or "CopyTo" ? 1 : 0)
            .Where(one => !one.Item.IsValueType && !one.Item.IsByRef && !ReadOnlyViews.Contains(one.Item.Definition()));
    }
}
