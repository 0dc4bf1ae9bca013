using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;

namespace Ssle.Model;

/// <summary>One plain value inside a state. It is hidden if a class keeps it to itself, as it might a cache.</summary>
internal readonly record struct Leaf(string Field, object? Value, bool IsHidden);

/// <summary>Looks inside states by reflection, whatever their own Equals says.</summary>
internal static class Anatomy
{
    private const int MostDepth = 8, MostLeaves = 1000;
    private static readonly ConcurrentDictionary<Type, (FieldInfo Field, string Name)[]> Known = [];

    /// <summary>Whether two copies of a value may share memory that can be written.</summary>
    public static bool CanShare(Type type, int depth = 0) =>
        !IsPlain(type)
        && (depth == MostDepth || type.IsArray || !type.IsSealed
            || Fields(type).Any(one => (!type.IsValueType && !one.Field.IsInitOnly) || CanShare(one.Field.FieldType, depth + 1)));

    public static List<Leaf> Of(object state)
    {
        List<Leaf> leaves = [];
        Add(leaves, state, Variable.WholeState, isHidden: false, depth: 0);
        return leaves;
    }

    /// <summary>The first field in which two lists of leaves differ, or null.</summary>
    public static string? Difference(IEnumerable<Leaf> first, IEnumerable<Leaf> second) =>
        first.Append(default).Zip(second.Append(default)).Where(pair => pair.First != pair.Second)
            .Select(pair => pair.First.Field ?? pair.Second.Field).FirstOrDefault();

    public static bool LookAlike(object first, object second) => Difference(Of(first), Of(second)) is null;

    /// <summary>Why two states that look alike are unequal, and what to do.</summary>
    public static string WhyUnequal(object first, object second)
    {
        var type = first.GetType();
        if (type.IsValueType || type.GetMethod(nameof(Equals), [typeof(object)])!.DeclaringType != typeof(object))
        {
            var (field, name) = Array.Find(Fields(type), one => !Equals(one.Field.GetValue(first), one.Field.GetValue(second)));
            return field is null
                ? $"{NameOf(type)}.Equals tells two copies of one state apart. Let it compare the fields, or use a record"
                : $"the field {name} of {NameOf(type)} has the type {NameOf(field.FieldType)}, which is compared by reference. "
                    + "Use a number, a string or a record there, or write Equals and GetHashCode";
        }

        var writable = Array.Find(Fields(type), one => !one.Field.IsInitOnly).Name;
        return $"{NameOf(type)} is {(type.IsArray ? "an array" : "a class")}, which is compared by reference"
            + $"{(writable is null || IsFramework(type) ? "" : $", and its field {writable} is mutable")}. Make the state a readonly record struct";
    }

    private static string NameOf(Type type) => type.Name.Split('`')[0];

    private static bool IsPlain(Type type) => type.IsPrimitive || type.IsEnum || type.IsPointer || type == typeof(string);

    private static bool IsFramework(Type type) =>
        type.IsArray || (type.Namespace is { } name && (name == "System" || name.StartsWith("System.", StringComparison.Ordinal)));

    private static (FieldInfo Field, string Name)[] Fields(Type type) => Known.GetOrAdd(type, static type =>
    [
        .. type.BaseType is { } parent ? Fields(parent) : [],
        .. type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly)
            .Select(field => (field, field.Name.TrimStart('<').Split('>')[0])),
    ]);

    private static void Add(List<Leaf> leaves, object? value, string name, bool isHidden, int depth)
    {
        if (leaves.Count >= MostLeaves || depth == MostDepth)
            return;
        var type = value?.GetType();
        if (type is null || IsPlain(type) || (!type.IsValueType && IsFramework(type) && value is not IEnumerable))
        {
            leaves.Add(new(name, value, isHidden));
        }
        else if (!type.IsValueType && IsFramework(type))
        {
            foreach (var item in ((IEnumerable)value!).Cast<object?>().Take(MostLeaves))
                Add(leaves, item, name, isHidden, depth + 1);
            leaves.Add(new(name, type, isHidden));
        }
        else
        {
            if (!type.IsValueType)
                leaves.Add(new(name, type, isHidden));
            foreach (var (field, fieldName) in Fields(type))
            {
                var mayBeCache = !type.IsValueType && field.IsPrivate && !field.IsInitOnly && field.Name[0] != '<';
                Add(leaves, field.GetValue(value), IsFramework(type) && depth > 0 ? name : fieldName, isHidden || mayBeCache, depth + 1);
            }
        }
    }
}
