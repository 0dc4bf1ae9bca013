using System.Runtime.InteropServices;

namespace Ssle.Formats;

/// <summary>What a path leads to, through any links. Two paths of one file have the same <paramref name="Identity"/>.</summary>
/// <param name="Identity">The device and inode; or else the path in full.</param>
/// <param name="IsStream">A pipe or a device: it has no content to protect, and a rename would replace it.</param>
/// <param name="Owner">The user and group, where they are known.</param>
internal sealed partial record FileStatus(string Identity, bool IsStream, (uint User, uint Group)? Owner = null)
{
    private const int WorkingFolder = -100, BasicFacts = 0x7ff, KindBits = 0xF000, Regular = 0x8000, Folder = 0x4000;

    public static FileStatus Of(string path)
    {
        if (OperatingSystem.IsLinux() && Ask(path) is { } known)
            return known;

        // A pipe looks like an empty file here, and an empty file has nothing to lose by being taken for a pipe.
        var target = RealPath(path);
        return new(OperatingSystem.IsLinux() ? target : target.ToUpperInvariant(), new FileInfo(target) is { Exists: true, Length: 0 });
    }

    /// <summary>The full path with every link in it followed, whether or not the file exists.</summary>
    public static string RealPath(string path)
    {
        var file = new FileInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        if (file.DirectoryName is not { } folder)
            return file.FullName;
        file = new(Path.Combine(RealPath(folder), file.Name));
        return file.LinkTarget is null ? file.FullName : RealPath(file.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    /// <summary>Gives another file this one's owner, as far as the system lets us.</summary>
    public void PassOwnerTo(string path)
    {
        if (Owner is var (user, group) && Chown(path, user, group) != 0)
            _ = Chown(path, uint.MaxValue, group);
    }

    private static FileStatus? Ask(string path)
    {
        try
        {
            return Statx(WorkingFolder, Path.GetFullPath(path), 0, BasicFacts, out var facts) == 0
                ? new($"{facts.Device}:{facts.Inode}", (facts.Mode & KindBits) is not (Regular or Folder), (facts.User, facts.Group))
                : null;
        }
        catch (EntryPointNotFoundException)
        {
            return null;
        }
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint wanted, out Facts facts);

    [LibraryImport("libc", EntryPoint = "chown", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Chown(string path, uint user, uint group);

    /// <summary>Linux's struct statx, which is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private readonly struct Facts
    {
        [FieldOffset(20)]
        public readonly uint User;

        [FieldOffset(24)]
        public readonly uint Group;

        [FieldOffset(28)]
        public readonly ushort Mode;

        [FieldOffset(32)]
        public readonly ulong Inode;

        [FieldOffset(136)]
        public readonly ulong Device;
    }
}
