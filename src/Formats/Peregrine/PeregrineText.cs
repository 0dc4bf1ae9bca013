using System.Text.RegularExpressions;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>Reads the text form of a Peregrine file: population protocol "Name" { states { … } … }.</summary>
internal sealed partial class PeregrineText
{
    private const string Gap = @"(?>\s+|(?://|\#)[^\n]*|/\*(?s:.*?)(?:\*/|\z))*";
    private static readonly string[] Sections = ["states", "transitions", "arcs", "initial", "true", "false", "predicate", "precondition"];
    private readonly TextFile file;
    private readonly PeregrineDraft draft = new();

    // Where each section's opening brace is. They may come in any order, and the states must be read first.
    private readonly Dictionary<string, Match> sections = [];
    private Match next;

    private PeregrineText(TextFile file) => (this.file, next) = (file, Token().Match(file.Text));

    private string Next => next.Groups["token"].Value;

    /// <summary>Whether a text begins as this form does.</summary>
    public static bool Begins(string text) => Head().IsMatch(text);

    public static PeregrineDraft Read(TextFile file) => new PeregrineText(file).Read();

    private static bool IsName(string token) => token is [var first, ..] && (char.IsLetterOrDigit(first) || first == '_' || token is ['"', _, ..]);

    private static string NameIn(Match token) => token.Groups["token"].Value.Trim('"');

    [GeneratedRegex(@"\A" + Gap + @"population\s+protocol\s*(""[^""\n]*""|\w+)?" + Gap + @"\{" + Gap + @"\w+\s*\{", RegexOptions.IgnoreCase)]
    private static partial Regex Head();

    [GeneratedRegex(@"\G" + Gap + @"(?<token>\w+|""[^""\n]*""|->|\S|\z)")]
    private static partial Regex Token();

    // A /* begins no comment in a name or in a comment of one line.
    [GeneratedRegex(@"""[^""\n]*""|(?://|\#)[^\n]*|/\*(?s:.*?)\*/")]
    private static partial Regex Remarks();

    private PeregrineDraft Read()
    {
        FindSections();
        foreach (var state in Section("states"))
            draft.States.Add(NameIn(state), () => PlaceOf(state));
        ReadArcs();
        draft.Inputs.AddRange(Section("initial").Select(State));
        if (draft.Inputs.Count == 0)
            throw PlaceOf(sections["initial"]).Error("there is no initial state, and so no input");
        draft.TrueStates.UnionWith(Section("true").Select(State));
        if (sections.TryGetValue("false", out var brace))
        {
            var falseStates = Section("false").Select(State).ToHashSet();
            foreach (var state in draft.States.Numbers.Where(state => falseStates.Contains(state) == draft.TrueStates.Contains(state)))
            {
                throw PlaceOf(brace).Error(
                    $"{Place.Quote(draft.States[state])} is {(falseStates.Contains(state) ? "both true and" : "neither true nor")} false");
            }
        }

        (draft.Predicate, draft.Precondition) = (Formula("predicate"), Formula("precondition"));
        return draft;
    }

    private void FindSections()
    {
        Expect("population");
        Expect("protocol");
        if (IsName(Next))
            Take();
        Expect("{");
        while (!Skip("}"))
        {
            var name = Array.Find(Sections, Skip) ?? throw Expected($"'}}' or one of {string.Join(", ", Sections)}");
            if (!sections.TryAdd(name, next))
                throw PlaceOf(next).Error($"'{name}' is given twice");
            SkipBraces();
        }

        if (Next != "")
            throw Expected("the end of the file");
    }

    /// <returns>The closing brace.</returns>
    private Match SkipBraces()
    {
        var last = next;
        Expect("{");
        for (var (opening, depth) = (last, 1); depth > 0; last = Take())
            depth += Next switch { "{" => 1, "}" => -1, "" => throw PlaceOf(opening).Error("this '{' is never closed"), _ => 0 };
        return last;
    }

    private void ReadArcs()
    {
        var declared = sections.ContainsKey("transitions") ? Section("transitions") : [];
        var (known, used) = (declared.Select(NameIn).ToHashSet(), new HashSet<string>());
        Open("arcs");
        Expect("{");
        while (!Skip("}"))
        {
            var pre = Pair();
            Expect("->");
            var name = IsName(Next) ? Take() : throw Expected("the name of a transition, as in { p, q } -> t -> { r, s }");
            if (sections.ContainsKey("transitions") && !known.Contains(NameIn(name)))
                throw PlaceOf(name).Error($"'transitions' does not list {Place.Quote(NameIn(name))}");
            if (!used.Add(NameIn(name)))
                throw PlaceOf(name).Error($"the transition {Place.Quote(NameIn(name))} has a second arc");
            Expect("->");
            draft.Transitions.Add((pre, Pair()));
            _ = Skip(",") || Skip(";");
        }

        if (declared.Find(name => !used.Contains(NameIn(name))) is { } idle)
            throw PlaceOf(idle).Error($"the transition {Place.Quote(NameIn(idle))} has no arc");
    }

    private Phrase? Formula(string section)
    {
        if (!sections.TryGetValue(section, out var opening))
            return null;
        next = opening;
        var (from, to) = (opening.Index + opening.Length, SkipBraces().Groups["token"].Index);
        var text = Remarks().Replace(file.Text[from..to], one => one.Value.StartsWith("/*", StringComparison.Ordinal) ? " " : one.Value);
        return draft.Formula(text, PlaceOf(opening));
    }

    private (int, int) Pair()
    {
        var first = next;
        return Set() switch
        {
            [var one, var other] => (State(one), State(other)),
            var names => throw PlaceOf(first).Error($"exactly two agents meet, not {names.Count}"),
        };
    }

    private List<Match> Section(string name)
    {
        Open(name);
        return Set();
    }

    private void Open(string section) =>
        next = sections.GetValueOrDefault(section) ?? throw new Place(file.Name).Error($"'{section} {{ … }}' is missing");

    private List<Match> Set()
    {
        Expect("{");
        List<Match> names = [];
        while (!Skip("}"))
        {
            names.Add(IsName(Next) ? Take() : throw Expected("'}' or a name of letters, digits and underscores"));
            _ = Skip(",");
        }

        return names;
    }

    private int State(Match name) => draft.State(NameIn(name), () => PlaceOf(name));

    private Match Take()
    {
        var taken = next;
        next = Token().Match(file.Text, taken.Index + taken.Length);
        return taken;
    }

    private bool Skip(string token) => Next.Equals(token, StringComparison.OrdinalIgnoreCase) && Take().Success;

    private void Expect(string token)
    {
        if (!Skip(token))
            throw Expected($"'{token}'");
    }

    private InputException Expected(string what) =>
        PlaceOf(next).Error(
            $"expected {what}, but found {(Next == "" ? "the end of the file" : Place.Quote(PlaceOf(next).RequireDecoded(Next)))}");

    private Place PlaceOf(Match token) => file.LineOf(token.Groups["token"].Index);
}
