using System.Text.RegularExpressions;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Claims;

/// <summary>The sizes that a claim speaks of.</summary>
internal readonly partial record struct SizeRange(long Least, long Most)
{
    public static SizeRange All { get; } = new(2, long.MaxValue);

    public bool IsFinite => Most < long.MaxValue;

    /// <summary>Reads "4..", "4..12", "..12", "7" or ">= 4".</summary>
    public static SizeRange Read(string text)
    {
        var match = Form().Match(text.Trim());
        var (least, most) = (Size(match.Groups["least"], 2), Size(match.Groups["most"], long.MaxValue));
        return !match.Success || least is null || most is null
            ? throw new InputException($"n is a size or a range, such as \"4..\" or \"4..12\", not {Place.Quote(text)}")
            : least < 2 || least > Limits.MostAgents ? throw new InputException($"the least n is from 2 to {Limits.MostAgents:N0}, not {least}")
            : most < least ? throw new InputException($"the range of n must rise: write \"{most}..{least}\"")
            : new(least.Value, match.Groups["range"].Success ? most.Value : least.Value);

        static long? Size(Group group, long otherwise) => group.Success ? Request.Whole(group.Value) : otherwise;
    }

    public bool Contains(long n) => n >= Least && n <= Most;

    public override string ToString() => !IsFinite ? $"every n ≥ {Least}" : Least == Most ? $"n = {Least}" : $"n = {Least}..{Most}";

    [GeneratedRegex(
        @"^(?:(?:n\s*)?(?<range>>=|≥)\s*(?<least>[0-9][0-9e^_]*)|(?=.)(?<least>[0-9][0-9e^_]*)?\s*(?:(?<range>\.\.\.?|…|-|–)\s*(?<most>[0-9][0-9e^_]*)?)?)$")]
    private static partial Regex Form();
}
