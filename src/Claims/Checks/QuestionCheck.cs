using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Claims;

/// <summary>A claim with no bound: a proof for every n if there is one, else searches of the small sizes and runs at larger ones.</summary>
internal sealed class QuestionCheck(ClaimSubject subject, CheckContext context, ClaimBudget budget)
{
    public ClaimResult Run()
    {
        var proof = ClaimProofs.Prove(subject, context, budget, ofTime: false);
        if (proof is { Verdict: Verdict.Proved })
            return ClaimResult.Strongest(ClaimProofs.Proved(proof, subject, context).Controlled(Opposite.Control(subject.First), RejectsTheOpposite));
        if (proof?.Counterexample is { } found && subject.Sizes.Contains(found.Subject.LongN))
            return ClaimResult.Strongest(Refuted(found, SearchEvidence.Method));
        var (search, last) = Search();
        var isWhole = search.Verdict == Verdict.Refuted || (search.Verdict == Verdict.Holds && last == subject.Sizes.Most);
        var samples = isWhole ? null : subject.First.Question is Question.Invariant or Question.Closure ? Safety(last) : Runs(last);
        var result = search.Verdict == Verdict.Inconclusive && samples?.Verdict == Verdict.Supported
            ? new(Verdict.Supported, [samples, search])
            : ClaimResult.Strongest(search, samples);
        return isWhole || !result.Stands ? result : result.WithNotes(ClaimProofs.WhyNoProof(proof, subject, context));
    }

    private Evidence Refuted(Counterexample run, string method) =>
        new(Verdict.Refuted, method, $"It is false that {QuestionText.Of(run.Subject)}.", $"n = {run.Subject.LongN}; {subject.Description}")
        {
            Counterexample = run,
        };

    private bool RejectsTheOpposite() =>
        subject.Row().Take(8).Select(problem => SmallChains.IfPossible(() => Exploration.Run(problem.Accept(new Opposite()), budget.Search)))
            .Select(result => result?.Verdict).ToList() is var verdicts
        && verdicts.Contains(Verdict.Refuted) && !verdicts.Contains(Verdict.Holds);

    private (Evidence Evidence, long Last) Search()
    {
        List<Problem> held = [];
        var (visited, left, reason) = (0L, budget.Configurations * (subject.Sizes.IsFinite ? 8 : 2), "the start is too large to list");
        HashSet<string> reductions = [];
        foreach (var problem in subject.Row().TakeWhile(_ => left > 0))
        {
            var result = SmallChains.IfPossible(() => Exploration.Run(problem, budget.Search with { MaxStates = context.MaxStates ?? left }));
            if (result?.Counterexample is { } run)
                return (Refuted(run, SearchEvidence.Method), problem.LongN);
            reason = result?.StopReason ?? reason;
            if (result?.Verdict != Verdict.Holds)
                break;
            (visited, left) = (visited + result.Configurations, left - result.Configurations - problem.LongN - ClaimBudget.CostOfASize);
            reductions.UnionWith(result.Reductions);
            held.Add(problem);
        }

        context.Cancellation.ThrowIfCancellationRequested();
        if (held.Count == 0)
            return (new(Verdict.Inconclusive, SearchEvidence.Method, $"No size could be searched: {reason}.", subject.Description), 1);
        var sizes = $"n = {Wording.Ranges(held.Select(problem => problem.LongN), 12)}";
        var scope = $"{sizes}{(sizes.EndsWith('…') ? $", up to {held[^1].LongN}" : "")}; {subject.Description}; "
            + $"{Wording.Counted(visited, "configuration")}; reductions: {string.Join(", ", reductions)}";
        Evidence evidence = new(Verdict.Holds, SearchEvidence.Method, $"For {sizes}, {QuestionText.Claim(held[0])}.", scope);
        return (evidence.Controlled(Opposite.Control(held[0]), RejectsTheOpposite), held[^1].LongN);
    }

    private Evidence? Safety(long searched)
    {
        var runs = new SafetyRuns(subject, context, budget);
        if (subject.Near(Math.Max(searched + 1, subject.Sizes.Least)) is not { } next)
            return null;
        if (runs.From(next) is { } run)
            return Refuted(run, "random runs, shrunk");
        if (runs.Count == 0)
            return null;
        Evidence evidence = new(
            Verdict.Supported,
            "random runs",
            $"No run shows it to be false that {QuestionText.Claim(next)}.",
            $"n from {next.N:N0} to {runs.Largest:N0}; {subject.Description}; {runs.Count:N0} runs, most from extreme starts"
                + (next.HasAdversary ? "; the adversary does not move" : ""));
        return evidence.Controlled(Opposite.Control(next), () => runs.Break(next.Accept(new Opposite())));
    }

    /// <summary>A run that ends where nothing can change, with the goal unmet, is a certain failure.</summary>
    private Evidence? Runs(long searched)
    {
        if (subject.First.HasAdversary)
            return null;
        if (new Traps(subject, TimeMeasure.Stabilization, [], null, context).Any($"it is false that {QuestionText.Claim(subject.First)}") is { } trap)
            return trap;
        Runs runs = new(subject, TimeMeasure.Stabilization, budget);
        SampledTimes[] ladders = [new(runs, Remainder.Even, 2, budget.Work / 6, []), new(runs, Remainder.Odd, 2, budget.Work / 6, [])];
        Array.ForEach(ladders, ladder => ladder.Climb(_ => null, leastRuns: _ => 0, share: 1, goesPastEndlessRuns: false));
        if (ladders.SelectMany(ladder => ladder.Rungs).Where(rung => rung.N > searched).OrderBy(rung => rung.N).ToList() is not [_, ..] larger)
            return null;
        if (larger.Find(rung => rung.Sample.Endless > 0) is { Sample: var stuck } shown)
        {
            return new(Verdict.Contradicted, Sampler.Method, $"At n = {stuck.N:N0}, {stuck.Endless} of {stuck.Count} runs ended where nothing can "
                + $"change, with the goal unmet. So it is false that {QuestionText.Claim(subject.First)}.", ladders[0].Scope([shown]));
        }

        var finished = larger.TakeWhile(rung => rung.Sample.CutOff == 0).ToList();
        if (finished.Count == 0)
            return new(Verdict.Inconclusive, Sampler.Method, ladders[larger[0].N % 2].WhyNoFurther, ladders[0].Scope(larger));
        return ladders[0].Evidence(Verdict.Supported, $"Every run got to the goal, up to n = {finished[^1].N:N0}.", finished)
            .Controlled(Opposite.Control(subject.First), () => !Finishes(finished[0].Problem.Accept(new Opposite())));

        bool Finishes(Problem problem) => double.IsFinite(
            RunTimer.Of(problem, runs.Measure, context).Time(new(new(context.Seed, 0), context.Cancellation), budget.Work / 4000).AtMost);
    }

    /// <summary>A question whose answer is no if that to the problem's is yes.</summary>
    private sealed class Opposite : IProblemVisitor<Problem>
    {
        public static string Control(Problem problem) =>
            problem.Question == Question.Recurrence ? "the same claim of a goal that nothing meets." : "the same claim of the goal's opposite.";

        public Problem Visit<TState>(Problem<TState> problem)
            where TState : notnull =>
            new Problem<TState>(
                problem.Protocol,
                problem.Start,
                Goals.Where<TState>(agents => problem.Question != Question.Recurrence && !problem.Goal.Holds(agents)).Asking(problem.Question));
    }
}
