using System.Text;
using Ssle.Formats;
using Ssle.Model;
using Ssle.Simulator;

namespace Ssle.Tests.Simulation;

internal static class Problems
{
    public const string Majority = "A, B -> A, U\nB, A -> B, U\nA, U -> A, A\nB, U -> B, B\n";

    /// <summary>A built-in protocol and its options, such as "ciw n=5 start=all-equal", or the text of a rule file.</summary>
    public static Problem Of(string text)
    {
        if (text.Contains('\n', StringComparison.Ordinal))
            return ProtocolFile.Parse(TextFile.Decode("test.rules", Encoding.UTF8.GetBytes(text))).Create(Request.Of([], Purpose.Simulate));
        var words = text.Split(' ');
        return BuiltIns.Find(words[0])!.Create(Asking(words[1..]));
    }

    public static Request Asking(string[] options) =>
        Request.Of(options.Select(word => word.Split('=')).Select(pair => new Parameter(pair[0], pair[1])), Purpose.Simulate);

    public static SimulationResult Run(string text, SimulationOptions? options = null) => Trials.Run(Of(text), options);
}

/// <summary>A protocol with random rules, outputs and goal, on the states 0 to 3.</summary>
internal sealed class RandomProtocol : Protocol<int>
{
    private const int Count = 4;
    private readonly (int, int)[][] rules;
    private readonly long[] outputs;

    public RandomProtocol(int n, long number)
        : base(n)
    {
        var coin = new SeededCoin(7, number);
        var (sparseness, hasOutputs) = (2 + coin.Below(6), coin.Flip());
        rules =
        [
            .. Enumerable.Range(0, Count * Count).Select(_ =>
                Enumerable.Range(0, coin.Below(sparseness) == 0 ? 1 + (int)coin.Below(2) : 0).Select(_ => (State(), State())).ToArray()),
        ];
        outputs = [.. States.Select(_ => hasOutputs ? coin.Below(2) : 0)];
        Goal = coin.Below(3) == 0 ? Clause().And(Clause()) : Clause();

        int State() => (int)coin.Below(Count);

        Goal<int> Clause()
        {
            var (a, b, k) = (State(), State(), (int)coin.Below(n));
            return coin.Below(6) switch
            {
                0 => Goals.Every<int>(state => state != a),
                1 => Goals.EveryPair<int>((first, second) => (first, second) != (a, b)),
                2 => Goals.Distinct<int>(state => state == a ? b : state),
                3 => Goals.Count<int>(state => state == a, count => count >= k),
                4 => Goals.Count<int>(state => state == a || state == b, count => count % 2 == k % 2),
                _ => Goals.Where<int>(agents => agents.Count(a) <= agents.Count(b)),
            };
        }
    }

    public override IEnumerable<int> States => Enumerable.Range(0, Count);

    public override Goal<int> Goal { get; }

    public override void Step(ref int u, ref int v, Coin coin)
    {
        if (rules[(u * Count) + v] is { Length: > 0 } results)
            (u, v) = results[coin.Below(results.Length)];
    }

    public override long Output(int state) => outputs[state];
}
