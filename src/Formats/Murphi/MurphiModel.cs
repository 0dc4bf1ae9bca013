using System.Text.RegularExpressions;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>Writes a problem as a Murphi model. It uses no search of ours, so that Rumur's answer is a second opinion.</summary>
internal sealed partial class MurphiModel<TState>
    where TState : notnull
{
    private const int MostSettled = 5_000;
    private readonly Problem<TState> problem;
    private readonly List<Group<TState>[]> families;
    private readonly AgentSpace<TState> space;
    private readonly string[] names;

    public MurphiModel(Problem<TState> problem)
    {
        this.problem = problem;
        families =
        [
            .. problem.Start.Families?.Invoke().Select(family => family.Where(group => group.Count > 0).ToArray())
                ?? throw new InputException($"The start '{problem.Start.Name}' has too many configurations to write in Murphi."),
        ];
        space = new(problem.Protocol, families.SelectMany(family => family).SelectMany(group => group.States));
        names = [.. space.States.Select((state, number) => Identifier(number, problem.Protocol.Label(state)))];
    }

    public string Summary => $"{Wording.Counted(names.Length, "agent state")}, {Wording.Counted(space.Reactions.Count, "rule")}";

    public void Write(TextWriter text)
    {
        var conditions = new MurphiCondition<TState>(space.States, names, problem.N);
        WriteDeclarations(text);
        text.WriteLine($"-- {Comment(problem.Goal.Description)}\n{conditions.Function("Goal", problem.Goal)}\n");
        if (problem.Start.Filter is { } filter)
            text.WriteLine($"{conditions.Function("IsStart", filter)}\n");
        if (families.Exists(family => family.Any(group => group.States.Count > 1)))
            text.WriteLine($"{MurphiStarts.Helpers}\n");
        foreach (var family in families)
            MurphiStarts.Write(text, [.. family.Select(Named)], problem.Start.Filter is not null);
        foreach (var reaction in space.Reactions)
            WriteRule(text, reaction);
        text.WriteLine("rule \"no change\" true ==> begin end;\n");
        if (problem.Question == Question.Stabilization)
            WriteStable(text);
        text.WriteLine(problem.Question switch
        {
            Question.Stabilization => "liveness \"stabilizes\" Goal(count) & Stable(count);",
            Question.Recurrence => "liveness \"the goal recurs\" Goal(count);",
            _ => "invariant \"the goal holds\" Goal(count);",
        });
    }

    private static string Identifier(int number, string label) =>
        $"s{number}_{NotInIdentifier().Replace(Place.Shorten(label, 24), "_")}".TrimEnd('_');

    private static string Comment(string text) => Place.Shorten(text, 400);

    [GeneratedRegex("[^A-Za-z0-9]+")]
    private static partial Regex NotInIdentifier();

    private Group<string> Named(Group<TState> group) => new(group.Count, [.. group.States.Select(state => names[space.NumberOf(state)]).Distinct()]);

    private void WriteDeclarations(TextWriter text)
    {
        text.WriteLine($"""
            -- {Comment(problem.ToString())}
            -- Check it with: rumur-run --deadlock-detection off FILE
            -- A Murphi state is a configuration: the number of agents in each agent state.

            const
              N: {problem.N};

            type
              Count: 0..N;
              Number: 0..{long.MaxValue / 2};
              State: enum {'{'}
            """);
        foreach (var (number, name) in names.Index())
            text.WriteLine($"    {name}{(number < names.Length - 1 ? "," : " ")} -- {Comment(problem.Protocol.Label(space.States[number]))}");
        text.WriteLine("""
              };
              Counts: array [State] of Count;

            var
              count: Counts;

            procedure Change(var c: Counts; before: State; after: State);
            begin
              c[before] := c[before] - 1;
              c[after] := c[after] + 1;
            end;

            """);
    }

    private void WriteRule(TextWriter text, Reaction reaction)
    {
        var effect = reaction.ChangesOutput && problem.Question == Question.Closure ? "error \"an output changes\";" : Effect(reaction, "count");
        text.WriteLine($"rule \"{Side(reaction.From)} -> {Side(reaction.To)}\"\n  {Guard(reaction, "count")} ==> begin {effect} end;\n");

        string Side(int[] states) => string.Join(", ", states.Select(state => names[state]));
    }

    /// <summary>Liveness says "can always reach", but stabilizing is "can always reach and then never leave". So the model looks ahead.</summary>
    private void WriteStable(TextWriter text)
    {
        text.WriteLine($"""
            const
              Room: {MostSettled};

            -- Searches on from a configuration: whether the goal always holds and no output ever changes.
            function Stable(first: Counts): boolean;
            var found: array [1..Room] of Counts; size: 1..Room; done: 0..Room; other: 0..Room; c: Counts;
            begin
              found[1] := first; size := 1; done := 0;
              while done < size do
                done := done + 1;
                for r: 0..{space.Reactions.Count} do
                  c := found[done];
                  switch r
            """);
        foreach (var (r, reaction) in space.Reactions.Index())
            text.WriteLine($"      case {r + 1}: if {Guard(reaction, "c")} then {(reaction.ChangesOutput ? "return false;" : Effect(reaction, "c"))} end;");
        text.WriteLine("""
                  end;
                  if c != found[done] then
                    if !Goal(c) then return false; end;
                    other := size;
                    while other > 0 & found[other] != c do other := other - 1; end;
                    if other = 0 then
                      assert size < Room "no verdict: raise the constant Room";
                      size := size + 1; found[size] := c;
                    end;
                  end;
                end;
              end;
              return true;
            end;

            """);
    }

    private string Guard(Reaction reaction, string counts) =>
        string.Join(" & ", reaction.From.CountBy(state => state).Select(need => $"{counts}[{names[need.Key]}] >= {need.Value}"));

    private string Effect(Reaction reaction, string counts) =>
        string.Join(' ', reaction.From.Zip(reaction.To).Where(agent => agent.First != agent.Second)
            .Select(agent => $"Change({counts}, {names[agent.First]}, {names[agent.Second]});"));
}
