using System.Reflection;
using System.Text.RegularExpressions;
using Ssle.Model;

namespace Ssle.Prover;

/// <summary>Sorts the members that a protocol's code names: ours, .NET's, and those whose code has to be read.</summary>
internal static partial class Members
{
    private static readonly Type[] Ours =
        [typeof(Protocol<>), typeof(Request), typeof(Starts), typeof(Start<>), typeof(Goals), typeof(Goal<>), typeof(Coin)];

    /// <summary>These can read a property without naming it.</summary>
    private static readonly string[] Reflective =
        ["System.Reflection", "System.Linq.Expressions", "System.Text.Json", "System.Xml", "System.ComponentModel", "Microsoft.CSharp"];

    public static Type? Owner(this MemberInfo member) =>
        member.DeclaringType is { IsGenericType: true } generic ? generic.GetGenericTypeDefinition() : member.DeclaringType;

    public static bool IsOurs(this Type type) => Ours.Contains(type.IsGenericType ? type.GetGenericTypeDefinition() : type);

    public static bool IsDotNets(this Type type) => type.IsArray || type.Assembly.GetName().Name!.Split('.')[0] is "System" or "Microsoft";

    public static bool IsProtocol(this Type? type) =>
        type is not null && ((type.IsGenericType && type.GetGenericTypeDefinition() == typeof(Protocol<>)) || type.BaseType.IsProtocol());

    public static bool IsGenerated(this Type type) => type.Name.StartsWith('<') || type.DeclaringType?.IsGenerated() == true;

    public static bool GetsN(this MemberInfo member) => member.Name is "get_N" or "get_LongN" && member.DeclaringType!.IsOurs();

    public static bool Reflects(this MethodBase method) =>
        method.DeclaringType == typeof(Activator) || (method.DeclaringType == typeof(Type) && method.Name == nameof(Type.InvokeMember))
        || (method.Name != "get_Name"
            && Reflective.Any(prefix => method.DeclaringType?.Namespace?.StartsWith(prefix, StringComparison.Ordinal) == true));

    /// <summary>The same for every instantiation of a generic type.</summary>
    public static (Module, int) Identity(this MemberInfo member) => (member.Module, member.MetadataToken);

    /// <summary>The member as its author knows it. The compiler names a lambda or an iterator after the member that holds it.</summary>
    public static string Written(this MethodBase method)
    {
        var name = Holder().Match($"{method.Name} {method.DeclaringType?.Name}") is { Success: true } holder ? holder.Groups[1].Value : method.Name;
        return name switch
        {
            ".ctor" => "the constructor",
            "Main" or ".cctor" => "the code that makes the protocol",
            _ => name.Replace("get_", ""),
        };
    }

    [GeneratedRegex(@"<([\w.]+)>")]
    private static partial Regex Holder();
}
