using Ssle.Model;

namespace Ssle.Tests.Engine;

internal static class Instances
{
    /// <summary>A built-in problem from a line such as "detect n=4 start=safe".</summary>
    public static Problem Parse(string line) =>
        BuiltIns.Find(line.Split(' ')[0])!.Create(
            Request.Of(line.Split(' ').Skip(1).Select(option => new Parameter(option.Split('=')[0], option.Split('=')[1]))));
}

/// <summary>A protocol given by a function, on the states 0 to <paramref name="states"/> − 1.</summary>
internal sealed class Custom(
    int n, int states, Func<int, int, Coin, (int, int)> step, Goal<int> goal, Func<int, long>? output = null) : Protocol<int>(n)
{
    public override IEnumerable<int> States => Enumerable.Range(0, states);

    public override Goal<int> Goal => goal;

    public override void Step(ref int u, ref int v, Coin coin) => (u, v) = step(u, v, coin);

    public override long Output(int state) => output?.Invoke(state) ?? 0;

    public Problem<int> From(params IEnumerable<int> agents) => new(this, Starts.Of("given", agents), goal);

    /// <summary>A small protocol with a seeded table of rules, some of them by chance, and a seeded goal and question.</summary>
    public static Problem<int> Random(int seed, Question? question = null)
    {
        var coin = new SeededCoin(99, seed);
        int n = 2 + (int)coin.Below(4), states = 2 + (int)coin.Below(3);
        var idle = coin.Below(4);
        var rules = Enumerable.Range(0, states * states)
            .Select(pair => Enumerable.Range(0, 2).Select(_ => coin.Below(4) < idle ? pair : (int)coin.Below(states * states)).ToArray()).ToArray();
        var (odds, least, hasOutputs) = (1 + coin.Below(6), (int)coin.Below(n), coin.Flip());
        var goal = coin.Below(5) switch
        {
            0 => Goals.Every<int>(state => state != 0),
            1 => Goals.Count<int>(state => state == 1, count => count >= least),
            2 => Goals.EveryPair<int>((a, b) => a != 0 || b != 1),
            3 => Goals.Distinct<int>(state => state),
            _ => Goals.Where<int>(agents => !agents.Contains(states - 1)).And(Goals.Every<int>(state => state != 0 || least > 0)),
        };
        var protocol = new Custom(
            n,
            states,
            (u, v, draw) => Math.DivRem(rules[(u * states) + v][draw.Chance(odds, 6) ? 1 : 0], states),
            goal.Asking(question ?? (Question)coin.Below(4)),
            hasOutputs ? state => state / 2 : null);
        return coin.Below(3) == 0 ? protocol.Problem() : protocol.From([.. Enumerable.Range(0, n).Select(_ => (int)coin.Below(states))]);
    }
}
