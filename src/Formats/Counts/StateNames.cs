using System.Text.RegularExpressions;
using ADRaffy.ENSNormalize;

namespace Ssle.Formats;

/// <summary>The states of a file's protocol, numbered in the order in which they first appear. Letter case matters.</summary>
internal sealed partial class StateNames
{
    private const int MostShown = 12;
    private readonly List<string> names = [];
    private readonly Dictionary<string, int> numbers = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> upright = new(StringComparer.Ordinal);

    public int Count => names.Count;

    public IEnumerable<int> Numbers => Enumerable.Range(0, Count);

    /// <summary>Follows the complaint about a start's unknown state.</summary>
    public string HowToDeclare { get; init; } = "";

    public string this[int state] => names[state];

    /// <summary>Letters are joined with their accents, so that a name matches however it was typed. Few names need the tables for that.</summary>
    public static string Tidy(string name) => TextFile.Tidy(Joining().IsMatch(name) ? ENSNormalize.NF.NFC(name) : name).Trim();

    public int Add(string name, Func<Place> place)
    {
        if (numbers.TryGetValue(name, out var known) || numbers.TryGetValue(name = Tidy(name), out known))
            return known;
        if (name.Contains(Place.Undecoded))
            throw place().Error(Place.NotDecoded(name));
        if (name.Length is 0 or > FileLimits.NameLength)
            throw place().Error($"a state's name must have from 1 to {FileLimits.NameLength} characters, not {name.Length:N0}");
        if (name.Any(c => char.IsControl(c) || c is '\uFFFE' or '\uFFFF'))
            throw place().Error($"the name {Place.Quote(name)} holds a control character");
        if (Count == FileLimits.States)
            throw place().Error($"there are more states than the limit of {FileLimits.States:N0}");
        numbers.Add(name, Count);
        upright.TryAdd(Letters.Upright(name), Count);
        names.Add(name);
        return Count - 1;
    }

    /// <summary>A typed A also finds the 𝐴 of an equation editor, unless a state is called A.</summary>
    public int? Find(string name) =>
        numbers.TryGetValue(name, out var state) || numbers.TryGetValue(name = Tidy(name), out state)
        || upright.TryGetValue(Letters.Upright(name), out state) ? state : null;

    /// <summary>Why a name is refused, with the likely fix.</summary>
    public string Unknown(string name) =>
        name.Contains(Place.Undecoded) ? Place.NotDecoded(name)
        : names.Find(known => known.Equals(Tidy(name), StringComparison.OrdinalIgnoreCase)) is { } alike
            ? $"unknown state {Place.Quote(name)}. Letter case matters in names: did you mean {Place.Quote(alike)}?"
            : names.Find(known => Letters.Shape(known) == Letters.Shape(Tidy(name))) is { } twin
            ? $"unknown state {Letters.Spelled(name)}. It only looks like the state {Letters.Spelled(twin)}."
            : $"unknown state {Place.Quote(name)}. The states are {string.Join(", ", names.Take(MostShown))}{(Count > MostShown ? ", …" : ".")}";

    [GeneratedRegex(@"[\p{M}\p{IsHangulJamo}]")]
    private static partial Regex Joining();
}
