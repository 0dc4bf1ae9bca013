using System.Reflection;
using System.Reflection.Emit;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;

namespace Ssle.Model;

/// <summary>One IL instruction, with its short forms spelt out: <c>ldarg.1</c> is <c>ldarg</c> with the operand 1.</summary>
/// <param name="Code">The opcode as it stands.</param>
/// <param name="Name">Its name, less a number or <c>.s</c>.</param>
/// <param name="Operand">A member, a string, a number, or the indices of a branch's targets.</param>
/// <param name="Offset">Where it begins among the method's bytes.</param>
internal sealed record Instruction(OpCode Code, string Name, object? Operand, int Offset)
{
    private static readonly Dictionary<ILOpCode, OpCode> Codes =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => (ILOpCode)code.Value);

    /// <summary>The name without its variant: <c>add</c> for <c>add.ovf</c>.</summary>
    public string Family { get; } = Name.Split('.')[0];

    /// <summary>The bytes are those that the runtime has loaded, so they are the code that runs, whether or not it came from a file.</summary>
    public static Instruction[] Of(MethodBase method)
    {
        if (method.GetMethodBody()?.GetILAsByteArray() is not { } bytes)
            return [];

        // It only pins the bytes, which would otherwise take unsafe code.
        using var pinned = new PEReader(ImmutableCollectionsMarshal.AsImmutableArray(bytes));
        List<Instruction> read = [];
        for (var reader = pinned.GetEntireImage().GetReader(); reader.RemainingBytes > 0;)
        {
            var (offset, first) = (reader.Offset, reader.ReadByte());
            var code = Codes[(ILOpCode)(first == 0xFE ? 0xFE00 | reader.ReadByte() : first)];
            var operand = OperandOf(code, method, ref reader);
            read.Add(code.Name!.Split('.') switch
            {
                ["ldc", "i4" or "i8", .. var rest] => new(code, "ldc", operand ?? (rest[0] == "m1" ? -1L : rest[0][0] - '0'), offset),
                [("ldarg" or "ldloc" or "stloc") and var name, [>= '0' and <= '3' and var digit]] => new(code, name, (long)(digit - '0'), offset),
                var parts => new(code, string.Join('.', parts.Where(part => part is not ("s" or ""))), operand, offset),
            });
        }

        var offsets = read.ConvertAll(one => one.Offset);
        return [.. read.Select(one => one.Operand is int[] to ? one with { Operand = Array.ConvertAll(to, offsets.BinarySearch) } : one)];
    }

    /// <summary>Some methods or instructions, and all that they lead to.</summary>
    public static HashSet<T> Reached<T>(IEnumerable<T> first, Func<T, IEnumerable<T>> next)
    {
        HashSet<T> reached = [.. first];
        for (var open = new Queue<T>(reached); open.TryDequeue(out var one);)
            next(one).Where(reached.Add).ToList().ForEach(open.Enqueue);
        return reached;
    }

    /// <summary>Where execution may go on, if this is the instruction with that index.</summary>
    public IEnumerable<int> Successors(int index) =>
        [.. Operand as int[] ?? [], .. Code.FlowControl is FlowControl.Branch or FlowControl.Return or FlowControl.Throw ? [] : (int[])[index + 1]];

    /// <summary>How many values it takes off the stack, and how many it puts on.</summary>
    public (int Pops, int Pushes) StackEffect(MethodBase within) => (Name, Operand) switch
    {
        ("newobj", MethodBase called) => (called.GetParameters().Length, 1),
        ("call" or "callvirt", MethodBase called) => (called.GetParameters().Length + (called.IsStatic ? 0 : 1), Results(called)),
        ("ret", _) => (Results(within), 0),
        _ => (Values(Code.StackBehaviourPop), Values(Code.StackBehaviourPush)),
    };

    private static int Results(MethodBase method) => method is MethodInfo info && info.ReturnType != typeof(void) ? 1 : 0;

    /// <summary>A behaviour's name lists its values, as in Popref_popi.</summary>
    private static int Values(StackBehaviour behaviour) =>
        behaviour is StackBehaviour.Pop0 or StackBehaviour.Push0 ? 0 : behaviour.ToString().Split('_').Length;

    private static object? OperandOf(OpCode code, MethodBase method, ref BlobReader reader) => code.OperandType switch
    {
        OperandType.InlineNone => null,
        OperandType.ShortInlineI => (long)reader.ReadSByte(),
        OperandType.ShortInlineVar => (long)reader.ReadByte(),
        OperandType.InlineVar => (long)reader.ReadUInt16(),
        OperandType.InlineI or OperandType.InlineSig => (long)reader.ReadInt32(),
        OperandType.InlineI8 => reader.ReadInt64(),
        OperandType.ShortInlineR => reader.ReadSingle(),
        OperandType.InlineR => reader.ReadDouble(),
        OperandType.InlineString => method.Module.ResolveString(reader.ReadInt32()),
        OperandType.ShortInlineBrTarget => new[] { reader.ReadSByte() + reader.Offset },
        OperandType.InlineBrTarget => new[] { reader.ReadInt32() + reader.Offset },
        OperandType.InlineSwitch => Targets(reader.ReadBytes(sizeof(int) * reader.ReadInt32()), reader.Offset),
        _ => method.Module.ResolveMember(
            reader.ReadInt32(), method.DeclaringType?.GetGenericArguments(), method.IsGenericMethod ? method.GetGenericArguments() : null),
    };

    private static int[] Targets(byte[] jumps, int end) => [.. jumps.Chunk(sizeof(int)).Select(jump => end + BitConverter.ToInt32(jump))];
}
