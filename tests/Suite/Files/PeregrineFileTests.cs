using Ssle.Formats;
using Ssle.Model;
using static Ssle.Tests.Files.Sample;

namespace Ssle.Tests.Files;

public class PeregrineFileTests
{
    internal const string Text = """
        /* Majority */
        Population Protocol "Majority" {
          states { Yes, No, yes, no }
          transitions { cancel t1 t2 t3 }
          arcs {
            { Yes, No } -> cancel -> { yes, no }  // both are weak now
            { Yes no } -> t1 -> { Yes yes }
            { No yes } -> t2 -> { No no }
            { yes no } -> t3 -> { no no }
          }
          initial { Yes No } true { Yes yes } false { No no }
          predicate { C[Yes] > C[No] }
        }
        """;

    private const string Awkward = """
        {
          "states": ["(1, [a])", "a]", "a", 7],
          "initialStates": ["(1, [a])", "a]", "a"],
          "trueStates": [7],
          "transitions": [
            {"name": "t", "pre": ["a", "a]"], "post": ["7", "a"]}
          ],
          "predicate": "-1*C[(1, [a])] + 2*C[a]] < 2 && !(C[a] %=_2 1)"
        }
        """;

    [Theory]
    [InlineData("a=2", true)]
    [InlineData("a=3", false)]
    [InlineData("\"a]\"=1, a=2", false)]
    [InlineData("\"a]\"=1, \"(1, [a])\"=1", true)]
    public void The_expected_answer_is_the_predicate_of_the_input(string input, bool expected) =>
        Assert.All(Peregrine(Awkward, $"start={input}").Start.Sample(new ScriptedCoin([])), agent => Assert.Equal(expected, agent.Expected));

    [Fact]
    public void A_transition_applies_whichever_agent_initiates()
    {
        var behaviour = Plain(Peregrine(Awkward, "n=2"));
        Assert.Contains("a,a]>7,a 1/1", behaviour);
        Assert.Contains("a],a>a,7 1/1", behaviour);
    }

    [Fact]
    public void Transitions_of_one_pair_are_equally_likely_and_a_repeat_does_not_count()
    {
        var problem = Peregrine(
            Awkward.Replace("\"a\"]}", """ "a"]}, {"pre": ["a]", "a"], "post": ["a", 7]}, {"pre": ["a]", "a"], "post": [7, 7]}"""), "n=2");
        Assert.Contains("a,a]>7,7 1/2", Plain(problem));
        Assert.Contains("a,a]>7,a 1/2", Plain(problem));
        Assert.Contains("equally likely", Assert.Single(problem.Notices));
    }

    [Fact]
    public void Only_inputs_that_carry_their_true_answer_are_starts()
    {
        var start = Peregrine(Awkward, "n=2").Start;
        Assert.True(start.Contains([new(2, true), new(2, true)]));
        Assert.False(start.Contains([new(2, false), new(2, false)]));
        Assert.False(start.Contains([new(2, true), new(2, false)]));
        Assert.False(start.Contains([new(3, true), new(3, true)]));
        Assert.True(start.Contains(start.Sample(new ScriptedCoin([1, 2]))));
    }

    [Fact]
    public void A_wrapper_comments_and_the_case_of_keys_do_not_matter() =>
        Assert.Equal(
            Behaviour(Peregrine(Awkward, "n=2").Protocol),
            Behaviour(Peregrine($"// mine\n{{\"Protocol\": {Awkward.Replace("trueStates", "TrueStates")},}}", "n=2").Protocol));

    [Fact]
    public void A_precondition_restricts_the_inputs_that_are_listed_and_drawn()
    {
        var start = Peregrine(Awkward.Insert(1, "\"precondition\": \"C[a] = 0\","), "n=2").Start;
        Assert.False(start.Contains([new(2, true), new(2, true)]));
        Assert.All(Enumerable.Range(0, 20), stream => Assert.True(start.Contains(start.Sample(new SeededCoin(1, stream)))));
        var error = Assert.Throws<InputException>(() => Peregrine(Awkward.Insert(1, "\"precondition\": \"C[a] > 2\","), "n=2"));
        Assert.IsType<UndefinedStart>(error.InnerException);
    }

    [Theory]
    [InlineData("\"predicate\"", "\"predicat\"", "line 8 (predicat): this key is ignored. Did you mean \"predicate\"?")]
    [InlineData("< 2 &&", "< -9 &&", "this is false for every input of 2 agents")]
    [InlineData("\"post\": [\"7\", \"a\"]", "\"post\": [\"a\", \"a\"]}, {\"pre\": [7, 7], \"post\": [7, \"a\"]", "of '7' and '7' never fires")]
    public void A_likely_slip_gets_a_notice(string good, string bad, string notice) =>
        Assert.Contains(Definition("p.json", Awkward.Replace(good, bad)).Create(Asking("n=2")).Notices, given => given.Contains(notice));

    [Theory]
    [InlineData("p.pp"), InlineData("p.txt")]
    public void The_text_form_reads_like_the_JSON_form(string name)
    {
        var (text, json) = ((Problem<Voter>)Definition(name, Text).Create(Asking("n=4")), (Problem<Voter>)Named("majority.json|n=4"));
        Assert.Equal(Behaviour(json.Protocol), Behaviour(text.Protocol));
        Assert.Equal(json.Protocol.States.Select(json.Protocol.Output), text.Protocol.States.Select(text.Protocol.Output));
        Assert.Equal(json.Goal.Name, text.Goal.Name);
    }

    [Theory]
    [InlineData("{ Yes no } -> t1", "{ Yes on } -> t1", "p.pp, line 7: unknown state 'on'")]
    [InlineData("{ Yes no } -> t1", "{ Yes } -> t1", "line 7: exactly two agents meet, not 1")]
    [InlineData("-> t1", "-> t9", "'transitions' does not list 't9'")]
    [InlineData("-> t1", "-> t2", "line 8: the transition 't2' has a second arc")]
    [InlineData("t3 }", "t3 t4 }", "line 4: the transition 't4' has no arc")]
    [InlineData("false { No no }", "false { No }", "'no' is neither true nor false")]
    [InlineData("false { No no }", "false { No no yes }", "'yes' is both true and false")]
    [InlineData("false {", "true {", "'true' is given twice")]
    [InlineData("false {", "flase {", "but found 'flase'")]
    [InlineData("initial { Yes No }", "", "'initial { … }' is missing")]
    [InlineData("// both", "/* both", "line 5: this '{' is never closed")]
    [InlineData("\n}", "", "but found the end of the file")]
    public void A_bad_text_is_refused_with_its_place_and_cause(string good, string bad, string message) =>
        Assert.Contains(message, Refusal(() => Definition("p.pp", Text.Replace(good, bad))));

    [Theory]
    [InlineData("[\"7\", \"a\"]", "[\"7\", \"b\"]", "p.json, line 6 (transitions[0].post[1]): unknown state 'b'")]
    [InlineData("[\"7\", \"a\"]", "[\"7\"]", "line 6 (transitions[0].post): exactly two agents meet, not 1")]
    [InlineData("\"trueStates\": [7]", "\"true\": [7]", "\"trueStates\" is missing")]
    [InlineData("\"trueStates\": [7]", "\"trueStates\": 7", "line 4 (trueStates): expected an array, not '7'")]
    [InlineData("\"trueStates\": [7]", "\"trueStates\": [7], \"trueStates\": []", "given twice")]
    [InlineData("\"trueStates\": [7],", "\"trueStates\": [7]", "line 5: this is not valid JSON")]
    [InlineData("C[a] %=_2", "C[z] %=_2", "line 8 (predicate): unknown state 'z'")]
    [InlineData("%=_2", "%=_0", "positive modulus")]
    [InlineData("< 2 &&", "< n // 2 &&", "has two readings")]
    [InlineData("\"a\", 7]", "\"a\", 7, \"\\ud800\"]", "half of a character")]
    public void A_bad_file_is_refused_with_its_place_and_cause(string good, string bad, string message) =>
        Assert.Contains(message, Refusal(() => Peregrine(Awkward.Replace(good, bad), "n=2")));

    [Fact]
    public void A_start_must_be_an_input() => Assert.Contains("not one of the initialStates", Refusal(() => Peregrine(Awkward, "start=7=2")));

    [Fact]
    public void Deep_nesting_is_refused() =>
        Assert.Contains($"depth of {FileLimits.Nesting}", Refusal(() => Peregrine(new string('[', 100_000))));

    private static string Plain(Problem<Voter> problem) => Behaviour(problem.Protocol).Replace(" (expect false)", "");
}
