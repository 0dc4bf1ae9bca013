using System.Globalization;

namespace Ssle.Model;

/// <summary>Which engine asks. Some defaults may differ: a search needs few states, a simulation does not.</summary>
public enum Purpose
{
    /// <summary>A search, an export or a proof.</summary>
    Explore,

    /// <summary>A simulation or a sweep.</summary>
    Simulate,
}

/// <summary>An option of a protocol on the command line.</summary>
/// <param name="Name">Its name, without dashes.</param>
/// <param name="ValueName">What <c>--help</c> calls its value, or null for a flag.</param>
/// <param name="Help">What <c>--help</c> says of it.</param>
/// <param name="Repeatable">Whether it may be given several times. The values are then joined by commas.</param>
public sealed record ProtocolOption(string Name, string? ValueName, string Help, bool Repeatable = false);

/// <summary>The options of a command line or a trace file. Each reader throws <see cref="InputException"/> on a bad value.</summary>
public sealed record Request
{
    internal Request(IReadOnlyDictionary<string, string> options, Purpose purpose = Purpose.Explore) => (Options, Purpose) = (options, purpose);

    /// <summary>The options that every protocol takes.</summary>
    internal static IReadOnlyList<string> Common { get; } = ["n", "start", "goal", "question"];

    /// <summary>Which engine asks.</summary>
    public Purpose Purpose { get; internal init; }

    /// <summary>The number of agents.</summary>
    public int N => Limits.Narrow(LongN);

    /// <summary>The number of agents, which in a simulation may be past the range of <see cref="N"/>.</summary>
    public long LongN => GivenN ?? throw new InputException("-n is missing: say how many agents there are.");

    internal long? GivenN =>
        Text("n") is not { } text ? null
        : Whole(text) is not { } n ? throw new InputException($"-n needs a whole number such as 1000 or 1e9, up to 1e15, not '{text}'.")
        : Purpose == Purpose.Simulate ? Limits.CountedPopulation(n) : Limits.Population(n);

    internal long MostAgents => Purpose == Purpose.Simulate ? Limits.MostCountedAgents : Limits.MostAgents;

    internal IReadOnlyDictionary<string, string> Options { get; init; }

    internal string? Start => Text("start");

    internal string? Goal => Text("goal");

    /// <summary>The value of an option, or null if it was not given.</summary>
    public string? Text(string name) => Options.GetValueOrDefault(name);

    /// <summary>Whether a flag was given.</summary>
    public bool Flag(string name) =>
        Text(name) is { } text && (bool.TryParse(text, out var on) ? on : throw new InputException($"{Spell(name)} is true or false, not '{text}'."));

    /// <summary>The value of an option that is a whole number, or null if it was not given.</summary>
    public int? Number(string name) => Text(name) switch
    {
        null => null,
        var text when int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number) => number,
        var text => throw new InputException($"{Spell(name)} needs a whole number below 2^31, not '{text}'."),
    };

    internal static Request Of(IEnumerable<Parameter> parameters, Purpose purpose = Purpose.Explore) =>
        new(parameters.ToDictionary(one => one.Name, one => one.Value), purpose);

    internal Request At(long n) => this with { Options = new Dictionary<string, string>(Options) { ["n"] = $"{n}" } };

    internal static string Spell(string name) => name.Length == 1 ? $"-{name}" : $"--{name}";

    /// <summary>A number typed as 1000000, 1,000,000, 1_000_000, 1e6 or 10^6; or null.</summary>
    internal static long? Whole(string text)
    {
        var typed = text.Trim() is ['1', '0', '^', .. var power] ? $"1e{power}" : text.Trim();

        // A point needs an exponent, so that 5.000 is not read as 5; and a comma needs three digits, so that 2,5 is not 25.
        var groups = typed.Split(',', '_');
        return (!typed.Contains('.') || typed.Contains('e', StringComparison.OrdinalIgnoreCase))
            && groups.Skip(1).All(group => group.Length == 3 && group.All(char.IsAsciiDigit))
            && decimal.TryParse(string.Concat(groups), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && decimal.IsInteger(number) && Math.Abs(number) <= long.MaxValue
            ? (long)number
            : null;
    }
}
