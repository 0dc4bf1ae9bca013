using System.Runtime.InteropServices;

namespace Ssle.Explorer;

/// <summary>Linux's anonymous mappings: zeroed on first touch, on transparent huge pages, and grown without a copy.</summary>
internal static unsafe partial class HugePages
{
    private const long PageSize = 2L << 20;
    private const int ReadAndWrite = 3, PrivateAndAnonymous = 0x22, MayMove = 1, AdviseHuge = 14;

    public static bool Suit(long bytes) => OperatingSystem.IsLinux() && bytes >= PageSize;

    public static void* Map(long bytes) => Advised(Mmap(null, Pages(bytes), ReadAndWrite, PrivateAndAnonymous, -1, 0), bytes);

    public static void* Remap(void* address, long oldBytes, long bytes) => Advised(Mremap(address, Pages(oldBytes), Pages(bytes), MayMove), bytes);

    public static void Unmap(void* address, long bytes) => _ = Munmap(address, Pages(bytes));

    private static nuint Pages(long bytes) => (nuint)((bytes + PageSize - 1) / PageSize * PageSize);

    private static void* Advised(void* address, long bytes)
    {
        if ((nint)address == -1)
            throw new InsufficientMemoryException();

        // Only advice: where the kernel declines, ordinary pages serve.
        _ = Madvise(address, Pages(bytes), AdviseHuge);
        return address;
    }

    [LibraryImport("libc", EntryPoint = "mmap")]
    private static partial void* Mmap(void* address, nuint length, int protection, int flags, int file, nint offset);

    [LibraryImport("libc", EntryPoint = "mremap")]
    private static partial void* Mremap(void* address, nuint oldLength, nuint length, int flags);

    [LibraryImport("libc", EntryPoint = "munmap")]
    private static partial int Munmap(void* address, nuint length);

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Madvise(void* address, nuint length, int advice);
}
