namespace Ssle.Formats;

/// <summary>The states of a file's protocol, numbered in the order in which they first appear. Letter case matters.</summary>
internal sealed class StateNames
{
    private const int MostShown = 12;
    private readonly List<string> names = [];
    private readonly Dictionary<string, int> numbers = new(StringComparer.Ordinal);

    public int Count => names.Count;

    public string this[int state] => names[state];

    public static string Tidy(string name) => Composition.Compose(TextFile.Tidy(name)).Trim();

    public int Add(string name, Func<Place> place)
    {
        if (Find(name) is { } known)
            return known;
        name = Tidy(name);
        if (name.Length is 0 or > FileLimits.NameLength)
            throw place().Error($"a state's name must have from 1 to {FileLimits.NameLength} characters, not {name.Length:N0}");
        if (name.Any(c => char.IsControl(c) || c is '\uFFFE' or '\uFFFF'))
            throw place().Error($"the name {Place.Quote(name)} holds a control character");
        if (Count == FileLimits.States)
            throw place().Error($"there are more states than the limit of {FileLimits.States:N0}");
        numbers.Add(name, Count);
        names.Add(name);
        return Count - 1;
    }

    public int? Find(string name) => numbers.TryGetValue(name, out var state) || numbers.TryGetValue(Tidy(name), out state) ? state : null;

    /// <summary>Why a name is refused, with the likely fix.</summary>
    public string Unknown(string name) =>
        names.Find(known => known.Equals(Tidy(name), StringComparison.OrdinalIgnoreCase)) is { } alike
            ? $"unknown state {Place.Quote(name)}. Letter case matters in names: did you mean {Place.Quote(alike)}?"
            : $"unknown state {Place.Quote(name)}. The states are {string.Join(", ", names.Take(MostShown))}{(Count > MostShown ? ", …" : ".")}";
}
