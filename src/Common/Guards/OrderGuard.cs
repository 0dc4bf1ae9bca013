namespace Ssle.Model;

/// <summary>Checks that a test of the whole population does not depend on the agents' order. No other form of goal can.</summary>
internal static class OrderGuard
{
    private const int MostAgentsShown = 12, MostStatesMoved = 8, Shuffles = 8;

    /// <summary>Whether the agents pass a test, both as they stand and shuffled. They stay shuffled.</summary>
    public static bool Holds<TState>(Protocol<TState> protocol, WholePopulation<TState> clause, TState[] agents, ulong seed)
        where TState : notnull
    {
        var holds = clause.Test(agents);
        if (!UserCode.IsOurs(clause.Test.Method.Module.Assembly))
        {
            new SeededCoin(seed, 0).Shuffle(agents);
            RequireAnswer(protocol, clause, agents, holds);
        }

        return holds;
    }

    /// <summary>Tries a goal with an agent of each of several states in the first place and in the last, and in random orders.</summary>
    public static void Require<TState>(Protocol<TState> protocol, Goal<TState>? goal, TState[] configuration, ulong seed)
        where TState : notnull
    {
        foreach (var clause in goal?.Clauses.OfType<WholePopulation<TState>>() ?? [])
        {
            if (UserCode.IsOurs(clause.Test.Method.Module.Assembly))
                continue;
            TState[] agents = [.. configuration];
            var holds = clause.Test(agents);
            foreach (var state in configuration.Distinct().Take(MostStatesMoved))
            {
                foreach (var end in (int[])[0, agents.Length - 1])
                {
                    var place = Array.IndexOf(agents, state);
                    (agents[place], agents[end]) = (agents[end], agents[place]);
                    RequireAnswer(protocol, clause, agents, holds);
                }
            }

            for (var shuffle = 0UL; shuffle < Shuffles; shuffle++)
            {
                new SeededCoin((seed * Shuffles) + shuffle, 0).Shuffle(agents);
                RequireAnswer(protocol, clause, agents, holds);
            }
        }
    }

    private static void RequireAnswer<TState>(Protocol<TState> protocol, WholePopulation<TState> clause, TState[] agents, bool holds)
        where TState : notnull
    {
        if (clause.Test(agents) == holds)
            return;
        var shown = string.Join(", ", agents.Take(MostAgentsShown).Select(protocol.Guard.States.Quote));
        var more = agents.Length > MostAgentsShown ? ", …" : "";
        throw UserCode.Fault(
            $"The goal depends on the agents' order: Goals.Where is {(holds ? "false" : "true")} of ({shown}{more}), "
            + "but not of the same agents in another order. Agents are anonymous, so count them, or mark the special one in its state.");
    }
}
