using System.Numerics;
using Ssle.Model;

namespace Ssle.Prover;

/// <summary>Writes states, rules and weighted counts for a reader. Long lists are cut short.</summary>
internal sealed class Notation(IReadOnlyList<string> states)
{
    private const int MostShown = 8;

    public static string Some(IReadOnlyList<string> items, string separator, string noun) =>
        items.Count <= MostShown
            ? string.Join(separator, items)
            : $"{string.Join(separator, [.. items.Take(MostShown - 3), "…", items[^1]])} ({Wording.Counted(items.Count, noun)})";

    public IReadOnlyList<string> Names(IEnumerable<int> set) => [.. set.Order().Select(state => states[state])];

    public string Set(IEnumerable<int> set) => $"{{{Some([.. set.Order().Select(Name)], ", ", "state")}}}";

    public string Rule(CountRule rule) => $"{string.Join(", ", rule.Before.Select(Name))} → {string.Join(", ", rule.After.Select(Name))}";

    public string Configuration(long[] counts) =>
        $"\"{Some([.. counts.Index().Where(one => one.Item > 0).Select(one => $"{states[one.Index]}={one.Item}")], ", ", "state")}\"";

    /// <summary>Such as "the number of agents in {A, B}" or "2·#A − #B".</summary>
    public string Quantity(BigInteger[] weights)
    {
        List<int> counted = [.. Enumerable.Range(0, states.Count).Where(state => !weights[state].IsZero).OrderBy(state => weights[state].Sign < 0)];
        if (counted.TrueForAll(state => weights[state].IsOne))
            return $"the number of agents in {(counted is [var only] ? Name(only) : Set(counted))}";
        return Some(counted.ConvertAll(state => $"{Factor(weights[state])}#{Name(state)}"), " ", "term").TrimStart('+', ' ');

        static string Factor(BigInteger weight) =>
            (weight.Sign < 0 ? "− " : "+ ") + (BigInteger.Abs(weight).IsOne ? "" : $"{BigInteger.Abs(weight)}·");
    }

    public string Name(int state) => states[state].All(c => char.IsLetterOrDigit(c) || c is '_' or '\'') ? states[state] : $"\"{states[state]}\"";
}
