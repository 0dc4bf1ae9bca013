using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Ssle.Explorer;

/// <summary>
/// A zeroed array outside the managed heap, aligned to a cache line: it may pass 2^31 items, and it is freed at once. On
/// Linux a large one is mapped on huge pages, since random access would otherwise miss the TLB every time.
/// </summary>
internal sealed unsafe class NativeArray<T>(MemoryBudget budget) : IDisposable
    where T : unmanaged
{
    private const int CacheLine = 64;
    private bool isMapped;

    public T* Items { get; private set; }

    public long Length { get; private set; }

    /// <summary>Drops the items, and then takes room for <paramref name="length"/> zeros.</summary>
    public NativeArray<T> Reset(long length)
    {
        Dispose();
        Grow(length);
        return this;
    }

    /// <summary>Makes room for at least <paramref name="length"/> items, with some to spare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Ensure(long length)
    {
        if (length > Length)
            Grow(Math.Max(length, Length + (Length / 2) + 256));
    }

    /// <summary>Lengthens the array and keeps its items. They may move.</summary>
    public void Grow(long length)
    {
        long oldBytes = Length * sizeof(T), bytes = length * sizeof(T);
        budget.Take(bytes - oldBytes);
        if (isMapped)
        {
            Items = (T*)HugePages.Remap(Items, oldBytes, bytes);
        }
        else
        {
            var map = HugePages.Suit(bytes);
            var larger = (T*)(map ? HugePages.Map(bytes) : NativeMemory.AlignedAlloc((nuint)bytes, CacheLine));
            if (!map)
                NativeMemory.Clear(larger, (nuint)bytes);
            NativeMemory.Copy(Items, larger, (nuint)oldBytes);
            NativeMemory.AlignedFree(Items);
            Items = larger;
            isMapped = map;
        }

        Length = length;
    }

    public void Dispose()
    {
        if (isMapped)
            HugePages.Unmap(Items, Length * sizeof(T));
        else
            NativeMemory.AlignedFree(Items);
        budget.Return(Length * sizeof(T));
        Items = null;
        (Length, isMapped) = (0, false);
    }
}

/// <summary>A growing list of plain values, counted against the budget.</summary>
internal sealed unsafe class NativeList<T>(MemoryBudget budget) : IDisposable
    where T : unmanaged
{
    private readonly NativeArray<T> array = new(budget);

    public long Count { get; set; }

    public T* Items => array.Items;

    public ref T this[long index] => ref array.Items[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        array.Ensure(Count + 1);
        array.Items[Count++] = item;
    }

    /// <summary>Appends room for several items, and returns where it begins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* Extend(int items)
    {
        array.Ensure(Count + items);
        Count += items;
        return array.Items + Count - items;
    }

    public T[] ToArray()
    {
        var copy = budget.Array<T>(Count);
        new ReadOnlySpan<T>(Items, copy.Length).CopyTo(copy);
        return copy;
    }

    public void Dispose() => array.Dispose();
}
