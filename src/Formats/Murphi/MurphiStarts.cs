using System.Numerics;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>Writes a start as Murphi start states. The model numbers the members of a family itself, so none is listed.</summary>
internal static class MurphiStarts
{
    public const string Helpers = """
        -- The number of ways to put some agents into some states.
        function Ways(states: Number; agents: Count): Number;
        var ways: Number;
        begin
          ways := 1;
          if states = 0 & agents > 0 then return 0; end;
          for k: Count do
            if k < agents then ways := ways * (states + k) / (k + 1); end;
          end;
          return ways;
        end;

        -- Gives s its share of the agents in the split with this index. The rest go to the later states.
        procedure Deal(s: State; later: Number; var agents: Count; var index: Number);
        begin
          while index >= Ways(later, agents) do
            index := index - Ways(later, agents);
            agents := agents - 1;
            count[s] := count[s] + 1;
          end;
        end;
        """;

    private const int MostInAFamily = 1_000_000_000;

    public static BigInteger Size(Group<string> group)
    {
        BigInteger ways = 1;
        for (var k = 1; k <= Math.Min(group.Count, group.States.Count - 1) && ways <= MostInAFamily; k++)
            ways = ways * (group.Count + group.States.Count - k) / k;
        return ways;
    }

    public static void Write(TextWriter text, Group<string>[] family, bool isFiltered)
    {
        if (family.Aggregate(BigInteger.One, (size, group) => size * Size(group)) > MostInAFamily)
            throw new InputException($"The Murphi model would have more than the limit of {MostInAFamily:N0} start states.");
        var choices = family.Where(group => group.States.Count > 1).ToList();
        if (choices.Count > 0)
            text.WriteLine($"ruleset {string.Join("; ", choices.Select((group, g) => $"split{g}: 0..{Size(group) - 1}"))} do");
        text.WriteLine($"startstate\n{(choices.Count > 0 ? "var agents: Count; index: Number;\n" : "")}begin\n  for s: State do count[s] := 0; end;");
        foreach (var (count, states) in family.Where(group => group.States.Count == 1))
            text.WriteLine($"  count[{states[0]}] := count[{states[0]}] + {count};");
        foreach (var (g, (count, states)) in choices.Index())
        {
            text.WriteLine($"  agents := {count}; index := split{g};");
            foreach (var (s, state) in states.Index())
                text.WriteLine($"  Deal({state}, {states.Count - 1 - s}, agents, index);");
        }

        text.WriteLine($"{(isFiltered ? "  assume IsStart(count);\n" : "")}end;{(choices.Count > 0 ? "\nend;" : "")}\n");
    }
}
