using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.InteropServices;
using Ssle.Model;
using Ssle.Model.Proofs;

namespace Ssle.Prover;

/// <summary>
/// Every value that can be reached from some objects and static fields. Code that leaves them all as they are, on each of its
/// paths, remembers nothing from one run to the next.
/// </summary>
internal sealed class Snapshot
{
    private const int MostValues = 2_000_000;

    private static readonly ConcurrentDictionary<Type, FieldInfo[]> FieldsOf = new();

    private readonly IReadOnlyList<object?> roots;
    private readonly IReadOnlyList<FieldInfo> statics;
    private readonly Func<FieldInfo, bool>? isRead;
    private readonly List<(FieldInfo? Place, object? Value)> values = [];

    /// <param name="roots">The objects.</param>
    /// <param name="statics">The static fields.</param>
    /// <param name="isRead">Which of the user's fields to look into, if not all.</param>
    public Snapshot(IReadOnlyList<object?> roots, IReadOnlyList<FieldInfo>? statics = null, Func<FieldInfo, bool>? isRead = null)
    {
        (this.roots, this.statics, this.isRead) = (roots, statics ?? [], isRead);
        Dictionary<object, int> seen = new(ReferenceEqualityComparer.Instance);
        Queue<(FieldInfo? Place, object? Value)> open = new([.. roots.Select(root => ((FieldInfo?)null, root))]);
        foreach (var field in this.statics)
            open.Enqueue((field, field.GetValue(null)));
        while (open.TryDequeue(out var next))
        {
            var (place, value) = next;
            if (values.Count > MostValues)
                throw new InputException($"The code under proof holds more than {MostValues:N0} values, too many to watch for changes.");
            if (value is null or string or MemberInfo or Term || value.GetType().IsPrimitive || value.GetType().IsEnum)
                values.Add(next);
            else if (value is Number number)
                values.Add((place, number.Term));
            else if (!value.GetType().IsValueType && !seen.TryAdd(value, seen.Count))
                values.Add((place, seen[value]));
            else
                Open(place, value, open);
        }
    }

    /// <summary>The types of the objects, and the methods of the delegates.</summary>
    public IEnumerable<MemberInfo> Code => values.Select(entry => entry.Value).OfType<Behaviour>().Select(found => found.Member).Distinct();

    /// <summary>The type of each object, and the field that holds it.</summary>
    public IEnumerable<(Type Type, FieldInfo? Place)> Objects =>
        values.Select(entry => (Type: ((entry.Value as Behaviour)?.Member as Type)!, entry.Place)).Where(one => one.Type is not null).Distinct();

    /// <summary>The fields that hold them.</summary>
    public IEnumerable<FieldInfo> Places => values.Select(entry => entry.Place).OfType<FieldInfo>().Distinct();

    /// <summary>The name of the first field in which two snapshots differ, if any.</summary>
    public string? FirstDifference(Snapshot other)
    {
        var same = values.Zip(other.values).TakeWhile(pair => Equals(pair.First.Value, pair.Second.Value)).Count();
        return same == values.Count && same == other.values.Count
            ? null
            : values[Math.Min(same, values.Count - 1)].Place?.Written() ?? "their type";
    }

    /// <summary>The same static fields as they are now, with other objects.</summary>
    public Snapshot Of(IReadOnlyList<object?> others) => new(others, statics, isRead);

    public Snapshot Now() => Of(roots);

    /// <summary>The name of a field that has changed since, if any.</summary>
    public string? FirstChange() => FirstDifference(Now());

    public void RequireUnchanged()
    {
        if (FirstChange() is { } field)
            throw new InputException($"The code under proof is not pure: it changes '{field}'. Keep all state in the agents.");
    }

    private static FieldInfo[] Fields(Type? type) =>
        type is null || (type.IsProtocol() && type.IsTrusted()) ? [] : FieldsOf.GetOrAdd(type, _ =>
        [
            .. type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly)
                .Where(field => !field.FieldType.IsPointer),
            .. Fields(type.BaseType),
        ]);

    private void Open(FieldInfo? place, object value, Queue<(FieldInfo?, object?)> open)
    {
        if (value is Delegate function)
        {
            foreach (var one in function.GetInvocationList())
            {
                values.Add((place, new Behaviour(one.Method)));
                open.Enqueue((place, one.Target));
            }

            return;
        }

        values.Add((place, new Behaviour(value.GetType())));
        if (value is Array array)
        {
            values.Add((place, array.Length));
            if (array.GetType().GetElementType()!.IsPrimitive)
            {
                var bytes = MemoryMarshal.CreateReadOnlySpan(ref MemoryMarshal.GetArrayDataReference(array), Buffer.ByteLength(array));
                values.Add((place, Convert.ToBase64String(bytes)));
                return;
            }

            foreach (var element in array)
                open.Enqueue((place, element));
        }
        else if (value is not Given<Number>)
        {
            // Inside a list or the like, the user knows the place by the field that holds it.
            foreach (var field in Fields(value.GetType()))
            {
                if (isRead is null || !field.DeclaringType!.HasCodeToRead() || field.DeclaringType!.IsValueType || isRead(field))
                    open.Enqueue((field.DeclaringType!.IsDotNets() ? place : field, field.GetValue(value)));
            }
        }
    }

    private sealed record Behaviour(MemberInfo Member);
}
