namespace Ssle.Formats;

/// <summary>Writes the reactions of a Murphi model: as rules, as a table, and as the look-ahead that stabilization needs.</summary>
internal sealed class MurphiRules(IReadOnlyList<AgentMove> reactions, IReadOnlyList<string> names, int n, bool forbidsOutputChanges)
{
    /// <summary>Rumur makes some 8 KB of C for each rule. Past this many, one ruleset that reads the table compiles far sooner.</summary>
    public const int MostPlainRules = 200;
    private const string OutputError = "error \"an output changes\";";

    // The look-ahead keeps its configurations in an array on the stack, and goes through it for each new one.
    private const int MostSettled = 5_000;
    private readonly List<IGrouping<(int U, int V), AgentMove>> byPair =
        [.. reactions.GroupBy(reaction => (reaction.From[0], reaction.From.Length == 2 ? reaction.From[1] : names.Count))];

    private int LastPlace => Math.Min(n, names.Count) - 1;

    public void Write(TextWriter text, bool looksAhead)
    {
        if (looksAhead || reactions.Count > MostPlainRules)
            WriteTable(text);
        if (reactions.Count > MostPlainRules)
            WriteRulesets(text);
        else
            WritePlainRules(text);
        text.WriteLine("rule \"no change\" true ==> begin end;\n");
        if (looksAhead)
            WriteStable(text);
    }

    private void WritePlainRules(TextWriter text)
    {
        foreach (var (from, to, changesOutput) in reactions)
        {
            var guard = from.CountBy(state => state).Select(need => $"count[{names[need.Key]}] >= {need.Value}");
            var changes = from.Zip(to).Where(agent => agent.First != agent.Second)
                .Select(agent => $"Change(count, {names[agent.First]}, {names[agent.Second]});");
            var effect = changesOutput && forbidsOutputChanges ? OutputError : string.Join(' ', changes);
            text.WriteLine($"rule \"{Side(from)} -> {Side(to)}\"");
            text.WriteLine($"  {string.Join(" & ", guard)} ==> begin {effect} end;\n");
        }
    }

    private string Side(int[] states) => string.Join(", ", states.Select(state => names[state]));

    private void WriteTable(TextWriter text)
    {
        text.WriteLine($"""
            const
              Nobody: {names.Count}; -- the partner in a move of the adversary

            type
              Partner: 0..Nobody;
              Place: 0..{LastPlace};
              Choice: 0..{LastChoice(ofMoves: null)};

            -- Outcome k of u meeting v, or 0 if there is none. Otherwise, with u' and v' the states after it,
            -- it is 2 * (u' * (Nobody + 1) + v' + 1), plus 1 if an output changes.
            function Outcome(u: State; v: Partner; k: Choice): Number;
            begin
              switch u
            """);
        foreach (var row in byPair.GroupBy(pair => pair.Key.U))
        {
            text.WriteLine($"  case {names[row.Key]}:\n    switch k * (Nobody + 1) + v");
            foreach (var (k, v, (from, to, changesOutput)) in row.SelectMany(pair => pair.Select((reaction, k) => (k, pair.Key.V, reaction))))
            {
                var code = (2 * ((to[0] * (names.Count + 1)) + (to.Length == 2 ? to[1] : names.Count) + 1)) + (changesOutput ? 1 : 0);
                text.WriteLine($"    case {(k * (names.Count + 1L)) + v}: return {code}; -- {Side(from)} -> {Side(to)}");
            }

            text.WriteLine("    end;");
        }

        text.WriteLine("""
              end;
              return 0;
            end;

            -- The state in this place among those that some agent has, or Nobody.
            function Held(c: Counts; place: Place): Partner;
            var left: Place;
            begin
              left := place;
              for s: State do
                if c[s] > 0 then
                  if left = 0 then return s; end;
                  left := left - 1;
                end;
              end;
              return Nobody;
            end;

            function Can(c: Counts; u: Partner; v: Partner; k: Choice): boolean;
            begin
              return u != Nobody & (u != v | c[u] >= 2) & Outcome(u, v, k) > 0;
            end;

            procedure Apply(var c: Counts; u: State; v: Partner; k: Choice);
            var after: Number;
            begin
              after := Outcome(u, v, k) / 2 - 1;
              Change(c, u, after / (Nobody + 1));
              if v != Nobody then Change(c, v, after % (Nobody + 1)); end;
            end;

            """);
    }

    private int LastChoice(bool? ofMoves) =>
        byPair.Where(pair => ofMoves is null || ofMoves == (pair.Key.V == names.Count)).Select(pair => pair.Count() - 1).DefaultIfEmpty(0).Max();

    private void WriteRulesets(TextWriter text)
    {
        Ruleset("meeting", "i: Place; j: Place", "Held(count, j)", LastChoice(ofMoves: false));
        if (byPair.Exists(pair => pair.Key.V == names.Count))
            Ruleset("move of the adversary", "i: Place", "Nobody", LastChoice(ofMoves: true));

        void Ruleset(string name, string places, string partner, int lastChoice) => text.WriteLine($"""
            ruleset {places}; k: 0..{lastChoice} do
              rule "{name}" Can(count, Held(count, i), {partner}, k) ==>
              var u: State; v: Partner;
              begin
                u := Held(count, i); v := {partner};
                {(forbidsOutputChanges ? $"if Outcome(u, v, k) % 2 = 1 then {OutputError} end; " : "")}Apply(count, u, v, k);
              end;
            end;

            """);
    }

    /// <summary>Liveness says "can always reach", but to stabilize is to reach and then never leave. So the model looks ahead.</summary>
    private void WriteStable(TextWriter text) => text.WriteLine($"""
        const
          Room: {MostSettled};

        -- Searches on from a configuration: whether the goal always holds and no output ever changes.
        function Stable(first: Counts): boolean;
        var found: array [1..Room] of Counts; size: 1..Room; done: 0..Room; other: 0..Room; c: Counts; u: Partner; v: Partner;
        begin
          found[1] := first; size := 1; done := 0;
          while done < size do
            done := done + 1;
            for i: Place do for j: 0..{LastPlace + 1} do for k: Choice do
              c := found[done]; u := Held(c, i); v := j > {LastPlace} ? Nobody : Held(c, j);
              if Can(c, u, v, k) then
                if Outcome(u, v, k) % 2 = 1 then return false; end;
                Apply(c, u, v, k);
                if !Goal(c) then return false; end;
                other := size;
                while other > 0 & found[other] != c do other := other - 1; end;
                if other = 0 then
                  assert size < Room "no verdict: raise the constant Room";
                  size := size + 1; found[size] := c;
                end;
              end;
            end; end; end;
          end;
          return true;
        end;

        """);
}
