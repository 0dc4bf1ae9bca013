using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>
/// Reads all the compiled code that some objects can run, and refuses what a run on unknowns would not show: a test that never
/// matches a generic number, and a call that brings in the outside world.
/// </summary>
internal sealed class CodeInspection
{
    private const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private readonly HashSet<MemberInfo> seen = [];
    private readonly Queue<MethodBase> unread = [];
    private readonly List<FieldInfo> statics = [];

    /// <returns>The state that the code can reach, to be watched while it runs.</returns>
    /// <exception cref="InputException">The code cannot be proved about.</exception>
    public static Snapshot Vet(IReadOnlyList<object> roots)
    {
        var inspection = new CodeInspection();
        while (true)
        {
            // A static field may hold further code, which may name further fields.
            var state = new Snapshot(roots, [.. inspection.statics]);
            foreach (var member in state.Code)
                inspection.Add(member);
            if (inspection.unread.Count == 0)
                return state;
            while (inspection.unread.TryDequeue(out var method))
                inspection.Read(method);
        }
    }

    public static bool IsFramework(Type type) =>
        type.Assembly == typeof(object).Assembly || type.Assembly.GetName().Name!.StartsWith("System.", StringComparison.Ordinal);

    private static bool IsTrusted(Type type) =>
        IsFramework(type) || type.Assembly == typeof(Term).Assembly || type.Name.StartsWith("<PrivateImpl", StringComparison.Ordinal)
        || (type.Assembly == typeof(Coin).Assembly && (type.Namespace == typeof(Role).Namespace || type.IsAssignableTo(typeof(Exception))));

    /// <summary>What the compiler writes for records and collections boxes its values, but compares them rightly.</summary>
    private static bool IsBoilerplate(MethodBase method) =>
        method.Name.StartsWith("System.Collections.I", StringComparison.Ordinal)
        || ((method.IsDefined(typeof(CompilerGeneratedAttribute)) || method.DeclaringType!.Name.StartsWith('<'))
            && method.Name is nameof(Equals) or nameof(GetHashCode) or nameof(ToString) or "PrintMembers" or "get_EqualityContract");

    private static MethodInfo OnUnknowns(MethodInfo method) => !method.IsGenericMethodDefinition
        ? method
        : method.MakeGenericMethod([
            .. method.GetGenericArguments().Select(parameter =>
                parameter.GetInterface(typeof(INameSet<,>).Name) is null ? typeof(Number) : typeof(Names)),
        ]);

    /// <summary>The method as its author knows it: a lambda goes by the method that it stands in.</summary>
    private static string NameOf(MethodBase method)
    {
        var type = method.DeclaringType!;
        while (type.Name.StartsWith('<') && type.DeclaringType is { } outer)
            type = outer;
        return $"{type.Name.Split('`')[0]}.{method.Name.TrimStart('<', '.').Split('>')[0]}";
    }

    private void Add(MemberInfo member)
    {
        if (IsTrusted(member as Type ?? member.DeclaringType!) || !seen.Add(member))
            return;
        switch (member)
        {
            case MethodBase method when !IsBoilerplate(method):
                unread.Enqueue(method);
                break;
            case FieldInfo { IsStatic: true } field when !field.DeclaringType!.Name.StartsWith('<'):
                statics.Add(field);
                break;
            case Type type:
                AddWhatIsCalledIndirectly(type);
                break;
        }
    }

    private void AddWhatIsCalledIndirectly(Type type)
    {
        foreach (var method in type.GetMethods(Declared).Where(one => one.IsVirtual && one.Name is not (nameof(ToString) or nameof(GetHashCode))))
            Add(OnUnknowns(method));
        foreach (var method in type.IsInterface ? [] : type.GetInterfaces().Where(one => !IsFramework(one) && !type.IsArray))
            Array.ForEach(type.GetInterfaceMap(method).TargetMethods, target => Add(OnUnknowns(target)));
        if (type.IsAssignableTo(typeof(Rules<Number>)))
            Array.ForEach(type.GetConstructors(Declared), Add);
        if (type.BaseType is { } parent)
            Add(parent);
    }

    private void Read(MethodBase method)
    {
        List<Instruction> code = [.. Instruction.Of(method).OrderBy(entry => entry.Key).Select(entry => entry.Value)];
        foreach (var (index, instruction) in code.Index())
        {
            var (op, operand) = (instruction.Code, instruction.Operand as MemberInfo);
            if (Slips.At(code, index) is { } slip)
                throw new InputException($"{NameOf(method)} {slip}");
            if (operand is MethodBase or FieldInfo || op == OpCodes.Box || op == OpCodes.Constrained)
                Add(operand!);
            if (op == OpCodes.Newobj)
                Add(operand!.DeclaringType!);
        }
    }
}
