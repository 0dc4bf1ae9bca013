using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security;
using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>
/// The instructions, and the members of .NET and of ssle, that code under proof may use. Each computes from its arguments alone,
/// and calls back only delegates and overrides, which <see cref="CodeReader"/> reads.
/// </summary>
internal static class AllowList
{
    private const string Unknown = "which the reader of compiled code does not know to be pure", NeverMatches =
        "tests a generic number or set with a pattern, a switch, Equals or its type, which never matches a literal. Use ==, != and the like";

    private static readonly HashSet<string> Opcodes = Words("""
        nop dup pop ret br brtrue brfalse beq bne bge bgt ble blt switch ceq cgt clt add sub mul div rem neg and or xor not shl shr conv
        ldc ldstr ldnull ldtoken ldarg ldarga starg ldloc ldloca stloc ldfld ldflda stfld ldsfld ldsflda stsfld ldind stind ldobj stobj initobj
        newarr ldlen ldelem ldelema stelem newobj call callvirt ldftn ldvirtftn constrained readonly box unbox isinst castclass throw leave endfinally
        """);

    /// <summary>Without unsafe code these come only from stackalloc into a span, and from an index that is a long.</summary>
    private static readonly HashSet<string> AddressOpcodes = Words("localloc cpblk initblk sizeof conv.i conv.u conv.ovf.i conv.ovf.u conv.ovf.i.un");

    /// <summary>By namespace. A type stands for all its members and nested types, and * for all types.</summary>
    private static readonly Dictionary<string, HashSet<string>> Listed = new()
    {
        ["System"] = Words("""
            Boolean Char SByte Byte Int16 UInt16 Int32 UInt32 Int64 UInt64 Int128 UInt128 Single Double Decimal String StringComparer CharEnumerator
            Math MathF Convert Enum Array Nullable ValueTuple Tuple Index Range Span ReadOnlySpan MemoryExtensions Lazy HashCode ValueType
            IDisposable IEquatable IComparable Object.ctor Object.Equals Object.ReferenceEquals Object.GetHashCode Object.ToString Object.GetType
            Object.MemberwiseClone Type.GetTypeFromHandle Type.op_Equality Type.op_Inequality Delegate.Combine Console.Write Console.WriteLine
            Console.get_Out Console.get_Error
            """),
        ["System.Collections"] = Words("IEnumerable IEnumerator ICollection IList BitArray"),
        ["System.Collections.Generic"] = ["*"],
        ["System.Collections.ObjectModel"] = ["*"],
        ["System.Collections.Immutable"] = ["*"],
        ["System.Collections.Frozen"] = ["*"],
        ["System.Diagnostics"] = Words("Debug.Assert Debug.Fail Debug.WriteLine Trace.Assert"),
        ["System.Globalization"] = Words("CultureInfo.get_InvariantCulture"),
        ["System.IO"] = Words("TextWriter.Write TextWriter.WriteLine"),
        ["System.Linq"] = Words("Enumerable IGrouping ILookup Lookup ImmutableArrayExtensions"),
        ["System.Numerics"] = Words("BigInteger BitOperations"),
        ["System.Reflection"] = Words("MemberInfo.get_Name"),
        ["System.Runtime.CompilerServices"] = Words("""
            DefaultInterpolatedStringHandler ITuple RuntimeHelpers.InitializeArray RuntimeHelpers.CreateSpan RuntimeHelpers.GetSubArray
            RuntimeHelpers.EnsureSufficientExecutionStack
            """),
        ["System.Runtime.InteropServices"] = Words("CollectionsMarshal.SetCount CollectionsMarshal.AsSpan ImmutableCollectionsMarshal"),
        ["System.Text"] = Words("StringBuilder"),
        ["Ssle.Model"] = Words("""
            Coin Goals Starts Start Group Goal.And Goal.Named Goal.Asking Goal.Stable Goal.get_Name Goal.get_Description Goal.get_Question
            Protocol.ctor Protocol.get_N Protocol.get_LongN Request.get_N Request.get_LongN Request.get_Purpose Request.Number Request.Text
            Request.Flag Parameter Variable ProtocolOption StartDrawing
            """),
        ["Ssle.Model.Proofs"] = Words("GenericProtocol.ctor Rules Given Argument Assertion Stage Turn View"),
        ["Ssle.Model.Ssrk"] = ["*"],
        ["Ssle.Prover"] = Words("Invariant Interaction"),
    };

    /// <summary>Members of allowed types that draw, or that remember.</summary>
    private static readonly HashSet<string> Except = Words("Shuffle Intern IsInterned");

    /// <summary>What is wrong with an instruction, as the rest of a sentence that begins with its method's name; or null.</summary>
    public static string? Objection(MethodBase method, Instruction[] code, int at, CodeUse use) => (code[at].Family, code[at].Operand) switch
    {
        _ when AddressOpcodes.Contains(code[at].Name) || code[at].Name == "conv.ovf.u.un" =>
            method.Module.IsDefined(typeof(UnverifiableCodeAttribute)) || !method.GetMethodBody()!.InitLocals ? $"uses pointers, {Unknown}" : null,
        (var family, _) when !Opcodes.Contains(family) => $"has the instruction {code[at].Name}, {Unknown}",
        ("ldtoken", MethodBase) => $"uses reflection, {Unknown}",
        ("isinst" or "ldtoken", Type type) when type.IsAssignableTo(typeof(Coin)) => "asks what kind of coin it has",
        (_, MethodBase called) when called.Slot() == nameof(GetHashCode) && !Receiver(code, at).IsPrimitive
            || called.DeclaringType == typeof(HashCode) =>
            method.IsVirtual && method.Slot() == nameof(GetHashCode) && method.GetParameters() is []
                ? null
                : "uses a hash code, which may differ from one run to the next",
        (_, FieldInfo { FieldType.IsPointer: true }) => $"uses pointers, {Unknown}",
        (_, MethodBase called) when use != CodeUse.Incidental && RandomlyOrdered(called) is { } type => $"uses {InRandomOrder(type)}",
        (_, MethodBase { Name: nameof(GetType) } called)
            when use == CodeUse.Plain && called.DeclaringType == typeof(object) && !ComparesTypes(method, code, at) => $"uses reflection, {Unknown}",
        (_, MemberInfo member and not Type) when !Allows(member, use) && !IsIteratorsThreadTest(method, member) =>
            $"{(member is FieldInfo ? "reads" : "calls")} {member.DeclaringType!.Name.Split('`')[0]}.{member.Name.TrimStart('.')}, {Unknown}",
        (var family, MemberInfo member) when use == CodeUse.Generic => TellsNumbersApart(method, code, at, family, member),
        _ => null,
    };

    public static bool Allows(MemberInfo member, CodeUse use) => member.DeclaringType is { } type && (
        type.HasCodeToRead() || type.IsArray || Lists(type, member.Name.TrimStart('.')) && !Except.Contains(member.Name)
        || (type.IsSubclassOf(typeof(Delegate)) && member.Name is ".ctor" or "Invoke")
        || (type.IsAssignableTo(typeof(Exception)) && (member is ConstructorInfo || member.Name.StartsWith("ThrowIf", StringComparison.Ordinal)))
        || (type == typeof(Activator) && member is MethodInfo { IsGenericMethod: true })
        || (type.IsInterface && type.Namespace == "System.Numerics") || (use == CodeUse.Incidental && type.Namespace == "System.Text.Json.Nodes")
        || (type.IsTrusted() && (use == CodeUse.Incidental || type.IsInterface || !type.IsVisible || type.IsAssignableTo(typeof(Statement))
            || (type.IsProtocol()
                ? member is MethodBase { IsVirtual: true }
                : member is MethodBase { IsAssembly: true } && type != typeof(Request)))));

    /// <summary>Whether code may hold an object of a type of .NET's, whose overrides it can call through any interface.</summary>
    public static bool AllowsObject(Type type) =>
        type == typeof(object) || type.IsArray || Lists(type, "") || (type.BaseType != typeof(object) && AllowsObject(type.BaseType!) && type.IsClass)
        || (!type.IsVisible && type.Namespace is "System" or "System.Linq");

    /// <summary>
    /// Whether a call is that of a helper which views a fixed buffer as a span, or as one element, within its bounds. A list such
    /// as <c>[a, b]</c> compiles to these, and nothing else may use <see cref="Unsafe"/>.
    /// </summary>
    public static bool ViewsBuffer(Instruction[] code, int at)
    {
        if (code[at] is not { Name: "call", Operand: MethodInfo { IsGenericMethod: true, IsStatic: true } helper }
            || helper.GetGenericArguments() is not [var buffer, var element] || buffer.GetCustomAttribute<InlineArrayAttribute>() is not { } room
            || buffer.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)[0].FieldType != element
            || code[at - 1] is not { Name: "ldc", Operand: long size and >= 0 } || code.Any(one => (one.Operand as int[])?.Contains(at) == true))
        {
            return false;
        }

        var body = string.Join(' ', Instruction.Of(helper).Select(one =>
            one.Operand is MethodInfo called && (called.DeclaringType == typeof(Unsafe) || called.DeclaringType == typeof(MemoryMarshal))
                && called.GetGenericArguments().SequenceEqual(called.Name switch { "As" => [buffer, element], "AsRef" => [buffer], _ => [element] })
                ? called.Name
                : $"{one.Name}{one.Operand}"));
        return body is "ldarg0 AsRef As ldarg1 CreateReadOnlySpan ret" or "ldarg0 As ldarg1 CreateSpan ret"
            ? size <= room.Length
            : body == "ldarg0 As ldarg1 Add ret" && size < room.Length;
    }

    public static string InRandomOrder(Type type) =>
        $"a hash set ({HashOrder.NameOf(type)}) whose order may differ from one run to the next. {HashOrder.Cure.TrimEnd('.')}";

    public static bool IsConcreteNumber(Type type) => type == typeof(Whole) || type == typeof(NameSet);

    private static HashSet<string> Words(string text) => [.. text.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries)];

    private static bool Lists(Type type, string member) =>
        type.DeclaringType is { } outer ? Lists(outer, member)
        : Listed.TryGetValue(type.Namespace ?? "", out var names) && type.Name.Split('`')[0] is var name
            && (names.Contains("*") || names.Contains(name) || names.Contains($"{name}.{member}"));

    /// <summary>An iterator reuses itself if it is enumerated on the thread that made it.</summary>
    private static bool IsIteratorsThreadTest(MethodBase method, MemberInfo member) =>
        member.DeclaringType == typeof(Environment) && member.Name == $"get_{nameof(Environment.CurrentManagedThreadId)}"
        && method.DeclaringType!.IsAssignableTo(typeof(System.Collections.IEnumerator)) && method.Slot() is "ctor" or "GetEnumerator";

    /// <summary>The type of <c>this</c> is no news. Any other, which may be the coin's, may only be compared with one that is written down.</summary>
    private static bool ComparesTypes(MethodBase method, Instruction[] code, int at) =>
        (!method.IsStatic && code[at - 1] is { Name: "ldarg", Operand: 0L } && !code.Any(one => (one.Operand as int[])?.Contains(at) == true))
        || code.Skip(at + 1).SkipWhile(one => one is { Name: "ldtoken" } or { Name: "ldarg", Operand: 0L }
                || (one.Operand is MethodInfo { Name: nameof(GetType) or nameof(Type.GetTypeFromHandle) } called
                    && called.DeclaringType!.IsDotNets()))
            .First().Operand is MethodInfo { Name: "op_Equality" or "op_Inequality" } test && test.DeclaringType == typeof(Type);

    /// <summary>The collection that a call makes or reads, if its order may change.</summary>
    private static Type? RandomlyOrdered(MethodBase called) =>
        Array.Find([called.DeclaringType, (called as MethodInfo)?.ReturnType], HashOrder.IsRandom);

    private static Type Receiver(Instruction[] code, int call) =>
        call > 0 && code[call - 1] is { Name: "constrained", Operand: Type type } ? type : ((MemberInfo)code[call].Operand!).DeclaringType!;

    /// <summary>Generic code is proved on unknowns and run on numbers, so it may do nothing that shows which it has.</summary>
    private static string? TellsNumbersApart(MethodBase method, Instruction[] code, int at, string family, MemberInfo member)
    {
        var types = member.Types().Concat((member as FieldInfo)?.FieldType.Ingredients() ?? []).ToList();
        var isTypeTest = (family is "isinst" or "ldtoken" && member is Type && !member.Equals(method.DeclaringType))
            || (member.DeclaringType == typeof(Enumerable) && member.Name is nameof(Enumerable.OfType));
        return member switch
        {
            _ when isTypeTest && types.Exists(type => type.IsPrimitive || type.IsGenericParameter || IsUnknown(type) || IsConcreteNumber(type)) =>
                NeverMatches,
            MethodBase { Name: nameof(GetType) } when member.DeclaringType == typeof(object) => NeverMatches,
            MethodBase { Name: nameof(Equals) } called when called.GetParameters() is [.., var last] && last.ParameterType == typeof(object)
                && (Receiver(code, at).IsPrimitive || code.Any(one => one is { Name: "box", Operand: Type { IsPrimitive: true } }))
                && code.Any(one => one is { Name: "box" or "constrained", Operand: Type type } && IsUnknown(type)) => NeverMatches,
            _ when types.Exists(IsConcreteNumber) && !member.DeclaringType.IsProtocol() => "names Whole or NameSet, where a proof has unknowns",
            FieldInfo { IsStatic: true, IsInitOnly: false } when types.Exists(IsUnknown) && code[at].Name == "ldsfld" && code[at + 1].Name != "dup" =>
                $"reads the static field '{member.Written()}', of which runs and proofs have a copy each",
            MethodBase called when called.DeclaringType!.IsDotNets() && ShowsAnObject(called, Receiver(code, at))
                && Instruction.Reached([at], index => code[index].Successors(index)).Any(index => code[index].Name is "ret" or "endfinally") =>
                $"calls {member.Written()}, whose result may differ between numbers and unknowns",
            _ => null,
        };

        static bool IsUnknown(Type type) => type == typeof(Number) || type == typeof(Names);
    }

    /// <summary>Whether a call yields the text of an object, or an order of hash codes.</summary>
    private static bool ShowsAnObject(MethodBase called, Type receiver) =>
        receiver.Name.Split('`')[0] switch
        {
            "ImmutableHashSet" or "ImmutableDictionary" or "FrozenSet" or "FrozenDictionary" => !called.Types().Skip(1).All(Members.IsSimple),
            "String" or "StringBuilder" or "Convert" or "DefaultInterpolatedStringHandler" or "AppendInterpolatedStringHandler" =>
                called.GetParameters().SelectMany(one => one.ParameterType.Ingredients()).Any(type => type == typeof(object))
                || !((called as MethodInfo)?.GetGenericArguments() ?? []).All(Members.IsSimple),
            _ => called.Name is nameof(ToString) or "get_Name" && !receiver.IsSimple(),
        };
}
