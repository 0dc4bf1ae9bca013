using Ssle.Model;

namespace Ssle.Formats;

/// <summary>A file with variables as a request sets its options, start and goal: parsed and checked, for every n at once.</summary>
internal sealed class VariableProgram
{
    private const int MostStatesInAProof = 2_000;

    private readonly Phrase startText;
    private readonly StartTree start;
    private readonly (Phrase Text, Expr Tree)? goal;
    private readonly Question question;

    public VariableProgram(VariableFile file, Request request)
    {
        (File, Scope) = (file, Declarations.Read(file, request, Notices));
        var output = file["output"] is { } shown ? FormulaParser.Read(shown, Scope, Level.Agent, Notices, parser => parser.Any()) : Expr.Of(0);
        Tree = new(Scope.Variables, new StepParser(file.Step, Scope, Notices).Read(), output);
        var usual = Scope.Variables.All(variable => variable.Initial is not null) ? StartParser.InitialName : Starts.AnyName;
        startText = Phrase.OfOption("start", request.Start, Scope.States) ?? file["start"] ?? new(usual, new(file.Source.FileName));
        start = StartParser.Read(startText, Scope, Notices);
        if ((Phrase.OfOption("goal", request.Goal, Scope.States) ?? file["goal"]) is { } asked)
            goal = (asked, FormulaParser.Condition(asked, Scope, Level.Population, Notices));
        question = RuleFile.QuestionOf(file["question"]);
    }

    public VariableFile File { get; }

    public Scope Scope { get; }

    public ProtocolTree Tree { get; }

    public Notices Notices { get; } = new();

    public static ProtocolDefinition Define(VariableFile file)
    {
        // Mistakes show at once. After that, most requests differ only in n.
        var latest = (Options: Key(Request.Of([])), Program: new VariableProgram(file, Request.Of([])));
        var making = new Lock();
        return new(file.Source.FileName, "A rule file with variables", file.Definitions.Options, request => For(request).Pose(request))
        {
            CountForm = request => For(request).AsTable(),
            Names = request => [.. For(request).Scope.Values.Values.Cast<Expr.Named>()],
        };

        VariableProgram For(Request request)
        {
            lock (making)
                return (latest = latest.Options.SequenceEqual(Key(request)) ? latest : (Key(request), new(file, request))).Program;
        }

        static KeyValuePair<string, string>[] Key(Request request) => [.. request.Options.Where(option => option.Key != "n")];
    }

    public Goal<TState> Goal<TState>(AgentReader<TState> agents)
        where TState : notnull =>
        goal is var (text, tree)
            ? FormulaGoal.Of(agents, tree).Named(text.Text, tree is Expr.Silent ? "no meeting can change an agent's state" : text.Text)
                .Asking(question)
            : FormulaGoal.Of(agents, Expr.Of(true)).Named("true", "true");

    public Start<TState> Start<TState>(Protocol<TState> protocol, AgentReader<TState> agents)
        where TState : notnull => new FormulaStart<TState>(protocol, agents, startText, start).Build();

    private Problem Pose(Request request)
    {
        if (goal is null)
            throw new Place(File.Source.FileName).Error("there is no goal. Add a line such as 'goal: count(…) = 1', or give --goal");
        var n = request.GivenN ?? (start.Groups.All(group => group.Count?.Uses == Uses.Nothing)
            ? StartParser.Sizes(start, Population.Of(null), startText.Spot, request.MostAgents).Sum()
            : request.LongN);
        var layout = new Layout(Tree.Variables, n);
        return layout.FitsALong ? Posed(VariableProtocol<long>.Of(this, layout, n)) : Posed(VariableProtocol<FileState>.Of(this, layout, n));

        Problem Posed<TState>(VariableProtocol<TState> protocol)
            where TState : notnull
        {
            if (n > Limits.MostAgents && layout.Count(Tree.Variables) > Limits.MostCountedStates)
                throw Limits.TooManyAgents(n, $"{protocol.Name} has more than {Limits.MostCountedStates:N0} states");
            _ = protocol.Parameters;
            return new Problem<TState>(protocol, protocol.NamedStarts.Single(), protocol.Goal) { Source = File.Source };
        }
    }

    /// <summary>The tree alone decides whether the protocol is one table at every n.</summary>
    private CountForm AsTable()
    {
        (string Part, IEnumerable<Expr> Formulas)[] parts =
        [
            .. Tree.Variables.Select(one => ($"the range of {one.Name}", (IEnumerable<Expr>)[one.Range!.Value.Least, one.Range.Value.Most])),
            ("the step", Tree.Step.SelectMany(statement => statement.Formulas)),
            ("the output", [Tree.Output]),
        ];
        foreach (var (part, formulas) in parts)
        {
            if (formulas.FirstOrDefault(formula => formula.Uses.HasFlag(Uses.Size)) is { } sized)
                throw new NoCountFormException($"{part} depends on n (line {sized.At.Line}), so the protocol is no single table");
        }

        var layout = new Layout(Tree.Variables, 2);
        if (layout.Count(Tree.Variables) > MostStatesInAProof)
            throw new NoCountFormException($"the protocol has more than {MostStatesInAProof:N0} states, the most that a proof takes");
        return layout.FitsALong ? Table(VariableProtocol<long>.Of(this, layout, 2)) : Table(VariableProtocol<FileState>.Of(this, layout, 2));
    }

    private CountForm Table<TState>(VariableProtocol<TState> protocol)
        where TState : notnull
    {
        var (states, floors) = (protocol.ListedStates, new List<Floor>());
        try
        {
            // Whether a run comes to a meeting that fails is for a search to find.
            foreach (var (u, v) in states.SelectMany(_ => states, (u, v) => (u, v)))
                Outcomes.Of(protocol, u, v);
            var from = protocol.Agents.OverCounts(FormulaStart<TState>.AsCondition(start), states, floors);
            var to = protocol.Agents.OverCounts(goal!.Value.Tree, states, floors);
            return new([.. states.Select(state => protocol.Label(state))], [new(null, from, to, [.. states.Cast<object>()])]) { Floors = floors };
        }
        catch (InputException error)
        {
            throw new NoCountFormException($"a proof needs the step of every two states, even if no run has them ({error.Message.TrimEnd('.')})");
        }
    }
}
