using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Ssle.Formats;
using Ssle.Model;
using static Ssle.Tests.Files.Sample;

namespace Ssle.Tests.Files;

[Properties(Replay = "(20240607,12345)", MaxTest = 1000, QuietOnSuccess = true)]
public class ReaderProperties
{
    private static readonly string[] Names = ["A", "a", "q_0", "β", "赤", "L'", "two words", "-1", "#", "goal"];

    private static readonly string[] Debris =
    [
        "", "\"", "'", "(", ")", "[", "]", "{", "}", ",", ":", "\n", "@", "/", "0", "-1", "1e99", "99999999999999999999", "n", "null", "true",
        "->", "=", "*", "%=_", "C[", "\\ud800", "\0", "\u0301", "٣", " not ", "rest", "floor", "[]", "{}", ".",
        "$", "\\", "#", "//", "%", "`", "2",
    ];

    private static Gen<(string Text, Func<int[], int> Value)> Sums =>
        from factors in Gen.Choose(-3, 3).ArrayOf(5)
        select (
            $"{factors[0]}*A + {factors[1]} B - ({factors[2]})*\"U\" + {factors[3]}n + {factors[4]}",
            (Func<int[], int>)(c => (factors[0] * c[0]) + (factors[1] * c[1]) - (factors[2] * c[2]) + (factors[3] * c.Sum()) + factors[4]));

    [Property]
    [Trait("Time", "long")]
    public Property Random_rules_in_a_random_style_read_back_exactly()
    {
        var rules =
            from states in Gen.Elements(Names).ArrayOf(4)
            from bottom in Gen.Elements(7, 11, 13)
            from top in Gen.Choose(1, 6)
            from comma in Gen.Elements(",", " + ", " ,\t")
            from arrow in Gen.Elements("->", " → ", " => ")
            from quoted in Gen.Elements(true, false)
            from end in Gen.Elements("\n", "\r\n", "\r", " # note\n\n")
            let typed = states.Select(name => quoted || name.AsSpan().ContainsAny(" -#") ? $"\"{name}\"" : name).ToArray()
            select (
                Pair: $"{states[0]},{states[1]}",
                After: $"{states[2]},{states[3]}",
                Chance: $"{top}/{bottom}",
                Text: $"{typed[0]}{comma}{typed[1]}{arrow}{typed[2]}{comma}{typed[3]} @ {top}/{bottom}{end}");
        return Prop.ForAll(rules.NonEmptyListOf().Select(list => list.DistinctBy(rule => rule.Pair).ToList()).ToArbitrary(), list =>
        {
            var expected = list.Where(rule => rule.Pair != rule.After).Select(rule => $"{rule.Pair}>{rule.After} {rule.Chance}");
            var problem = Rules(string.Concat(list.Select(rule => rule.Text)), "n=2", "goal=distinct");
            Assert.Equal(string.Join("; ", expected.Order(StringComparer.Ordinal)), Behaviour(problem.Protocol));
        });
    }

    [Property]
    [Trait("Time", "long")]
    public Property A_random_goal_agrees_with_direct_evaluation() =>
        Prop.ForAll(Formulas(3).ToArbitrary(), Gen.Choose(0, 2).ArrayOf(5).ToArbitrary(), (formula, agents) =>
            Rules(Majority, $"goal={formula.Text}")
                .Goal.Holds(agents) == formula.Holds([.. Enumerable.Range(0, 3).Select(s => agents.Count(a => a == s))]));

    [Property]
    [Trait("Time", "long")]
    public Property A_goal_is_called_idle_exactly_if_it_is() =>
        Prop.ForAll(Formulas(2).ToArbitrary(), formula =>
        {
            var notices = string.Concat(Rules(Majority, $"goal={formula.Text}").Notices);
            var values = (from a in Enumerable.Range(0, 6) from b in Enumerable.Range(0, 6 - a) select formula.Holds([a, b, 5 - a - b])).ToList();
            Assert.Equal((!values.Contains(false), !values.Contains(true)), (notices.Contains("never fail"), notices.Contains("never hold")));
        });

    [Property]
    [Trait("Time", "long")]
    public Property A_damaged_rule_file_is_read_or_refused_in_one_line() =>
        SurvivesDamage(File.ReadAllText(Example("exact-majority.rules"))
            .TrimEnd() + " or not (2B > 1)\nA, A -> a, A @ 1/3", text => Rules(text, "n=5"));

    [Property]
    [Trait("Time", "long")]
    public Property A_damaged_file_with_variables_is_read_or_refused_in_one_line() =>
        SurvivesDamage(
            string.Concat(File.ReadLines(Example("phase-clock.rules")).Skip(2).Select(line => $"{line}\n"))
                .Replace("meet:", "var mode: {F, D} = F\nmeet:\n    for a in u, v: a.mode, a.leader <- D, a.leader or chance(1/n^2)"),
            text => Definition("p.rules", text).Create(Asking("n=5")));

    [Property]
    public Property A_damaged_Peregrine_file_is_read_or_refused_in_one_line() =>
        SurvivesDamage(File.ReadAllText(Example("parity.pp")), text => Definition("p.json", text).Create(Asking("n=5")));

    [Property]
    public Property A_damaged_Peregrine_text_is_read_or_refused_in_one_line() =>
        SurvivesDamage(PeregrineFileTests.Text, text => Definition("p.pp", text).Create(Asking("n=5")));

    [Property]
    [Trait("Time", "long")]
    public Property A_damaged_trace_of_a_file_is_read_or_refused_in_one_line() => SurvivesDamage(TraceFileTests.OfRules, TraceFileTests.Read);

    [Property]
    public Property A_damaged_trace_of_detect_is_read_or_refused_in_one_line() =>
        SurvivesDamage(TraceFileTests.OfDetect, TraceFileTests.Read);

    [Property]
    public Property A_trace_that_is_cut_short_is_never_accepted() =>
        Prop.ForAll(Gen.Choose(0, TraceFileTests.OfDetect.TrimEnd().Length - 1).ToArbitrary(), length =>
            Refusal(() => TraceFileTests.Read(TraceFileTests.OfDetect[..length])).StartsWith("t.json", StringComparison.Ordinal));

    private static Gen<(string Text, Func<int[], bool> Holds)> Formulas(int depth)
    {
        var comparisons =
            from left in Sums
            from right in Sums
            from relation in Gen.Elements<(string Text, Func<int, bool> Test)>(
                ("=", d => d == 0), ("!=", d => d != 0), ("<", d => d < 0), ("≤", d => d <= 0), (">", d => d > 0), (">=", d => d >= 0),
                ("%=_3", d => d % 3 == 0))
            select ($"({left.Text}) {relation.Text} {right.Text}", (Func<int[], bool>)(c => relation.Test(left.Value(c) - right.Value(c))));
        if (depth == 0)
            return comparisons;
        var parts = Formulas(depth - 1);
        return Gen.OneOf(
            comparisons,
            parts.Select(a => ($"not ({a.Text})", (Func<int[], bool>)(c => !a.Holds(c)))),
            parts.Zip(parts, (a, b) => ($"({a.Text}) and ({b.Text})", (Func<int[], bool>)(c => a.Holds(c) && b.Holds(c)))),
            parts.Zip(parts, (a, b) => ($"{a.Text} or {b.Text}", (Func<int[], bool>)(c => a.Holds(c) || b.Holds(c)))));
    }

    private static Property SurvivesDamage(string text, Func<string, object> read)
    {
        Assert.NotNull(read(text));
        var edits =
            from at in Gen.Choose(0, text.Length)
            from cut in Gen.Choose(0, 3)
            from debris in Gen.Elements(Debris)
            select (Func<string, string>)(sofar => string.Concat(sofar.Take(at).Concat(debris).Concat(sofar.Skip(at + cut))));
        var damaged =
            from count in Gen.Choose(1, 2)
            from list in edits.ArrayOf(count)
            select list.Aggregate(text, (sofar, edit) => edit(sofar));
        return Prop.ForAll(damaged.ToArbitrary(), sample =>
            Record.Exception(() => read(sample)) is var error && error is null or InputException or TraceRejectedException
            && error?.Message.Contains('\n') != true);
    }
}
