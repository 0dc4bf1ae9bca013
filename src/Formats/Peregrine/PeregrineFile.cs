namespace Ssle.Formats;

/// <summary>The contents of a protocol file of the Peregrine verifier. Its predicate stays text until n is known.</summary>
internal sealed class PeregrineFile
{
    private readonly List<string> notices = [];

    public PeregrineFile(TextFile file)
    {
        var root = JsonPart.Parse(file);
        if (root.Find("steps") is not null && root.Find("failure") is not null)
            throw new Place(file.Name).Error("this is a trace, not a protocol. Give it to the replay command");
        if (root.Find("states") is null)
            root = root.Find("protocol") ?? root;
        foreach (var state in root["states"].Items)
            States.Add(state.Text, () => state.Place);
        Inputs = [.. root["initialStates"].Items.Select(State).Distinct()];
        if (Inputs.Count == 0)
            throw root["initialStates"].Place.Error("there is no initial state, and so no input");
        IsTrue = new bool[States.Count];
        foreach (var state in root["trueStates"].Items)
            IsTrue[State(state)] = true;
        Table = Tabulate(root["transitions"].Items.Select(transition => (Pair(transition["pre"]), Pair(transition["post"]))));
        if (root.Find("predicate") is { } predicate)
            Predicate = new(TextFile.Tidy(predicate.Text).Replace('\n', ' ').Trim(), predicate.Place);
        if (root.Find("precondition") is not null)
            notices.Add("The file's precondition is not applied: inputs that break it are checked too. --start picks one input.");
        if (file.IsLegacy && Enumerable.Range(0, States.Count).Any(state => !System.Text.Ascii.IsValid(States[state])))
            notices.Add(file.LegacyWarning);
    }

    public StateNames States { get; } = new();

    public IReadOnlyList<int> Inputs { get; }

    public bool[] IsTrue { get; }

    public TransitionTable Table { get; }

    public Phrase? Predicate { get; }

    public IReadOnlyList<string> Notices => notices;

    private static (int, int) Swap((int First, int Second) pair) => (pair.Second, pair.First);

    private static (int, int) Sorted((int First, int Second) pair) => pair.First <= pair.Second ? pair : Swap(pair);

    /// <summary>Pairs are unordered, so a transition applies whichever agent initiates.</summary>
    private TransitionTable Tabulate(IEnumerable<((int First, int Second) Pre, (int, int) Post)> transitions)
    {
        var distinct = transitions.DistinctBy(one => (Sorted(one.Pre), Sorted(one.Post))).ToList();
        var swapped = distinct.Where(one => one.Pre.First != one.Pre.Second).Select(one => (Pre: Swap(one.Pre), Post: Swap(one.Post)));
        var byPair = distinct.Concat(swapped).GroupBy(one => one.Item1, one => one.Post).ToList();
        if (byPair.Exists(posts => posts.Count() > 1))
            notices.Add("Where several transitions share a pair, each is equally likely. Times depend on that; the verdict does not.");
        return new(byPair.Select(posts => (posts.Key, new Results([.. posts], [.. posts.Select(_ => 1L)]))));
    }

    private int State(JsonPart name) => States.Find(name.Text) ?? throw name.Place.Error(States.Unknown(name.Text));

    private (int, int) Pair(JsonPart pair) => pair.Items.ToList() switch
    {
        [var first, var second] => (State(first), State(second)),
        var other => throw pair.Place.Error($"exactly two agents meet, not {other.Count}"),
    };
}
