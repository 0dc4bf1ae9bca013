using System.Globalization;
using System.Text;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>A file's text, however it was saved: line ends are LF, spaces are plain, and invisible marks are gone.</summary>
/// <param name="Name">The file as its user named it, for messages.</param>
/// <param name="Text">What it holds.</param>
internal sealed record TextFile(string Name, string Text)
{
    /// <summary>The text with nothing taken out, for a format in which every character of a string counts.</summary>
    public string Untidied { get; private init; } = Text;

    public static TextFile Read(string path, int mostBytes)
    {
        try
        {
            if (Directory.Exists(path))
                throw new InputException($"Cannot read {path}: it is a folder.");

            // A pipe has no length to ask for, so count while reading.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var bytes = new MemoryStream();
            var block = new byte[1 << 16];
            for (int count; (count = stream.Read(block)) > 0;)
            {
                if (bytes.Length + count > mostBytes)
                    throw new InputException($"{path} is larger than the limit of {mostBytes >> 20} MiB.");
                bytes.Write(block, 0, count);
            }

            return Decode(path, bytes.ToArray());
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"Cannot read {path}: there is no such file.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot read '{path}': {error.Message}", error);
        }
    }

    /// <summary>
    /// UTF-8, or what a byte order mark declares. Other bytes become U+FFFD. That is harmless in a comment, and each reader refuses it
    /// elsewhere, with <see cref="Place.RequireDecoded"/>.
    /// </summary>
    public static TextFile Decode(string name, byte[] bytes)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), Encoding.UTF8, detectEncodingFromByteOrderMarks: true);
        var decoded = reader.ReadToEnd();
        var text = Tidy(decoded);
        if (text.Contains('\0'))
            throw new InputException($"{name} holds zero bytes. If it is text, such as UTF-16 with no byte order mark, save it as UTF-8.");
        return string.IsNullOrWhiteSpace(text)
            ? throw new InputException($"{name} is empty.")
            : new(name, text) { Untidied = decoded.TrimStart('\uFEFF') };
    }

    /// <summary>Removes what editors, word processors and web pages add without showing it.</summary>
    public static string Tidy(string text)
    {
        var tidy = new StringBuilder(text.Length);
        foreach (var c in text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").TrimEnd('\u001A', '\0'))
        {
            if (c is '\r' or '\u0085' or '\u2028' or '\u2029')
                tidy.Append('\n');
            else if (c is '\f' or '\v' || char.GetUnicodeCategory(c) == UnicodeCategory.SpaceSeparator)
                tidy.Append(' ');
            else if (c is not ('\uFEFF' or '\u200B' or '\u200E' or '\u200F' or '\u2060' or '\u00AD' or (>= '\u202A' and <= '\u202E')))
                tidy.Append(c);
        }

        return tidy.ToString();
    }

    public Place Line(int number) => new($"{Name}, line {number}") { Line = number };

    /// <summary>The line of a character of the text.</summary>
    public Place LineOf(int index) => Line(1 + Text.AsSpan(0, index).Count('\n'));
}
