namespace Ssle.Prover;

internal static class Multisets
{
    /// <summary>Every configuration of so many anonymous agents, made only as it is asked for.</summary>
    public static IEnumerable<TState[]> Of<TState>(ArraySegment<TState> states, int size) => size == 0
        ? [[]]
        : from first in Enumerable.Range(0, states.Count)
          from rest in Of(states[first..], size - 1)
          select (TState[])[states[first], .. rest];
}
