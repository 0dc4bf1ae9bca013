using Ssle.Explorer;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Claims;

/// <summary>
/// A claim about a protocol, as a claims file states it: each property is a key of that file, and takes the same text. With no bound,
/// it is the question of the family's goal, for every n. The check chooses its methods itself.
/// </summary>
/// <param name="id">The claim's name.</param>
/// <param name="statement">The paper's sentence, which is shown beside what was checked.</param>
/// <param name="family">The protocol, its start and its goal.</param>
public sealed class ProtocolClaim(string id, string statement, ProblemFamily family) : Claim(id, statement)
{
    /// <summary>The sizes that it speaks of, such as "4..", "4..12", "3, 5, 7" or "n mod 2 = 1". Every n ≥ 2 if null.</summary>
    public string? N { get; init; }

    /// <summary>A bound on the interactions until stabilization, such as "O(n log n)" or "&lt;= (n - 1)^2".</summary>
    public string? Time { get; init; }

    /// <summary>The same, divided by n.</summary>
    public string? ParallelTime { get; init; }

    /// <summary>A bound on the interactions until the goal first fails.</summary>
    public string? HoldingTime { get; init; }

    /// <summary>A bound on the number of states.</summary>
    public string? States { get; init; }

    /// <summary>A bound on lg of the number of states.</summary>
    public string? Bits { get; init; }

    /// <summary>A formula over the agents, such as "count(leader)" or "A - B".</summary>
    public string? Measure { get; init; }

    /// <summary>A bound on the <see cref="Measure"/>.</summary>
    public string? Bound { get; init; }

    /// <summary>After how many interactions the <see cref="Measure"/> is taken. If null or "end", when the run has stabilized.</summary>
    public string? At { get; init; }

    /// <summary>
    /// "high", a number or a formula in n. If null, a bound is on the mean. With no bound, it is the least chance of stabilizing in the goal.
    /// </summary>
    public string? Probability { get; init; }

    /// <summary>What is asked of the goal, in place of its own question.</summary>
    public Question? Question { get; init; }

    /// <summary>The protocol's options. A value may be a formula in n.</summary>
    public IDictionary<string, string> Options { get; } = new OrderedDictionary<string, string>();

    /// <summary>A factor on the work that the check may spend.</summary>
    public double Budget { get; init; } = 1;

    /// <inheritdoc/>
    public override string Title => string.Join("; ", Parts.Select(part => part.Title).Distinct());

    /// <summary>Where a key stands, for messages.</summary>
    internal Func<string, Place>? PlaceOf { get; init; }

    private List<ClaimPart> Parts => field ??= Read();

    internal override void Validate() => _ = Parts;

    private protected override ClaimResult Decide(CheckContext context)
    {
        var parts = Parts;
        var results = Blame("id", () => parts.ConvertAll(part => UserCode.Run(() => part.Check(context, new(context, Budget)))));
        var worst = ClaimResult.Weakest(results.Select(result => result.Evidence[0])).Evidence[0];
        results = [.. results.OrderBy(result => result.Evidence[0] != worst)];
        return new ClaimResult(results[0].Verdict, [.. results.SelectMany(result => result.Evidence)])
            .WithNotes(results.SelectMany(result => result.Notes).Concat(parts[0].Subject.Family.Notices).Distinct());
    }

    private List<ClaimPart> Read()
    {
        var times = new (string Key, string? Text, TimeMeasure Measure)[]
        {
            ("time", Time, new()), ("parallel-time", ParallelTime, new(IsParallel: true)), ("holding-time", HoldingTime, new(IsHolding: true)),
        }.Where(one => one.Text is not null).ToList();
        if ((Measure is null) != (Bound is null) || (Measure is null && At is not null))
        {
            throw Measure is not null ? Where("measure").Error("a measure needs a bound, such as bound = \"O(sqrt(n))\" or bound = \"= 1\"")
                : Where(Bound is null ? "at" : "bound")
                    .Error($"{(Bound is null ? "at" : "bound")} goes with a measure, such as measure = \"count(leader)\"");
        }

        if (!(Budget > 0 && Budget <= 1e4))
            throw Where("budget").Error($"the budget is a factor above 0 and up to 10,000, not {Budget}");
        var subject = Subject(times.Count > 0 || (States ?? Bits ?? Measure ?? Probability) is not null ? Purpose.Simulate : Purpose.Explore);
        var chance = Probability is null ? null : Blame("probability", () => StatedChance.Read(Probability, subject));
        var howLikely = chance is null ? "" : chance.IsOfLargeSizes ? ", with high probability" : $", with probability {chance}";
        List<ClaimPart> parts = [];
        foreach (var (key, text, measure) in times)
        {
            var bound = ReadBound(key, text!, subject);
            Blame(key, () => Require(measure.IsHolding ? MarkovAnalysis.RequireProbabilities : MarkovAnalysis.RequireChain, subject.First));
            parts.Add(new($"{key.Replace('-', ' ')} {bound}{howLikely}", subject, (context, budget) =>
                new TimeCheck(subject, bound, (measure with { Chance = chance }).For(bound), context, budget).Run()));
        }

        if (Measure is not null)
            parts.AddRange(OfTheMeasure(Measure, subject, chance, howLikely));
        var asked = $"{subject.First.Question.Word()}: {Place.Shorten(subject.First.GoalName, 60)}";
        if (chance is not null && parts is [])
        {
            Blame("probability", () => Require(MarkovAnalysis.RequireChain, subject.First));
            parts.Add(new(
                asked + howLikely, subject, (_, budget) => new ChanceCheck(subject, new(Chance: chance) { IsOfEnding = true }, budget).Run()));
        }

        if (States is not null && ReadBound("states", States, subject) is var states)
            parts.Add(new($"states {states}", subject, (context, budget) => new StatesCheck(subject, states, context, budget).Run()));
        if (Bits is not null && ReadBound("bits", Bits, subject) is var bits)
            parts.Add(new($"bits {bits}", subject, (context, budget) => new StatesCheck(subject, bits, context, budget, inBits: true).Run()));
        return parts.Count > 0 ? parts : [new(asked, subject, (context, budget) => new QuestionCheck(subject, context, budget).Run())];
    }

    /// <summary>Each side of a bound has its own quantile and its own worst start, so it is a part by itself.</summary>
    private List<ClaimPart> OfTheMeasure(string formula, ClaimSubject subject, StatedChance? chance, string howLikely)
    {
        var bound = ReadBound("bound", Bound!, subject);
        var when = At?.Trim() is { } text && !text.Equals("end", StringComparison.OrdinalIgnoreCase)
            ? (Blame("at", () => Formulas.Number(text, subject.OptionNames)), Formulas.WithoutComments(text))
            : ((Expr, string)?)null;
        Observation whole = new(
            subject, Blame("measure", () => Formulas.WithoutComments(formula)), when, bound, chance is not null && !bound.IsAsymptotic);
        Blame("measure", () => whole.Prepare(subject.First));
        Blame("at", () => whole.InteractionsOf(subject.Later));
        Blame("measure", () => Require(when is null ? MarkovAnalysis.RequireChain : MarkovAnalysis.RequireProbabilities, subject.First));
        var title = $"{whole}: {bound}{howLikely}";
        if (whole.IsAnEvent)
            return [new(title, subject, (_, budget) => new ChanceCheck(subject, new(Chance: chance) { Observed = whole, IsOfEnding = true }, budget)
                .Run())];
        StatedBound[] sides = bound.Sides == BoundSides.Both && (bound.IsAsymptotic || !subject.HasOneStart)
            ? [bound with { Sides = BoundSides.Above }, bound with { Sides = BoundSides.Below }]
            : [bound];
        return
        [
            .. from side in sides
               let measure = new TimeMeasure(Chance: chance) { Observed = whole with { Bound = side } }.For(side)
               select new ClaimPart(title, subject, (context, budget) => new TimeCheck(subject, side, measure, context, budget).Run()),
        ];
    }

    private static Problem Require(Action<Problem> test, Problem problem)
    {
        test(problem);
        return problem;
    }

    private ClaimSubject Subject(Purpose purpose)
    {
        var sizes = N is null ? SizeRange.All : Blame("n", () => SizeRange.Read(N));
        var subject =
            Blame("options", () => new ClaimSubject(family.With("question", Question?.Word()), Options, sizes, purpose).RequireWholeOptions());
        try
        {
            UserCode.Run(subject.First.Vet);
            return subject;
        }
        catch (InputException error)
        {
            // The protocol's own messages speak of options on a command line.
            var key = Array.Find(["start", "goal"], one =>
                error.Message.StartsWith($"--{one}", StringComparison.Ordinal) || error.Message.Contains($"no {one} '"));
            var cause = key is not null && error.Message.StartsWith($"--{key}: ", StringComparison.Ordinal)
                ? error.Message[(key.Length + 4)..] : error.Message;
            throw Where(key ?? (Options.Keys.Any(name => cause.Contains(name)) ? "options" : "protocol"))
                .Error(cause.Replace("or give --goal", "or give the claim a goal"), error);
        }
    }

    private StatedBound ReadBound(string key, string text, ClaimSubject subject) => Blame(key, () =>
    {
        var bound = StatedBound.Read(text, subject.OptionNames);
        if (bound.IsAsymptotic && subject.Sizes.Least == subject.Sizes.Most)
        {
            throw new InputException($"{bound} speaks of large n, but this claim has only {subject.Sizes}."
                + (subject.Family.Only is null ? "" : " Give it a start that grows, such as \"A = ceil(0.6n), B = rest\""));
        }

        return bound.IsAsymptotic && subject.Resolved(bound.Formula).Leading() is { IsPositive: false }
            ? throw new InputException($"{bound.Text} is negative at large n")
            : bound;
    });

    private Place Where(string key) =>
        PlaceOf?.Invoke(key) ?? new(key == "id" ? $"The claim {Place.Quote(Id)}" : $"The {key} of the claim {Place.Quote(Id)}");

    private T Blame<T>(string key, Func<T> read) => Where(key).Blame(read);

    private sealed record ClaimPart(string Title, ClaimSubject Subject, Func<CheckContext, ClaimBudget, ClaimResult> Check);
}
