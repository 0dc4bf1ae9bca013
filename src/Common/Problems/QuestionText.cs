namespace Ssle.Model;

/// <summary>A protocol whose starts are conditions that a reader can be shown.</summary>
internal interface IWordsItsStarts
{
    /// <summary>Such as "every input with A > B", or null if the start of this name gives counts.</summary>
    string? EveryStart(string name);
}

/// <summary>What a check decides, in a sentence that is true when read alone: it names the sizes, the options and the start.</summary>
internal static class QuestionText
{
    /// <param name="problems">One question at one or more sizes, in ascending order.</param>
    public static string Of(params IReadOnlyList<Problem> problems) => $"{Scope(problems)}, {Claim(problems[0])}";

    /// <summary>The statement without its sizes.</summary>
    public static string Claim(Problem problem) => problem.Accept(new InItsOwnWords());

    public static string Claim(Problem problem, string start, string goal)
    {
        var (always, likely) = problem.HasAdversary ? (", whatever the adversary does", " against a fair adversary") : ("", "");
        return problem.Question switch
        {
            Question.Invariant => $"in every configuration reachable from {start}{always}, {goal}",
            Question.Closure => $"after any number of steps from {start}{always}, {goal}, and no step changes an output",
            Question.Recurrence => $"from {start}, with probability 1{likely}, it comes about that {goal}",
            _ => $"from {start}, with probability 1{likely}, the population stabilizes so that {goal}",
        };
    }

    /// <summary>Such as "for detect with n = 2..4 (rho=2, variant=repaired)".</summary>
    public static string Scope(params IReadOnlyList<Problem> problems) =>
        $"for {problems[0].ProtocolName} with n = {Wording.Ranges(problems.Select(problem => problem.LongN).Distinct())}{Options(problems)}";

    /// <summary>Such as " (rho=2 or 3, variant=repaired)", or nothing.</summary>
    public static string Options(params IReadOnlyList<Problem> problems) => Options(problems.SelectMany(problem => problem.Parameters));

    public static string Options(IEnumerable<Parameter> parameters)
    {
        var options = parameters.Where(one => one.Name is not ("n" or "start" or "goal"))
            .GroupBy(one => one.Name, one => one.Value).Select(values => $"{values.Key}={string.Join(" or ", values.Distinct())}").ToList();
        return options.Count == 0 ? "" : $" ({string.Join(", ", options)})";
    }

    /// <summary>Words that nothing has checked.</summary>
    public static string Quoted(string words) => $"in its author's words, \"{words.ReplaceLineEndings(" ")}\"";

    /// <summary>Bottom components judge an adversary as if it chose at random, unless there is nothing to converge to.</summary>
    public static string? Fairness(Problem problem) => problem.HasAdversary && problem.Question is Question.Stabilization or Question.Recurrence
        ? "The adversary is taken to be fair: it makes each choice that stays open to it infinitely often."
        : null;

    private sealed class InItsOwnWords : IProblemVisitor<string>
    {
        public string Visit<TState>(Problem<TState> problem)
            where TState : notnull
        {
            var (start, isUsers) = (problem.Start, problem.Protocol.Guard.IsOn);
            return Claim(
                problem,
                (problem.Protocol as IWordsItsStarts)?.EveryStart(start.Name)
                    ?? (start is { IsEverything: false, Tree.Condition: not Expr.Literal } ? $"every start with {start.Name}" : null)
                    ?? (start.IsEverything || (start.Name == Starts.AnyName && !isUsers) ? "every start" : $"the start '{start.Name}'"),
                isUsers && problem.Goal.Tree is null ? $"its goal holds ({Quoted(problem.GoalDescription)})" : problem.GoalDescription);
        }
    }
}
