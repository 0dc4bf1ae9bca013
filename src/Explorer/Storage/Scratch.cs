using System.Runtime.CompilerServices;

namespace Ssle.Explorer;

/// <summary>One thread's working memory: pinned, so that pointers to it last, and padded, so that threads share no cache line.</summary>
internal sealed unsafe class Scratch(MemoryBudget budget)
{
    private const int Padding = 128;
    private readonly List<byte[]> blocks = [];

    public T* Take<T>(long items)
        where T : unmanaged
    {
        var bytes = (items * sizeof(T)) + Padding;
        budget.Take(bytes);
        blocks.Add(GC.AllocateArray<byte>(bytes <= Array.MaxLength ? (int)bytes : throw budget.Exhausted, pinned: true));
        return (T*)Unsafe.AsPointer(ref blocks[^1][Padding / 2]);
    }
}
