using System.Runtime.CompilerServices;

namespace Ssle.Model;

/// <summary>How the engines reach the guards of a protocol, which knows nothing of them.</summary>
internal static class Guarding
{
    extension<TState>(Protocol<TState> protocol)
        where TState : notnull
    {
        /// <summary>The way in which an engine takes a step.</summary>
        public StepGuard<TState> Guard => Guards<TState>.All.GetValue(protocol, static unguarded => new(unguarded));

        /// <summary>What one thread of a simulation steps through. A built-in protocol is its own, so that its step can be inlined.</summary>
        public Protocol<TState> Watched() => protocol.Guard.IsOn ? new WatchedProtocol<TState>(protocol) : protocol;
    }

    /// <summary>Throws if a user's protocol shows a mistake in a few short runs. Every engine calls it first.</summary>
    public static void Vet(this Problem problem) => problem.IsVetted = problem.IsVetted || problem.Accept(new Vetter());

    /// <summary>Vets from one configuration of the start, for a population too large for <see cref="Vet(Problem)"/> to draw.</summary>
    public static void Vet<TState>(this Problem<TState> problem, TState[] agents)
        where TState : notnull
    {
        if (problem.Protocol.Guard.IsOn)
            UserCode.Run(() => new Vetting<TState>(problem).TryRun(agents));
    }

    private static class Guards<TState>
        where TState : notnull
    {
        public static readonly ConditionalWeakTable<Protocol<TState>, StepGuard<TState>> All = [];
    }

    private sealed class Vetter : IProblemVisitor<bool>
    {
        public bool Visit<TState>(Problem<TState> problem)
            where TState : notnull
        {
            if (problem.Protocol.Guard.IsOn)
                UserCode.Run(() => new Vetting<TState>(problem).TryProtocol());
            return true;
        }
    }
}
