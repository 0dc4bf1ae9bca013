using System.Reflection;
using Ssle.Model;

namespace Ssle.Prover;

/// <summary>For each instruction of a method, the instructions that may have put each of its operands on the stack.</summary>
internal sealed class Origins
{
    private readonly MethodBase method;
    private readonly Instruction[] code;
    private readonly HashSet<int>[]?[] stacks;

    public Origins(MethodBase method, Instruction[] code)
    {
        (this.method, this.code, stacks) = (method, code, new HashSet<int>[]?[code.Length]);
        Stack<int> open = [];
        if (code is not [])
            Arrive(0, []);

        // A handler that catches begins with an exception on the stack.
        foreach (var handler in method.GetMethodBody()?.ExceptionHandlingClauses ?? [])
        {
            int[] offsets = [handler.HandlerOffset, .. handler.Flags == ExceptionHandlingClauseOptions.Filter ? [handler.FilterOffset] : (int[])[]];
            foreach (var offset in offsets)
                Arrive(Array.FindIndex(code, one => one.Offset == offset), handler.Catches() ? [[-1]] : []);
        }

        while (open.TryPop(out var at))
        {
            var (before, (pops, pushes)) = (stacks[at]!, code[at].StackEffect(method));
            HashSet<int>[] after =
                code[at].Name == "dup" ? [.. before, before[^1]] : [.. before[..^pops], .. Enumerable.Repeat<HashSet<int>>([at], pushes)];
            foreach (var next in code[at].Successors(at))
                Arrive(next, after);
        }

        void Arrive(int at, HashSet<int>[] stack)
        {
            if (stacks[at] is { } known && known.Zip(stack).All(pair => pair.First.IsSupersetOf(pair.Second)))
                return;
            stacks[at] = [.. stack.Select((origins, depth) => origins.Union(stacks[at]?[depth] ?? []).ToHashSet())];
            open.Push(at);
        }
    }

    /// <summary>Whether an operand, counted from 0, is always an object that this call of the method has made.</summary>
    /// <param name="at">The instruction.</param>
    /// <param name="operand">The operand, or −1 for one that is not known.</param>
    /// <param name="isOwn">Fields whose contents count as new too.</param>
    public bool IsNew(int at, int operand, Func<FieldInfo, bool>? isOwn = null)
    {
        HashSet<long> asked = [];
        return operand >= 0 && Of(at, operand).All(Makes);

        bool Makes(int origin) => origin >= 0 && (code[origin].Name, code[origin].Operand) switch
        {
            ("newobj" or "newarr" or "ldnull" or "ldloca", _) => true,
            ("ldarg", 0L) => method is ConstructorInfo { IsStatic: false },

            // Only a call through .NET's interface gets here, and that call counts as the writing.
            ("ldarg", 1L) => method is { IsPrivate: true, IsVirtual: true } && method.Name.StartsWith("System.Collections.", StringComparison.Ordinal)
                && method.Slot() == "CopyTo" && !code.Any(one => one.Name is "starg" or "ldarga"),
            ("ldfld", FieldInfo field) => isOwn?.Invoke(field) == true,
            ("ldloc", long local) => !asked.Add(local) || code.Index().Where(one => local.Equals(one.Item.Operand)).All(one =>
                one.Item.Name != "ldloca" && (one.Item.Name != "stloc" || Of(one.Index, 0).All(Makes))),
            ("castclass", _) => Of(origin, 0).All(Makes),
            ("call" or "callvirt", MethodInfo called) => called.Name is "GetEnumerator" or "<Clone>$"
                || (called.DeclaringType!.IsDotNets()
                    && called.Name is "ToArray" or "ToList" or "ToHashSet" or "ToDictionary" or "ConvertAll" or "Clone"
                    && !called.IsAbstract),
            _ => false,
        };
    }

    private HashSet<int> Of(int at, int operand) => stacks[at]?[^(code[at].StackEffect(method).Pops - operand)] ?? [];
}
