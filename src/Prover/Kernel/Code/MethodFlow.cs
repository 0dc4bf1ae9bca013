using System.Collections.Immutable;
using System.Numerics;
using System.Reflection;
using Ssle.Model;
using static Ssle.Prover.Flow;

namespace Ssle.Prover;

/// <summary>Follows n along every path through one method. Any use of it that is not listed here ends the audit, a branch included.</summary>
internal sealed class MethodFlow(SizeAudit audit, MethodBase method)
{
    private const int MostPlaces = 100_000, LongestPeriod = 60;
    private readonly Dictionary<int, Instruction> code = Instruction.Of(method);
    private readonly IList<ExceptionHandlingClause> handlers = method.GetMethodBody()?.ExceptionHandlingClauses ?? [];

    /// <summary>The arguments and locals that depend on n. Arguments have the slots below 0.</summary>
    private ImmutableSortedDictionary<long, Flow> slots = ImmutableSortedDictionary<long, Flow>.Empty;
    private List<Flow> stack = [];

    public void Follow(Flow[] arguments)
    {
        if (code.Count == 0 && !method.IsAbstract && !method.DeclaringType!.IsSubclassOf(typeof(Delegate)))
            throw Refusal("has no code to read, so it may depend on n");

        // A start throws at some sizes, so catching is a way to branch on n.
        if (handlers.Any(handler => handler.Flags is ExceptionHandlingClauseOptions.Clause or ExceptionHandlingClauseOptions.Filter))
            throw Refusal("catches exceptions, so it may depend on n");
        slots = slots.AddRange(arguments.Select((flow, index) => KeyValuePair.Create((long)~index, flow)).Where(slot => slot.Value is not Unrelated));
        var entries = handlers.Select(handler => handler.HandlerOffset).Append(0).Where(code.ContainsKey);
        var open = new Stack<(int, Flow[], ImmutableSortedDictionary<long, Flow>)>(entries.Select(at => (at, (Flow[])[], slots)));
        HashSet<string> seen = [];
        while (open.TryPop(out var place))
        {
            (var at, var values, slots) = place;
            if (!seen.Add($"{at} {string.Join(' ', values.AsEnumerable())} {string.Join(' ', slots)}"))
                continue;
            if (seen.Count > MostPlaces)
                throw Refusal("is too long to tell how it depends on n");
            var (pops, pushes) = code[at].StackEffect(method);
            stack = [.. values[..^pops]];
            var result = Execute(code[at], values[^pops..]);
            foreach (var next in code[at].Successors)
                open.Push((next, [.. stack, .. Enumerable.Repeat(result, pushes)], slots));
        }
    }

    private static long Slot(Instruction instruction) => instruction.Name.Contains("arg") ? ~(long)instruction.Operand! : (long)instruction.Operand!;

    private Flow Execute(Instruction instruction, Flow[] taken)
    {
        audit.Mention(instruction.Operand as MemberInfo);

        // Once a copy of a new array has gone elsewhere, counts may not be put into it.
        var gone = instruction.Name switch { "dup" => [], "stelem" => taken[1..], _ => taken };
        stack = stack.ConvertAll(value => value is Unrelated { NewArray: not null } && gone.Contains(value) ? Plain : value);
        return (instruction.Name, instruction.Operand, taken) switch
        {
            ("ldc" or "ldstr", var constant, _) => new Unrelated(constant),
            ("dup" or "pop", _, [var value]) => value,
            ("conv.i4" or "conv.i8", _, [var value])
                when value.IsNumber || value is Unrelated { Constant: >= 0L and <= (long)int.MaxValue } => value,
            ("ldarg" or "ldloc", _, _) => slots.GetValueOrDefault(Slot(instruction), Plain),
            ("ldarga" or "ldloca", _, _) when slots.ContainsKey(Slot(instruction)) => throw Refusal(),
            ("starg" or "stloc", _, [var value]) => Store(Slot(instruction), value),
            ("newarr", _, [Unrelated]) => new Unrelated(NewArray: instruction.Next),
            ("stelem", _, [var array, Unrelated, var item]) => Fill(array, item),
            ("add" or "sub" or "mul" or "div" or "rem", _, [var x, var y]) when x.IsNumber || y.IsNumber => Compute(instruction.Name, x, y),
            (var name, FieldInfo field, _) => Access(name, field, taken),
            ("ldftn", MethodInfo test, _) when IsCountTest(test) => Test,
            ("ldftn" or "ldvirtftn", MethodBase target, _) when target.GetsN() => throw Refusal(),
            ("newobj", MethodBase made, [Unrelated, { IsNumber: true }]) when made.Owner() == typeof(ValueTuple<,>) => Tally,
            ("newobj", MethodBase made, [Unrelated, var test]) when made.Owner() == typeof(Func<,>) && test == Test => Test,
            (var name, MethodBase called, _) => Call(called, name == "newobj" ? [Plain, .. taken] : taken),
            ("calli" or "jmp", _, _) => throw Refusal("calls through a pointer, so it may depend on n"),
            _ => Unaffected(taken),
        };
    }

    private Flow Unaffected(params Flow[] values) => values.All(value => value is Unrelated) ? Plain : throw Refusal();

    /// <summary>A local that a reference or a finally block can see is not followed.</summary>
    private Flow Store(long slot, Flow value)
    {
        if (value is not Unrelated && (handlers.Count > 0 || code.Values.Any(one => one.Name is "ldarga" or "ldloca" && Slot(one) == slot)))
            throw Refusal();
        slots = value is Unrelated ? slots.Remove(slot) : slots.SetItem(slot, value);
        return Plain;
    }

    private Flow Fill(Flow array, Flow item)
    {
        if (item != Tally)
            return array == Tally ? Unaffected(item) : Unaffected(array, item);
        if (array != Tally && array is not Unrelated { NewArray: not null })
            throw Refusal();
        stack = stack.ConvertAll(value => value == array ? Tally : value);
        return Plain;
    }

    private Flow Compute(string operation, Flow x, Flow y)
    {
        var (left, right) = (Exact(x), Exact(y));
        if (operation is "div" or "rem")
        {
            // C# rounds towards 0, which is periodic only while the dividend is not negative.
            if (left is not { Slope: >= 0 } || (2 * left.Slope) + left.Offset < 0 || right is not { Slope: 0, Offset: > 0 and <= LongestPeriod })
                throw Refusal();
            audit.Period *= (int)(right.Offset / BigInteger.GreatestCommonDivisor(right.Offset, audit.Period));
            return audit.Period <= LongestPeriod ? Periodic : throw Refusal();
        }

        return (operation, left, right) switch
        {
            ("mul", _, _) when x.IsNumber && y.IsNumber => throw Refusal(),
            (_, null, _) or (_, _, null) => Periodic,
            ("add", var (a, b), var (c, d)) => Bounded(a + c, b + d),
            ("sub", var (a, b), var (c, d)) => Bounded(a - c, b - d),
            (_, var (a, b), var (c, d)) => Bounded((a * d) + (b * c), b * d),
        };

        static Affine? Exact(Flow value) => value is Unrelated { Constant: long constant } ? new(0, constant) : value as Affine;

        Flow Bounded(long slope, long offset) => Math.Abs(slope) + Math.Abs(offset) <= int.MaxValue ? new Affine(slope, offset) : throw Refusal();
    }

    /// <summary>A protocol, a closure or an iterator may keep numbers that depend on n in its fields.</summary>
    private Flow Access(string operation, FieldInfo field, Flow[] taken)
    {
        var (owner, held) = (field.DeclaringType!, audit.In(field));
        if (operation == "stfld" && taken is [Unrelated, var value] && (value.IsNumber || (value is Unrelated && held != Plain))
            && (owner.IsProtocol() || (owner.IsClass && owner.IsGenerated())))
        {
            audit.Store(field, value);
            return Plain;
        }

        // The compiler caches a lambda there, and reads it back only where it made it.
        if (operation == "stfld" && taken[1] == Test && field.Name.StartsWith("<>9__", StringComparison.Ordinal))
            return Plain;
        if (held != Plain)
            return operation == "ldfld" ? held : throw Refusal();
        if (owner.IsOurs())
            throw Refusal();
        if (operation == "stsfld" && !owner.IsGenerated())
            throw Refusal($"changes the static field {field.Name}, so it may depend on n");
        if (field.IsStatic && !owner.IsDotNets() && !owner.IsGenerated())
            audit.Hold(owner.ContainsGenericParameters ? throw Refusal($"reads {field.Name}, which cannot be inspected") : field.GetValue(null));
        return Unaffected(taken);
    }

    /// <summary><see cref="CountTest"/> reads such a test, if the goal has it.</summary>
    private bool IsCountTest(MethodInfo test) =>
        test.ReturnType == typeof(bool) && test.GetParameters() is [{ ParameterType: var type }] && (type == typeof(int) || type == typeof(long))
        && Instruction.Of(test).Values
            .Any(one => one.Operand is FieldInfo field ? audit.In(field) != Plain : (one.Operand as MethodBase)?.GetsN() == true);

    private Flow Call(MethodBase called, Flow[] given)
    {
        var (owner, isRelated) = (called.Owner()!, given.Any(value => value is not Unrelated));
        if (called.Reflects())
            throw Refusal("uses reflection, so it may depend on n");
        if (owner == typeof(Random))
            throw Refusal("calls Random, so it may not be pure. Draw from the coin instead");
        if (!isRelated || (!owner.IsOurs() && !owner.IsDotNets() && !owner.IsSubclassOf(typeof(Delegate)) && !called.IsVirtual))
            audit.Read(called, isRelated ? [.. given.Select(value => value is Unrelated ? Plain : value)] : []);
        else if (!owner.IsOurs())
            return owner == typeof(Enumerable) ? CallLinq(called.Name, given) : throw Refusal();
        return owner.IsOurs() ? CallOurs(called, given) : Plain;
    }

    /// <summary>A sequence of agents may be put together for <see cref="Starts.Of"/>.</summary>
    private Flow CallLinq(string name, Flow[] given) => (name, given) switch
    {
        (nameof(Enumerable.Repeat), [Unrelated, { IsNumber: true }]) => Agents,
        (nameof(Enumerable.Append) or nameof(Enumerable.Prepend), [var agents, Unrelated]) when agents == Agents => Agents,
        (nameof(Enumerable.Concat), _) when given.All(value => value is Unrelated || value == Agents) => Agents,
        _ => throw Refusal(),
    };

    private Flow CallOurs(MethodBase called, Flow[] given) => (called.Name, given) switch
    {
        _ when called.GetsN() => N,
        (".ctor", [Unrelated, var size]) when called.Owner() == typeof(Protocol<>) => size == N ? Plain : throw Refusal(),
        ("get_Purpose", _) or ("Number" or "Text" or "Flag", [_, Unrelated { Constant: string and not "n" }]) => Plain,
        _ when called.Owner() == typeof(Model.Request) => throw Refusal(),
        (nameof(Starts.Counted), [Unrelated, var counts]) when counts == Tally => Plain,
        (nameof(Starts.Of), [Unrelated, var agents]) when agents == Agents => Plain,
        (nameof(Starts.Among), [Unrelated, { IsNumber: true }, Unrelated]) => Plain,
        (nameof(Goals.Count) or "LongCount", [Unrelated, var test]) when test == Test => Plain,
        (nameof(Goal<>.Holds) or nameof(Protocol<>.Problem), _) => throw Refusal(),
        _ when !called.IsPublic && !called.IsFamily => throw Refusal(),
        _ when called.Owner() == typeof(Protocol<>) && !called.IsVirtual => throw Refusal(),
        _ => Unaffected(given),
    };

    private NoCountFormException Refusal(string? what = null) => new(
        what is not null ? $"{method.Written()} {what}"
        : $"{method.Written()} depends on n. A proof with no hints lets n appear only as a count in Starts.Counted or Starts.Among, "
            + "and in the test of Goals.Count");
}
