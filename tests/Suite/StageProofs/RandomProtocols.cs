using Ssle.Model;

namespace Ssle.Tests.StageProofs;

/// <summary>Draws a small protocol with a start and a goal: a rule file, a Peregrine file, or C# with outputs and an adversary.</summary>
internal sealed class RandomProtocols(Coin coin)
{
    private static readonly string[] Names = ["A", "B", "C", "D", "E"];
    private readonly int states = 3 + (int)coin.Below(3);

    private string State => Names[Below(states)];

    public (string Text, ProblemFamily Family) Draw()
    {
        var kind = Below(4);
        if (kind == 3)
        {
            var table = Table();
            return (table.ToString(), Subject.Code(n => new TableProtocol(n, table)));
        }

        var text = kind == 2 ? Peregrine() : Rules();
        return (text, Subject.File(text));
    }

    /// <summary>A rule file whose goal is silence. Most of its rules lead to later states, and they have various probabilities.</summary>
    public (string Text, ProblemFamily Family) DrawFallingSilent()
    {
        var rules = Transitions().Select(t => t[0] + t[1] > t[2] + t[3] && Below(5) > 0 ? [t[2], t[3], t[0], t[1]] : t).GroupBy(t => (t[0], t[1]))
            .SelectMany(same => same.Select(
                t => $"{Names[t[0]]}, {Names[t[1]]} -> {Names[t[2]]}, {Names[t[3]]} @ 1/{same.Count() * OneOf(1, 1, 3)}\n"));
        var start = OneOf("any", "any", "A = 1, B = rest", "B = 1, A = rest", "A = ceil(2n/3), B = rest", "A + B > C");
        var text = $"states: {string.Join(", ", Names[..states])}\n{string.Concat(rules)}start: {start}\ngoal: silent\n";
        return (text, Subject.File(text));
    }

    private int Below(int count) => (int)coin.Below(count);

    private T OneOf<T>(params T[] choices) => choices[Below(choices.Length)];

    private List<int[]> Transitions() =>
        [.. Enumerable.Range(0, 2 + Below(2 * states)).Select(_ => new[] { Below(states), Below(states), Below(states), Below(states) })];

    private string Condition(Func<string> state) => OneOf(
        $"{state()} = 0", $"{state()} <= 1", $"{state()} >= 1", $"{state()} = 1", $"{state()} + {state()} >= n - 1", $"{state()} < floor(n/2) + 2",
        $"{state()} <= {state()}", $"{state()} + {state()} %=_2 {OneOf("0", "1", "n")}", $"{state()} + {state()} <= 3");

    private string Rules()
    {
        var rules = Transitions().Select(t => $"{Names[t[0]]}, {Names[t[1]]} -> {Names[t[2]]}, {Names[t[3]]} @ 1/20\n");
        var start = OneOf(
            "any", "A = n", "A = 1, B = rest", "A = floor(n/2), B = ceil(n/2)", "A = n/2, B = n/2", "A = n - 3, B = 2, C = 1", "A + B > C");
        var goal = OneOf(Condition(() => State), $"{Condition(() => State)} or {Condition(() => State)}", $"{Condition(() => State)} or {State} = n");
        return $"states: {string.Join(", ", Names[..states])}\n{string.Concat(rules)}start: {start}\ngoal: {(Below(10) == 0 ? "silent" : goal)}\n";
    }

    private string Peregrine()
    {
        var transitions = Transitions().Select(t => $$"""{"pre": {{List(t[..2])}}, "post": {{List(t[2..])}}}""");
        var predicate = OneOf("", "", $", \"predicate\": \"{OneOf("C[A] >= 1", "C[B] >= 1", "C[A] >= 2", Condition(() => OneOf("C[A]", "C[B]")))}\"");
        var precondition = OneOf("", $", \"precondition\": \"{OneOf("C[A] >= 1", "C[A] > C[B]", "C[A] >= 2 and C[B] >= 1")}\"");
        return $$"""
            {"states": {{List(Enumerable.Range(0, states))}}, "initialStates": ["A", "B"],
             "trueStates": {{List(Enumerable.Range(0, states).Where(state => state != 1 && Below(4) > 0))}},
             "transitions": [{{string.Join(", ", transitions)}}]{{predicate}}{{precondition}}}
            """;

        static string List(IEnumerable<int> numbers) => $"[{string.Join(", ", numbers.Select(state => $"\"{Names[state]}\""))}]";
    }

    private Table Table() => new(
        states, [.. Transitions()], Below(2) == 0 ? 0 : Below(1 << states), Below(3) == 0 ? (Below(states), Below(states)) : null,
        OneOf(Enum.GetValues<Question>()), Below(states), Below(4));
}

internal sealed record Table(int States, int[][] Rules, int Outputs, (int From, int To)? Move, Question Question, int Counted, int Test)
{
    public string Written => string.Join("; ", Rules.Select(rule => string.Concat(rule)));
}

internal sealed class TableProtocol(int n, Table table) : Protocol<int>(n), IHasAdversary<int>
{
    public bool HasAdversary => table.Move is not null;

    public override IEnumerable<int> States => Enumerable.Range(0, table.States);

    public override IEnumerable<Start<int>> NamedStarts => [Starts.Counted("mixed", (0, N - (N / 3)), (1, N / 3))];

    public override Goal<int> Goal => (table.Test switch
    {
        0 => Goals.Count<int>(state => state == table.Counted, count => count <= 1),
        1 => Goals.Count<int>(state => state == table.Counted, count => count < N),
        2 => Goals.Every<int>(state => state != table.Counted),
        _ => Goals.EveryPair<int>((first, second) => first != table.Counted || second > 1),
    }).Asking(table.Question);

    public IReadOnlyList<int> Moves(int state) => table.Move is var (from, to) && from == state ? [to] : [];

    public override long Output(int state) => (table.Outputs >> state) & 1;

    public override void Step(ref int u, ref int v, Coin coin)
    {
        var (first, second) = (u, v);
        if (Array.FindAll(table.Rules, rule => rule[0] == first && rule[1] == second) is [_, ..] rules
            && rules[coin.Below(rules.Length)] is var chosen)
            (u, v) = (chosen[2], chosen[3]);
    }
}
