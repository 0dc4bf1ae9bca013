using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Claims;

/// <summary>A bound on the number of states of an agent, which the protocol lists or counts at each size.</summary>
internal sealed class StatesCheck(ClaimSubject subject, StatedBound bound, CheckContext context, ClaimBudget budget)
{
    private const string Quantity = "number of states", Method = "counting";
    private const int MostInARow = 256, Largest = 1 << 20;

    public ClaimResult Run()
    {
        if (subject.First.Accept(new StateCounter()) is { IsFixed: true, Count: var count } && Fixed(count) is { } decided)
            return ClaimResult.Strongest(decided);
        var ladder = Counts(subject.Ladder(Largest));
        var growth = ExactValue.Growth(Quantity, ladder, subject, bound, _ => 1).ToEvidence(Method, Scope(ladder));
        if (bound.IsAsymptotic)
            return ClaimResult.Strongest(growth);
        List<ExactValue> all = [.. Counts(subject.Row().Take(MostInARow)).UnionBy(ladder, one => one.N).OrderBy(one => one.N)];
        var trend = growth.Verdict == Verdict.Contradicted && !subject.Sizes.IsFinite ? growth : null;
        return ClaimResult.Strongest(ExactValue.Compare(Quantity, all, subject, bound, Method, Scope(all)), trend);
    }

    /// <summary>A file's states are the same at every n, so a bound's order, or a bound that is a number, decides for all sizes.</summary>
    private Evidence? Fixed(double count)
    {
        var formula = subject.Resolved(bound.Formula);
        var gap = formula.Leading() is not { IsPositive: true } term ? null
            : bound.IsAsymptotic ? -term.Order.Against(default)
            : formula.Variables.Any() ? null
            : (int?)count.CompareTo(SizeFormula.Snapped(term.Factor));
        if (gap is null)
            return null;
        var isTrue = !(bound.IsUpper && gap > 0) && !(bound.IsLower && gap < 0);
        var loose = isTrue && bound.IsAsymptotic && gap != 0 ? " The bound is loose: the order that fits better is 1." : "";
        var finding = $"The file has {Wording.Counted((long)count, "state")} at every n, which is {(isTrue ? "" : "not ")}{bound}.{loose}";
        return new(isTrue ? Verdict.Proved : Verdict.Refuted, Method, finding, $"{subject.Sizes}; {subject.First.ProtocolName}") { Gist = finding };
    }

    private List<ExactValue> Counts(IEnumerable<Problem> problems)
    {
        List<ExactValue> counts = [];
        var left = 20.0 * budget.Configurations;
        foreach (var problem in problems.TakeWhile(_ => left > 0))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            if (SmallChains.IfPossible(() => problem.Accept(new StateCounter())) is not { Count: < double.PositiveInfinity } counted)
                break;
            left -= counted.IsListed ? 4 * counted.Count : 0;
            counts.Add(new(problem, counted.Count, counted.Count));
        }

        return counts;
    }

    private string Scope(List<ExactValue> counts) => $"n = {Wording.Ranges(counts.Select(one => one.N))}; {subject.Description}";

    private sealed record StateTally(double Count, bool IsListed, bool IsFixed = false);

    private sealed class StateCounter : IProblemVisitor<StateTally>
    {
        // The agents of a Peregrine file also carry the answer that is expected of them, which is no part of the protocol.
        public StateTally Visit<TState>(Problem<TState> problem)
            where TState : notnull => problem.Protocol is IFromFile { File: var file }
            ? new(file.States.Count, IsListed: false, IsFixed: true)
            : new((double)UserCode.Run(() => problem.Protocol.StateCount), problem.Protocol is not IHasDomain<TState>);
    }
}
