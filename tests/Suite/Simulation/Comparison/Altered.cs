using System.Numerics;
using Ssle.Model;

namespace Ssle.Tests.Simulation.Comparison;

/// <summary>A problem whose protocol has a fault, to show that a check can fail.</summary>
internal sealed class Altered<TState> : Protocol<TState>, IHasDomain<TState>, IHasObservables<TState>
    where TState : notnull
{
    private readonly Problem<TState> original;
    private readonly Func<TState, TState, bool> ignores;
    private readonly Func<TState, TState> spoil;

    private Altered(Problem<TState> original, Func<TState, TState, bool> ignores, Func<TState, TState> spoil)
        : base(original.N) => (this.original, this.ignores, this.spoil, this.Guard.IsOn) = (original, ignores, spoil, false);

    public override IEnumerable<TState> States => original.Protocol.States;

    public override Goal<TState> Goal => original.Goal;

    public BigInteger StateCount => original.Protocol.StateCount;

    public double? TimeLimit => original.Protocol.TimeLimit;

    /// <summary>The meetings that it ignores do nothing, and after any other both states are spoiled.</summary>
    public static Problem<TState> Of(string problem, Func<TState, TState, bool>? ignores = null, Func<TState, TState>? spoil = null)
    {
        var original = (Problem<TState>)Problems.Of(problem);
        return new(new Altered<TState>(original, ignores ?? ((_, _) => false), spoil ?? (state => state)), original.Start, original.Goal);
    }

    public override void Step(ref TState u, ref TState v, Coin coin)
    {
        if (ignores(u, v))
            return;
        original.Protocol.Step(ref u, ref v, coin);
        (u, v) = (spoil(u), spoil(v));
    }

    public override long Output(TState state) => original.Protocol.Output(state);

    public bool IsState(TState state) => original.Protocol.IsState(state);

    public TState RandomState(Coin coin) => original.Protocol.RandomState(coin);
}
