namespace Ssle.Model;

/// <summary>A user's protocol for one thread of a simulation, which cannot afford to take every step twice.</summary>
internal sealed class WatchedProtocol<TState>(Protocol<TState> protocol) : Protocol<TState>(protocol.LongN)
    where TState : notnull
{
    private const int FullCheckEvery = 509;
    private readonly StepGuard<TState> guard = protocol.Guard;
    private int untilFullCheck;

    public override IEnumerable<TState> States => protocol.States;

    public override Goal<TState> Goal => protocol.Goal;

    public override long Output(TState state) => protocol.Output(state);

    public override void Step(ref TState u, ref TState v, Coin coin)
    {
        if (--untilFullCheck > 0)
        {
            guard.QuickStep(ref u, ref v, coin);
            return;
        }

        untilFullCheck = FullCheckEvery;
        guard.Step(ref u, ref v, coin);
    }
}
