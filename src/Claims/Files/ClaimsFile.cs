using System.Globalization;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Claims;

/// <summary>Finds a protocol that a claims file names and that is no rule or Peregrine file: a built-in, or one in C#.</summary>
/// <param name="name">As the file has it.</param>
/// <param name="folder">The folder of the claims file.</param>
/// <returns>Null if it knows none of this name.</returns>
internal delegate ProblemFamily? ProtocolFinder(string name, string folder);

/// <summary>Reads a paper's claims from a TOML file. Every mistake is found before any claim is checked.</summary>
internal sealed class ClaimsFile(string path, ProtocolFinder find)
{
    private const int MostBytes = 1 << 20, MostClaims = 1000, LongestId = 100;

    /// <summary>What the top of the file may say for all its claims.</summary>
    private static readonly string[] Shared = ["protocol", "start", "goal", "question", "options", "n", "budget"];

    private static readonly string[] OfThePaper = ["title", .. Shared];

    private static readonly string[] OfAClaim =
        ["id", "statement", .. Shared, "time", "parallel-time", "holding-time", "states", "bits", "measure", "bound", "at", "probability"];

    private readonly TextFile file = TextFile.Read(path, MostBytes);
    private readonly Dictionary<string, ProblemFamily> protocols = [];

    /// <summary>Notepad adds .txt, and a pipe has no ending at all.</summary>
    public static bool IsNamedBy(string argument) =>
        argument.EndsWith(".toml", StringComparison.OrdinalIgnoreCase) || argument.EndsWith(".toml.txt", StringComparison.OrdinalIgnoreCase)
        || argument.AsSpan().ContainsAny('/', '\\') || (argument.Contains('.') && File.Exists(argument));

    /// <param name="only">The ids of the claims to take, or none for all. The others' protocols are not loaded.</param>
    public Ledger Read(params IReadOnlyCollection<string> only)
    {
        List<Settings> tables = [new(file, 1, OfThePaper)];
        foreach (var (header, line, entries) in TomlSection.Read(file).SelectMany(WithDottedClaim))
        {
            (Settings Table, string[] Keys) target = Array.ConvertAll(header, Settings.Plain) switch
            {
                [] => (tables[0], []),
                ["options"] => (tables[0], ["options"]),
                ["claim" or "claims"] => (NewClaim(line), []),
                ["claim" or "claims", "options"] when tables.Count > 1 => (tables[^1], ["options"]),
                _ => throw file.Line(line).Error(
                    $"there is no table {Place.Quote(string.Join('.', header))} here. A claim begins with "
                        + "[[claim]], and its options with [claim.options]"),
            };
            entries.ForEach(entry => target.Table.Add(entry with { Path = [.. target.Keys, .. entry.Path] }));
        }

        if (tables is not [var paper, _, ..])
            throw new Place(file.Name).Error("there are no claims. Each begins with the line [[claim]], and has an id");
        var named = Named(tables[1..]);
        var chosen = Ledger.Choose(named, claim => claim["id"]!.Text.Trim(), only);
        return new(
            paper["title"]?.Text.Trim() is [_, ..] title ? title : Path.GetFileName(file.Name), [.. chosen.Select(claim => ClaimOf(claim, paper))]);

        Settings NewClaim(int line)
        {
            tables.Add(tables.Count <= MostClaims
                ? new(file, line, OfAClaim) : throw file.Line(line).Error($"a file has at most {MostClaims:N0} claims"));
            return tables[^1];
        }
    }

    /// <summary>In TOML, claim.id = "a" and claim = { id = "a" } at the top say the same as a table [claim].</summary>
    private static TomlSection[] WithDottedClaim(TomlSection section) =>
        section.Header is [] && section.Entries.FindAll(entry => entry.Path is [var key, _, ..] && Settings.Plain(key) == "claim") is [_, ..] own
            ? [section with { Entries = [.. section.Entries.Except(own)] },
                new(["claim"], own[0].Line, own.ConvertAll(entry => entry with { Path = entry.Path[1..] }))]
            : [section];

    private List<Settings> Named(List<Settings> claims)
    {
        Dictionary<string, TomlEntry> seen = new(StringComparer.OrdinalIgnoreCase);
        foreach (var claim in claims)
        {
            var id = claim["id"] ?? throw file.Line(claim.Line).Error("this claim has no id. Add a line such as id = \"theorem-1\"");
            if (id.Text.Trim().Length is 0 or > LongestId || id.Text.Trim().Any(char.IsControl))
                throw file.Line(id.Line).Error($"an id has from 1 to {LongestId} characters, on one line");
            if (!seen.TryAdd(Claim.SlugOf(id.Text), id) && seen[Claim.SlugOf(id.Text)] is var other)
                throw file.Line(id.Line)
                    .Error($"the claim at line {other.Line} already has the id {Place.Quote(other.Text)}. Give each claim its own");
        }

        return claims;
    }

    private ProtocolClaim ClaimOf(Settings own, Settings paper)
    {
        // What the top of the file says of its protocol is not for a claim that names another.
        var inherits = own["protocol"] is null || paper["protocol"] is null;
        var protocol = Entry("protocol")
            ?? throw file.Line(own.Line).Error("this claim has no protocol. Add protocol = \"FILE\" to it, or above the first claim for all");
        var family = Blame(protocol, () => Protocol(protocol.Text.Trim())).With("start", Text("start")).With("goal", Text("goal"));
        ProtocolClaim claim = new(Text("id")!, Text("statement") ?? "", family)
        {
            N = Entry("n") is { IsList: true } sizes ? sizes.Text.Replace(",", ", ") : Text("n"),
            Time = Text("time"),
            ParallelTime = Text("parallel-time"),
            HoldingTime = Text("holding-time"),
            States = Text("states"),
            Bits = Text("bits"),
            Measure = Text("measure"),
            Bound = Text("bound"),
            At = Text("at"),
            Probability = Text("probability"),
            Question = Entry("question") is { } question ? Blame(question, () => Wording.Parse<Question>("the question", question.Text)) : null,
            Budget = Entry("budget") is not { } budget ? 1
                : double.TryParse(budget.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var factor) ? factor
                : throw file.Line(budget.Line).Error($"the budget is a number such as 4 or 0.5, not {Place.Quote(budget.Text)}"),
            PlaceOf = key => file.Line((key == "options" ? own.Options.Concat(paper.Options).FirstOrDefault() : Entry(key))?.Line ?? own.Line),
        };
        foreach (var option in (inherits ? paper.Options : []).Concat(own.Options))
            claim.Options[Blame(option, () => ClaimSubject.OptionNamed(option.Path[1], family.Definition))] =
                Blame(option, () => ClaimSubject.Readable(option.Text));
        claim.Validate();
        return claim;

        TomlEntry? Entry(string key) => own[key] ?? (inherits || key is "n" or "budget" ? paper[key] : null);

        string? Text(string key) => Entry(key) is not { } entry ? null
            : entry.Text.Trim() is var text && (text.Length > 0 || key == "statement") ? text
            : throw file.Line(entry.Line).Error($"{key} is empty. Give it a value, or leave the line out");
    }

    private ProblemFamily Protocol(string name)
    {
        if (protocols.TryGetValue(name, out var known))
            return known;
        var folder = Path.GetDirectoryName(path) ?? "";
        if (find(name, folder) is { } found)
            return protocols[name] = found;
        var beside = Path.Combine(folder, name.Replace('\\', '/'));
        if (!File.Exists(beside))
            throw new InputException($"there is no protocol {Place.Quote(name)}: no file {beside}, and no built-in of that name (see `ssle list`)");
        CommandFiles.Reads(beside);
        return protocols[name] = ProtocolFile.Load(beside);
    }

    private T Blame<T>(TomlEntry entry, Func<T> read) => file.Line(entry.Line).Blame(read);

    /// <summary>The keys of the paper or of one claim, in any letter case and with _ for -.</summary>
    private sealed class Settings(TextFile file, int line, string[] known)
    {
        private readonly Dictionary<string, TomlEntry> entries = [];

        public int Line => line;

        public IEnumerable<TomlEntry> Options => entries.Values.Where(entry => entry.Path.Length > 1);

        public TomlEntry? this[string key] => entries.GetValueOrDefault(key);

        public static string Plain(string key) => key.Trim().ToLowerInvariant().Replace('_', '-').Replace(' ', '-');

        public void Add(TomlEntry entry)
        {
            var (place, typed) = (file.Line(entry.Line), Plain(entry.Path[0]));
            var key = Array.Find(known, one => one.Replace("-", "") == typed.Replace("-", "")) ?? throw place.Error(Unknown(entry.Path[0], typed));
            if (entry.Path.Length != (key == "options" ? 2 : 1) || (entry.IsList && key is not ("options" or "n")))
                throw place.Error(key == "options" ? "options is a table, such as { slack = 2 }" : $"{key} takes one value, and no list or table");
            var name = key == "options" ? $"{key}.{Plain(entry.Path[1])}" : key;
            if (!entries.TryAdd(name, key is "id" or "title" or "statement" ? entry with { Text = entry.Words } : entry))
                throw place.Error($"{name} is already given at line {entries[name].Line}. Remove one, or begin a new claim with [[claim]]");
        }

        private string Unknown(string typed, string key) =>
            key is "claim" or "claims" ? "a claim begins with the line [[claim]]"
            : OfAClaim.Contains(key) ? $"{key} belongs to a claim. Put the line [[claim]] above it"
            : OfThePaper.Contains(key) ? $"{key} belongs to the paper. Move it above the first claim, or write statement for a claim's own words"
            : $"there is no key {Place.Quote(typed)}. "
                + (Array.Find(known, one => one.Length > 2 && Letters.IsNear(key, one)) is { } near ? $"Did you mean {near}? " : "")
                + $"The keys here are {string.Join(", ", known)}";
    }
}
