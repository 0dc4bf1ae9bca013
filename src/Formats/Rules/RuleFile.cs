using System.Text;
using PeterO.Numbers;

namespace Ssle.Formats;

/// <summary>One rule. <paramref name="Probability"/> is null if the line gives none.</summary>
internal sealed record Rule(int Line, (int Initiator, int Responder) Before, (int Initiator, int Responder) After, ERational? Probability)
{
    public bool IsSwapped { get; init; }

    public Rule Swapped => new(Line, (Before.Responder, Before.Initiator), (After.Responder, After.Initiator), Probability) { IsSwapped = true };
}

/// <summary>The lines of a .rules file. Its start and goal stay text until n is known.</summary>
internal sealed class RuleFile
{
    private const string NameHint = ". A name with spaces or punctuation needs quotes";
    private readonly List<Rule> rules = [];
    private readonly List<string> notices = [];
    private bool isSymmetric;

    public RuleFile(TextFile file)
    {
        var number = 0;
        foreach (var line in file.Text.AsSpan().Split('\n'))
        {
            number++;
            if (!file.Text.AsSpan(line).IsWhiteSpace())
                ReadLine(new(new(file.Text[line], file.Line(number)), States), number);
        }

        if (States.Count == 0)
            throw new Place(file.Name).Error("there are no rules. A rule looks like A, B -> A, U");
        if (file.IsLegacy && Enumerable.Range(0, States.Count).Any(state => !Ascii.IsValid(States[state])))
            notices.Add(file.LegacyWarning);
        Table = RuleTable.Build(rules, isSymmetric, States, file, notices);
    }

    public StateNames States { get; } = new();

    public TransitionTable Table { get; }

    public Phrase? Start { get; private set; }

    public Phrase? Goal { get; private set; }

    public IReadOnlyList<string> Notices => notices;

    private static bool IsArrow(Token token) => token.Is("->") || token.Is("=>");

    private static Phrase Once(Phrase? earlier, string keyword, TokenReader tokens) =>
        earlier is not null ? throw tokens.Place.Error($"a second {keyword}; the first is at {earlier.Place.Name}")
        : tokens.AtEnd ? throw tokens.Place.Error($"the {keyword} is empty (# begins a comment)")
        : tokens.Rest;

    private void ReadLine(TokenReader tokens, int number)
    {
        if (tokens.AtEnd)
            return;
        if (tokens.Remaining.Any(token => token.Is("<->")))
            throw tokens.Place.Error("a rule goes one way. Write each direction on a line of its own");

        // A state may be called start, so only a colon or the lack of an arrow makes a keyword.
        if (!tokens[1].Is(":") && tokens.Remaining.Any(IsArrow))
            rules.Add(ReadRule(tokens, number));
        else
            ReadDirective(tokens);
    }

    private void ReadDirective(TokenReader tokens)
    {
        var line = tokens.Rest;
        var keyword = tokens.Take();
        _ = tokens.Skip(":", "=");
        if (keyword.Is("start"))
        {
            Start = Once(Start, "start", tokens);
        }
        else if (keyword.Is("goal"))
        {
            Goal = Once(Goal, "goal", tokens);
        }
        else if (keyword.Is("symmetric"))
        {
            isSymmetric = tokens.Skip("true", "yes") || !tokens.Skip("false", "no");
            tokens.ExpectEnd("'true', 'false'");
        }
        else if (keyword.Is("states"))
        {
            do
                State(tokens);
            while ((tokens.Skip(",") || tokens.Next.IsName) && !tokens.AtEnd);
            tokens.ExpectEnd("','");
        }
        else
        {
            throw tokens.Place.Error($"{Place.Quote(line.Text)} is neither a rule such as A, B -> A, U nor one of start:, goal:, states:, symmetric");
        }
    }

    private Rule ReadRule(TokenReader tokens, int number)
    {
        var before = Pair(tokens);
        if (!tokens.Skip("->", "=>"))
            throw tokens.Expected("'->'", tokens.Next.Is(",") || tokens.Next.Is("+") ? ". Exactly two agents meet" : NameHint);
        var after = Pair(tokens);
        if (tokens.Skip("@"))
            return new(number, before, after, Numbers.Probability(tokens.Rest));
        tokens.ExpectEnd("'@' with a probability");
        return new(number, before, after, null);
    }

    private (int, int) Pair(TokenReader tokens)
    {
        var isBracketed = tokens.Skip("(");
        var first = State(tokens);
        if (!tokens.Skip(",", "+"))
            throw tokens.Expected("',' and a second state", tokens.AtEnd || IsArrow(tokens.Next) ? ". Exactly two agents meet" : NameHint);
        var second = State(tokens);
        if (isBracketed)
            tokens.Expect(")");
        return (first, second);
    }

    private int State(TokenReader tokens) =>
        tokens.Next.IsName ? States.Add(tokens.Take().Text, () => tokens.Place) : throw tokens.Expected("a state", tokens.AtEnd ? "" : NameHint);
}
