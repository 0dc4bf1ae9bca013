using System.Numerics;

namespace Ssle.Prover;

/// <summary>Finds weighted counts that move one way only. It prefers small weights, and then those that many meetings move.</summary>
internal sealed class MeasureFinder(SolverSession session)
{
    private const int MostImprovements = 40;
    private static readonly int[] LargestWeights = [1, 2, 4, 16, 256];

    /// <summary>A measure that one of some meetings moves, and that is small enough for that meeting in a configuration.</summary>
    /// <param name="stage">Where it must be monotone.</param>
    /// <param name="rises">Its direction.</param>
    /// <param name="counts">The configuration.</param>
    /// <param name="meetings">Each with the most that the measure may be there, if that matters.</param>
    public Measure? Find(TableStage stage, bool rises, long[] counts, IEnumerable<(Party Party, BigInteger? Most)> meetings)
    {
        using var scope = Begin(stage, rises);
        var byParty = stage.Live.Where(rule => rule.Effect.Count > 0).ToLookup(rule => rule.Needs);
        var value = Smt.Sum(counts.Select((count, state) => (Name(state), (BigInteger)count)));
        session.Assert(Smt.Or(meetings.Select(one => Smt.And(Moves(one.Party), one.Most is { } most ? $"(<= {value} {most})" : "true"))));
        if (!session.IsSatisfiable())
            return null;
        var measure = Read(stage, rises);
        foreach (var largest in LargestWeights)
        {
            if (Improve(ref measure, stage, Smt.And(counts.Select((_, state) => $"(<= {Name(state)} {largest})"))))
                break;
        }

        for (var (round, isBroader) = (0, true); isBroader && round < MostImprovements; round++)
        {
            var moved = stage.Live.Where(measure.IsMovedBy).Select(rule => rule.Needs).ToHashSet();
            session.Assert(Smt.And(moved.Select(Moves)));
            isBroader = Improve(ref measure, stage, Smt.Or(byParty.Select(same => same.Key).Except(moved).Select(Moves)));
        }

        return Lightest(measure, stage);

        string Moves(Party party) => Smt.Or(byParty[party].Select(rule => $"(>= {Progress(rule, rises)} 1)"));
    }

    /// <summary>A measure with no larger weights that these rules still move.</summary>
    public Measure Trim(TableStage stage, Measure measure, IEnumerable<CountRule> rules)
    {
        using var scope = Begin(stage, measure.Rises);
        session.Assert(Smt.And(rules.Select(rule => $"(>= {Progress(rule, measure.Rises)} 1)")));
        return Lightest(measure, stage);
    }

    private static string Name(int state) => $"w{state}";

    private static string Progress(CountRule rule, bool rises) =>
        Smt.Sum(rule.Effect.Select(one => (Name(one.State), (BigInteger)(rises ? one.Change : -one.Change))));

    private Measure Lightest(Measure measure, TableStage stage)
    {
        for (var (round, isLighter) = (0, true); isLighter && round < MostImprovements; round++)
        {
            session.Assert(Smt.And(measure.Weights.Select((weight, state) => $"(<= {Name(state)} {weight})")));
            isLighter = Improve(ref measure, stage, Smt.Or(measure.Weights.Select((weight, state) => $"(< {Name(state)} {weight})")));
        }

        return measure;
    }

    /// <summary>Takes weights that meet a further condition, if there are any, and then keeps the condition.</summary>
    private bool Improve(ref Measure measure, TableStage stage, string condition)
    {
        using (session.Push())
        {
            session.Assert(condition);
            if (!session.IsSatisfiable())
                return false;
            measure = Read(stage, measure.Rises);
        }

        session.Assert(condition);
        return true;
    }

    private SolverSession.Scope Begin(TableStage stage, bool rises)
    {
        var scope = session.Push();
        for (var state = 0; state < stage.Conjecture.Net.States.Count; state++)
            session.Say($"(declare-const {Name(state)} Int) (assert (>= {Name(state)} 0))");
        session.Assert(Smt.And(Measure.Staying(stage).Select(rule => $"(>= {Progress(rule, rises)} 0)").Distinct()));
        return scope;
    }

    private Measure Read(TableStage stage, bool rises) => new(session.Values(stage.Conjecture.Net.States.Select((_, state) => Name(state))), rises);
}
