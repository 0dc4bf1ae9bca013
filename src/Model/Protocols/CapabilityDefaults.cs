using System.Numerics;

namespace Ssle.Model;

/// <summary>How the engines see any protocol: with each capability that it implements, and a default for the others.</summary>
internal static class CapabilityDefaults
{
    extension<TState>(Protocol<TState> protocol)
        where TState : notnull
    {
        public IEnumerable<Parameter> Parameters => (protocol as IHasParameters)?.Parameters ?? protocol.GivenOptions;

        public IEnumerable<string> Notices => (protocol as IHasNotices)?.Notices ?? [];

        public bool HasAdversary => protocol is IHasAdversary<TState> { HasAdversary: true };

        public string? Reduction =>
            protocol is IHasReduction<TState> own
                ? $"{own.Reduction}{(protocol.IsUnreduced ? " (but merging no states, for a formula)" : "")}"
                : null;

        public BigInteger StateCount => (protocol as IHasDomain<TState>)?.StateCount ?? protocol.ListedStates.Count;

        public double? TimeLimit => (protocol as IHasObservables<TState>)?.TimeLimit;

        public IReadOnlyList<Observable<TState>> Observables => (protocol as IHasObservables<TState>)?.Observables ?? [];

        public IReadOnlyList<TState> Moves(TState state) => protocol is IHasAdversary<TState> { HasAdversary: true } own ? own.Moves(state) : [];

        public TState Reduce(TState state) => protocol is IHasReduction<TState> own && !protocol.IsUnreduced ? own.Reduce(state) : state;

        public bool IsState(TState state) => protocol is IHasDomain<TState> own ? own.IsState(state) : protocol.IsListed(state);

        public TState RandomState(Coin coin) =>
            protocol is IHasDomain<TState> own ? own.RandomState(coin)
            : protocol is IDrawsVariables<TState> byVariable ? byVariable.RandomState(coin)
            : protocol.ListedStates[(int)coin.Below(protocol.ListedStates.Count)];

        /// <summary>Null if there are more, or if the protocol does not list them.</summary>
        public TState[]? FewStates(int most) =>
            protocol.FirstStates(most + 1) is [_, ..] states && states.Length <= most ? [.. states.Distinct()] : null;

        /// <summary>None if the protocol does not list them.</summary>
        public TState[] FirstStates(int most)
        {
            try
            {
                return [.. protocol.States.Take(most)];
            }
            catch (Exception error) when (error is InputException or NotSupportedException or NotImplementedException)
            {
                // This is how a protocol says that it has too many states to list.
                return [];
            }
        }

        public IReadOnlyList<int> StepWithLines(ref TState u, ref TState v, Coin coin)
        {
            if (protocol is IHasLines<TState> own)
                return own.StepWithLines(ref u, ref v, coin);
            protocol.Step(ref u, ref v, coin);
            return [];
        }
    }
}
