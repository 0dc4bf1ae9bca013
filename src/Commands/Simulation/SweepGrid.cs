using System.Globalization;
using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Commands;

/// <summary>The cells of a sweep: each choice of one value from the list of n, and from every option that is a list of numbers.</summary>
/// <param name="Cells">By n, then by ρ, then by the other options in the order in which the protocol declares them.</param>
/// <param name="Swept">The options that were given a list, but for n and ρ, which every table has.</param>
internal sealed record SweepGrid(IReadOnlyList<Request> Cells, IReadOnlyList<string> Swept)
{
    /// <param name="definition">The protocol.</param>
    /// <param name="request">The options as they were typed.</param>
    /// <param name="isOneValue">Whether a list is known to be one value of the option, as in a sweep that was begun so.</param>
    public static SweepGrid Of(ProtocolDefinition definition, Request request, Func<Parameter, bool> isOneValue)
    {
        var names = definition.Options.Where(option => option is { ValueName: not null, Repeatable: false }).Select(option => option.Name);
        List<(string Name, string[] Values)> axes =
        [
            .. from name in names.OrderBy(name => name != "rho").Prepend("n")
               let text = request.Text(name)
               where text is not null && (name is "n" or "rho" || (IsList(text) && !isOneValue(new(name, text))))
               select (name, Values(name, text)),
        ];
        if (axes.Aggregate(1.0, (cells, axis) => cells * axis.Values.Length) > Sweep.MostCells)
            throw new InputException(
                $"A sweep has at most {Sweep.MostCells:N0} cells, not {string.Join(" × ", axes.Select(axis => $"{axis.Values.Length:N0}"))}.");
        IEnumerable<Request> all = [request];
        foreach (var (name, values) in axes)
            all = from cell in all
                  from value in values
                  select cell with { Options = new Dictionary<string, string>(cell.Options) { [name] = value } };
        return new([.. all], [.. axes.Select(axis => axis.Name).Except(["n", "rho"])]);
    }

    private static string[] Items(string list) => list.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries);

    private static bool IsList(string text) => Items(text) is { Length: > 1 } items && items.All(item => Number(item) is not null);

    private static decimal? Number(string item) =>
        Request.Whole(item) ?? (decimal.TryParse(item, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : (decimal?)null);

    /// <summary>Ascending and without repeats. A leading 0 is refused, so that 2,048 is not read as 2 and 48.</summary>
    private static string[] Values(string name, string list)
    {
        return [.. Items(list).DefaultIfEmpty("").Select(Value).Distinct().Order().Select(value => value.ToString(CultureInfo.InvariantCulture))];

        decimal Value(string item) =>
            item is not ['0', >= '0' and <= '9', ..] && (name == "n" ? Request.Whole(item) : Number(item)) is { } value
                ? value
                : throw new InputException(name == "n"
                    ? $"-n needs plain whole numbers, such as 16,64,1e9, not '{list}'."
                    : $"{Request.Spell(name)} needs plain numbers, such as 2,4,1e3, not '{list}'.");
    }
}
