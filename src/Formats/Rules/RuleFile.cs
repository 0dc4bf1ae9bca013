using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>A .rules file.</summary>
internal sealed partial class RuleFile : CountFile
{
    private readonly RuleLines lines;
    private Scope scope;
    private Dictionary<string, Expr> probabilities;
    private RulesByPair? table;

    public RuleFile(TextFile file)
        : base(file, new() { HowToDeclare = " A state that no rule names needs a line 'states: …'" }, new())
    {
        lines = new(States, Notices);
        foreach (var (number, text) in WithoutMarkup(file))
            lines.Read(new(text, file.Line(number)), number);
        lines.Finish();
        if (States.Count == 0)
            throw new Place(file.Name).Error("there are no rules. A rule looks like A, B -> A, U");
        Bind(null, Notices);
        new Typos(lines, States, Notices).Find();
    }

    /// <summary>If a probability is <see cref="Varying"/>, only the file of a posed problem has one.</summary>
    public override RulesByPair Table => table!;

    public override Scope Scope => scope;

    public override IReadOnlyList<ProtocolOption> Options => lines.Definitions.Options;

    /// <summary>A probability that depends on n, if there is one.</summary>
    public Expr? Varying => probabilities.Values.FirstOrDefault(one => one.Uses != Uses.Nothing);

    public override string Summary => "A rule file";

    protected override Phrase? Start => lines.Start;

    protected override Phrase? Goal => lines.Goal;

    /// <summary>What a line question: asks; stabilization if there is none.</summary>
    public static Question QuestionOf(Phrase? line)
    {
        try
        {
            return line is null ? Question.Stabilization : Wording.Parse<Question>("the question", line.Text);
        }
        catch (InputException error)
        {
            throw line!.Place.At(line.Column).Error(error.Message);
        }
    }

    public override Phrase GoalOf(Request request) =>
        base.GoalOf(request) ?? throw new Place(Source.FileName).Error("there is no goal. Add a line such as 'goal: A = n', or give --goal");

    public override CountFile For(Request request)
    {
        if (!Options.Any(option => request.Text(option.Name) is not null))
            return this;
        var copy = (RuleFile)MemberwiseClone();
        copy.Bind(request, new());
        return copy;
    }

    protected override Problem Pose(Request request, CountedStart? start, long n, Notices notices)
    {
        if (table is null)
        {
            var sized = (RuleFile)MemberwiseClone();
            sized.Tabulate(Population.Of(n), notices);
            return sized.Pose(request, start, n, notices);
        }

        var (goal, size) = (GoalOf(request), Population.Of(n));
        var tree = Parse(goal, notices);
        var reach = new Reach(this, start?.Counts ?? [.. States.Numbers.Select(state => (state, n))]);
        NoteIdleRules(reach, start is null ? reach : new(this, AtEverySize(StartOf(request)!, start)), n, notices);
        var condition = IfLinear(() => new CountCondition(Linear(tree, size), States.Count));
        var asked = request.Text("question") is { } given ? Wording.Parse<Question>("--question", given) : QuestionOf(lines.Question);
        var mustHold = asked is Question.Invariant or Question.Closure;
        if (condition?.IsNever(false, reach.States, n) == true)
            notices.Add(goal.Place, $"the goal can never fail at n = {n}: it already holds in every start, and whatever the rules do.");
        else if (condition?.IsNever(true, reach.States, n) == true)
            notices.Add(goal.Place, $"the goal can never hold at n = {n}, in the states that can arise.");
        else if (start is not null && !mustHold && condition?.Holds(start.Counts) == true)
            notices.Add(goal.Place, $"the goal already holds in the start at n = {n}.");
        var meaning = condition?.ToGoal(tree).Explained(() => Agents(n), tree) ?? FormulaGoal.Of(Agents(n), tree);
        var protocol = new TableProtocol(this, n, Named(goal, meaning).Asking(QuestionOf(lines.Question)), notices)
        {
            Parameters = lines.Definitions.Values(scope, size),
        };
        var among = ConditionOf(request);
        var starts = start is null && among is null ? Starts.Any(protocol)
            : IfLinear(() => new InputSet(this, request, start, n, notices).Plain())
                ?? new FormulaStart<int>(protocol, protocol.Agents, among!, StartTree.Where(Parse(among!))).Build();
        return new Problem<int>(protocol, starts, protocol.Goal) { Source = Source };
    }

    private static T? IfLinear<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (NoCountFormException)
        {
            return null;
        }
    }

    [MemberNotNull(nameof(scope), nameof(probabilities))]
    private void Bind(Request? request, Notices notices)
    {
        (scope, probabilities, table) = (lines.Definitions.Fill(new(States), request, notices), [], null);
        foreach (var phrase in lines.Rules.Select(rule => rule.Probability).OfType<Phrase>().DistinctBy(phrase => phrase.Text))
            Probabilities.Question(probabilities[phrase.Text] = Probabilities.Read(phrase, scope), notices);
        if (Varying is null)
            Tabulate(Population.Of(null), notices);
    }

    private void Tabulate(Population n, Notices notices)
    {
        var values = probabilities.ToDictionary(one => one.Key, one => Probabilities.Value(one.Value, n));
        table = new RuleTable(rule => rule.Probability is { } own ? values[own.Text] : 1)
            .Build(lines.Rules, lines.IsSymmetric == true, States, notices);
    }

    private static bool Reads(string text, Place place)
    {
        try
        {
            new RuleLines(new(), new()) { MayHaveTitle = false }.Read(new(text, place), 0);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    [GeneratedRegex(@"^\s*(```+|~~~+)\s*[\w-]*\s*$")]
    public static partial Regex CodeFence();

    /// <summary>
    /// The lines that say something. Where one reads both with its markup and without, as $A or a final F. does, the rest of the
    /// file decides: what is a name in a place where it cannot be markup is a name here too.
    /// </summary>
    private List<(int Number, string Text)> WithoutMarkup(TextFile file)
    {
        List<(int Number, string Text)> plain = [];
        List<(int Index, string Typed, List<string> Lost)> doubtful = [];
        var number = 0;
        foreach (var range in file.Text.AsSpan().Split('\n'))
        {
            number++;
            if (file.Text.AsSpan(range).IsWhiteSpace() || CodeFence().IsMatch(file.Text.AsSpan(range)))
                continue;
            var (typed, place) = (file.Text[range].Trim(), file.Line(number));
            var stripped = Markup.Strip(typed, place, States, isLine: true);
            if (Markup.LostNames(typed, stripped, place, States) is [_, ..] lost && Reads(typed, place))
            {
                if (Reads(stripped, place))
                    doubtful.Add((plain.Count, typed, lost));
                else
                    stripped = typed;
            }

            plain.Add((number, stripped));
        }

        HashSet<string> names = doubtful.Count == 0 ? [] : [.. plain.SelectMany(line => Markup.Names(line.Text, file.Line(line.Number), States))];
        foreach (var (index, typed, _) in doubtful.Where(line => names.Overlaps(line.Lost)))
            plain[index] = (plain[index].Number, typed);
        return plain;
    }

    /// <summary>The most agents that each state of a start has at any size.</summary>
    private IEnumerable<(int State, long Count)> AtEverySize(Phrase phrase, CountedStart start)
    {
        HashSet<int> constant = [.. from term in CountedStart.Terms(phrase, scope) where term.Count?.Uses == Uses.Nothing select term.State];
        return start.Counts.Select(one => constant.Contains(one.State) ? one : (one.State, long.MaxValue));
    }

    /// <summary>A notice that names no size is true of every size.</summary>
    private void NoteIdleRules(Reach here, Reach anywhere, long n, Notices notices)
    {
        foreach (var rule in lines.Rules.Where(rule => rule.Before != rule.After))
        {
            var isZero = rule.Probability is { } own && probabilities[own.Text] is { Uses: Uses.Nothing } chance && Evaluation.At(n).Of(chance) == 0;
            if ((isZero ? "its probability is 0" : Varying is null ? anywhere.WhyNot(rule.Before, States) : null) is { } cause)
                notices.Add(rule.Place, $"this rule never fires, since {cause}.");
            else if (here.WhyNot(rule.Before, States) is { } local)
                notices.Add(rule.Place, $"this rule cannot fire at n = {n}, where {local}.", kind: "idle at one size");
        }
    }
}
