using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Ssle.Tests.EndToEnd;

/// <summary>What is public is promised, so a user must be able to find it.</summary>
public partial class ApiTests
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    private static readonly Type[] Types =
    [
        .. Directory.GetFiles(AppContext.BaseDirectory, "Ssle.*.dll").SelectMany(file => Assembly.LoadFrom(file).GetExportedTypes())
            .Where(type => !type.Name.StartsWith('<')),
    ];

    private static readonly string Manual = string.Concat(
        Directory.GetFiles(Checkout.PathOf("docs"), "*.md", SearchOption.AllDirectories).Select(File.ReadAllText));

    [Fact]
    public void The_manual_shows_each_interface_with_its_members()
    {
        Type[] interfaces = [.. Types.Where(type => type.IsInterface)];
        Assert.NotEmpty(interfaces);
        Assert.All(interfaces, type =>
        {
            var declaration = Regex.Match(Manual, $@"(?s)\ninterface {NameOf(type)}\b.*?\n}}").Value;
            Assert.All(MembersOf(type), member => Assert.Matches($@" {member}(\(|<| {{)", declaration));
        });
    }

    /// <summary>A type need not be named if users only call its members: its extension methods, or those of a value that they are handed.</summary>
    [Fact]
    public void The_manual_or_an_example_names_every_public_member()
    {
        string[] folders = ["examples", ".ci/consumer", "tests/Properties", "tests/Exhaustive"];
        var examples = folders.SelectMany(folder => Directory.GetFiles(Checkout.PathOf(folder), "*.cs")).Select(File.ReadAllText);
        var shown = Code().Matches(Manual).Select(code => code.Value).Concat(examples).SelectMany(code => Regex.Split(code, @"\W+")).ToHashSet();

        Assert.Empty(from type in Types from member in MembersOf(type) where !shown.Contains(member) select $"{NameOf(type)}.{member}");
    }

    private static string NameOf(Type type) => type.Name.Split('`')[0];

    private static IEnumerable<string> MembersOf(Type type) =>
        from member in type.IsSubclassOf(typeof(Delegate)) ? [] : type.GetMembers(Declared)
        where member is not (MethodBase { IsSpecialName: true } or FieldInfo { IsSpecialName: true } or Type)
        where !member.IsDefined(typeof(CompilerGeneratedAttribute)) && !member.Name.StartsWith("get_", StringComparison.Ordinal)
        where member.Name is not ("Item" or nameof(Equals) or nameof(GetHashCode) or nameof(ToString))
        select member.Name;

    [GeneratedRegex("(?s)```.*?```|`[^`]*`")]
    private static partial Regex Code();
}
