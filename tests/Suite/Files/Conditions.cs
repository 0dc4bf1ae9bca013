using Ssle.Model;

namespace Ssle.Tests.Files;

/// <summary>Starts that are conditions, in files whose agents never change, so that a search finds the starts and nothing else.</summary>
internal static class Conditions
{
    public static Problem<int> Posed(int states, long n, string condition) =>
        (Problem<int>)Sample.Definition("p.rules", $"states: {Chain(states, ",")}\nq0, q0 -> q0, q0\ngoal: q0 >= 0\n")
            .Create(Sample.Asking($"n={n}", $"start={condition}") with { Purpose = Purpose.Simulate });

    public static string Weighted(int states) => string.Join(" + ", Enumerable.Range(1, states - 1).Select(i => $"{i}*q{i}"));

    public static string Chain(int states, string relation) => string.Join($" {relation} ", Enumerable.Range(0, states).Select(i => $"q{i}"));

    /// <summary>Every sorted array of n agents.</summary>
    public static IEnumerable<int[]> All(int states, int n) =>
        n == 0 ? [[]] : All(states, n - 1).SelectMany(some =>
            Enumerable.Range(0, some is [var least, ..] ? least + 1 : states).Select(int[] (next) => [next, .. some]));

    public static string Random(Coin coin, int states, int depth)
    {
        if (depth > 0 && coin.Below(4) > 0)
            return $"{(coin.Below(4) == 0 ? "not " : "")}({Part()} {(coin.Flip() ? "and" : "or")} {Part()})";
        string[] relations = ["=", "!=", "<", "<=", ">=", "%=_2", "%=_5", "/=_3"];
        return $"{Sum()} {relations[coin.Below(relations.Length)]} {Sum()} + {coin.Below(6)}";

        string Part() => Random(coin, states, depth - 1);

        string Sum() => string.Join(" + ", Enumerable.Range(0, 1 + (int)coin.Below(2)).Select(_ => $"{1 + coin.Below(3)}*q{coin.Below(states)}"));
    }
}
