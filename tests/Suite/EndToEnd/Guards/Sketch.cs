using Ssle.Model;

namespace Ssle.Tests.EndToEnd;

internal delegate void Rule<TState>(ref TState u, ref TState v, Coin coin);

/// <summary>A user's protocol in a few lines. It starts with one agent in the first state and the others in the second.</summary>
internal class Sketch<TState>(int n, Func<IEnumerable<TState>> states, Rule<TState> rule, Goal<TState>? goal = null) : Protocol<TState>(n)
    where TState : notnull
{
    public Func<TState, long> Shows { get; init; } = _ => 0;

    public Start<TState>? Start { get; init; }

    public override IEnumerable<TState> States => states();

    public override Goal<TState> Goal => goal ?? Goals.EveryPair<TState>((a, b) => a.Equals(b));

    public override IEnumerable<Start<TState>> NamedStarts => [Start ?? Starts.Counted("one", (States.First(), 1), (States.ElementAt(1), N - 1))];

    public override void Step(ref TState u, ref TState v, Coin coin) => rule(ref u, ref v, coin);

    public override long Output(TState state) => Shows(state);
}

/// <summary>On the states 0 to 3, of which 2 and 3 are reduced to 0 and 1.</summary>
internal sealed class Reducing(int n, Rule<int> rule, Goal<int> goal) : Sketch<int>(n, () => [3, 2, 1, 0], rule, goal), IHasReduction<int>
{
    public string Reduction => "high bit";

    public int Reduce(int state) => state % 2;
}
