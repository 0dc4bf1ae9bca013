using System.Reflection;
using System.Text.RegularExpressions;
using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>Sorts the members that code names: .NET's, those that a proof trusts anyway, and those whose code has to be read.</summary>
internal static partial class Members
{
    private static readonly Type[] Numbers = [typeof(IWhole<>), typeof(INameSet<,>), typeof(Whole), typeof(NameSet)];

    private static readonly string? Runtime = Path.GetDirectoryName(typeof(object).Assembly.Location);

    public static Type Definition(this Type type) => type.IsGenericType ? type.GetGenericTypeDefinition() : type;

    public static Type? Owner(this MemberInfo member) => member.DeclaringType?.Definition();

    /// <summary>The same for every instantiation of a generic type.</summary>
    public static (Module, int) Identity(this MemberInfo member) => (member.Module, member.MetadataToken);

    /// <summary>An assembly may have any name, so it goes by its folder. A program that carries its runtime has both in one.</summary>
    public static bool IsDotNets(this Type type) =>
        type.HasElementType || (type.Namespace?.StartsWith("System", StringComparison.Ordinal) == true
            && type.Assembly != Assembly.GetEntryAssembly() && Path.GetDirectoryName(type.Assembly.Location) == Runtime);

    /// <summary>The prover, and the types in which protocols and arguments are written. The built-in protocols are read like any other.</summary>
    public static bool IsTrusted(this Type type) =>
        type.Assembly == typeof(Term).Assembly || Numbers.Contains(type.Definition())
        || ((type.Assembly == typeof(Coin).Assembly || type.Assembly == typeof(Role).Assembly)
            && (type.Namespace == typeof(Coin).Namespace || type.Namespace == typeof(Role).Namespace));

    public static bool HasCodeToRead(this Type type) => !type.IsDotNets() && !type.IsTrusted() && !type.IsSubclassOf(typeof(Delegate));

    public static bool IsProtocol(this Type? type) => type is not null && (type.Definition() == typeof(Protocol<>) || type.BaseType.IsProtocol());

    public static bool GetsN(this MemberInfo member) =>
        member.Name is "get_N" or "get_LongN" && (member.Owner() == typeof(Protocol<>) || member.Owner() == typeof(Request));

    public static bool Catches(this ExceptionHandlingClause handler) =>
        handler.Flags is not (ExceptionHandlingClauseOptions.Finally or ExceptionHandlingClauseOptions.Fault);

    /// <summary>A number, a flag, an enum or a text: it cannot change, and has no code of the user's.</summary>
    public static bool IsSimple(this Type type) =>
        Type.GetTypeCode(Nullable.GetUnderlyingType(type) ?? type) is >= TypeCode.Boolean and <= TypeCode.Decimal or TypeCode.String
        || type == typeof(System.Numerics.BigInteger);

    /// <summary>The type, and all that it is put together from.</summary>
    public static IEnumerable<Type> Ingredients(this Type type) =>
        type.HasElementType ? type.GetElementType()!.Ingredients() : [type, .. type.GenericTypeArguments.SelectMany(Ingredients)];

    /// <summary>The types that are written where a member is named.</summary>
    public static IEnumerable<Type> Types(this MemberInfo member) =>
        (member is Type type ? [type] : ((member as MethodInfo)?.GetGenericArguments() ?? []).Append(member.DeclaringType!)).SelectMany(Ingredients);

    /// <summary>Without the interface that an explicit implementation names.</summary>
    public static string Slot(this MethodBase method) => method.Name[(method.Name.LastIndexOf('.') + 1)..];

    /// <summary>For messages alone: the member as its author knows it. A lambda or an iterator goes by the member that holds it.</summary>
    public static string Written(this MemberInfo member)
    {
        var (type, names) = (member.DeclaringType, member.Name);
        for (; type is { Name: ['<', ..], IsNested: true }; type = type.DeclaringType)
            names += $" {type.Name}";
        var name = (Holder().Match(names) is { Success: true } holder ? holder.Groups[1].Value : member.Name).Replace("get_", "");
        var owner = type?.Name.Split("__")[^1].Split('`')[0];
        return member is FieldInfo ? name : name is ".ctor" or ".cctor" ? $"the constructor of {owner}" : $"{owner}.{name}";
    }

    [GeneratedRegex(@"<([\w.]+)>")]
    private static partial Regex Holder();
}
