using PeterO.Numbers;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>A start such as A=3, B=2 or A=1, B=n-1, with the number of agents that it comes to.</summary>
internal sealed record CountedStart(int N, IReadOnlyList<(int State, int Count)> Counts)
{
    /// <param name="phrase">The start.</param>
    /// <param name="states">The protocol's states.</param>
    /// <param name="n">The value of -n, if it was given.</param>
    /// <param name="unknownHint">Follows the complaint about an unknown state.</param>
    public static CountedStart Parse(Phrase phrase, StateNames states, int? n, string unknownHint = "")
    {
        var (tokens, place) = (new TokenReader(phrase, states), phrase.Place);
        var sums = new SumParser(tokens, null, Population);
        var counts = new OrderedDictionary<int, int>();
        int? rest = null;
        do
        {
            var name = tokens.Next.IsName ? tokens.Take().Text : throw tokens.Expected("a state");
            if (!tokens.Skip("=", ":"))
                throw tokens.Expected("'='", ". A start is 'any', or counts such as A=3, B=2");
            var state = states.Find(name) ?? throw place.Error(states.Unknown(name) + unknownHint);
            var takesRest = rest is null && tokens.Skip("rest");
            rest = takesRest ? state : rest;
            if (!counts.TryAdd(state, takesRest ? 0 : Agents(name, sums.Sum().Constant)))
                throw place.Error($"the start gives {Place.Quote(name)} twice");
        }
        while ((tokens.Skip(",", ";", "and") || tokens.Next.IsName) && !tokens.AtEnd);
        tokens.ExpectEnd("','");

        var total = counts.Values.Sum(count => (long)count);
        if (rest is { } filler && total <= Population())
            (counts[filler], total) = (Population() - (int)total, Population());
        var addsUp = $"the start adds up to {Wording.Counted(total, "agent")}";
        if (n is not null && total != n)
            throw place.Error($"{addsUp}, but n is {n}. To let n vary, write counts such as n-1 or rest");
        return total is >= 2 and <= Limits.MostAgents
            ? new((int)total, [.. counts.Select(entry => (entry.Key, entry.Value))])
            : throw place.Error($"{addsUp}, but there must be from 2 to {Limits.MostAgents:N0}");

        int Population() => n ?? throw place.Error("the start depends on n, and -n is missing: say how many agents there are");

        int Agents(string name, ERational count) =>
            count.IsInteger() && count.Sign >= 0 && count.CompareToValue(Limits.MostAgents) <= 0
                ? count.ToInt32Checked()
                : throw place.Error(
                    $"the start puts {Numbers.Text(count)} agents in {Place.Quote(name)}{(n is null ? "" : $" at n = {n}")}. "
                    + (count.IsInteger() ? $"A count is from 0 to {Limits.MostAgents:N0}" : "Round it with floor(…) or ceil(…)"));
    }
}
