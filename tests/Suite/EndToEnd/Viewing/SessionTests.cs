using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Ssle.Commands;
using Ssle.Explorer;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Tests.EndToEnd;

public class SessionTests
{
    private const string Race = "A, B -> A, A @ 1/3\nA, B -> B, B @ 1/2\nstart: B=2, A=2\ngoal: B = 0\n";

    [Fact]
    public void The_next_steps_have_their_exact_probabilities() =>
        Assert.Equal(
            [("1/9", "B → A"), ("1/6", "A → B"), ("13/18", "nothing changes")],
            Next(Act(OfRules(Race), new("open"))).Select(step => ((string)step["probability"]!, ((string)step["effects"]![0]!).Split(": ")[^1])));

    [Fact]
    public void A_file_with_variables_shows_its_step_and_the_lines_that_fire()
    {
        var answer = Act(OfRules("var x: 0..2 = 0\nmeet:\n  if u.x > 0: u.x = 0\n  else: v.x = 1\nstart: 2 with x = 0\ngoal: true"), new("open"));
        Assert.Equal("[4]", Assert.Single(Next(answer))["lines"]!.ToJsonString());
        Assert.Contains("else: v.x = 1", answer.ToJsonString());
    }

    [Fact]
    public void Along_a_run_with_coins_the_probabilities_add_up_and_going_back_restores_the_agents()
    {
        var session = OfBuiltIn("ssrk", "n=4 start=rank-init");
        List<string> seen = [];
        for (var round = 0; round < 40; round++)
        {
            var answer = Act(session, new("random") { Number = 10 });
            Assert.Equal(1, Next(answer).Sum(step => Value((string)step["probability"]!)), 1e-12);
            seen.Add(answer["now"]!["agents"]!.ToJsonString());
        }

        Assert.All([20, 3, 39, 0], round =>
            Assert.Equal(seen[round], Act(session, new("go") { Number = 10 * (round + 1) })["now"]!["agents"]!.ToJsonString()));

        static double Value(string fraction) =>
            fraction.Split('/').Select(part => double.Parse(part, CultureInfo.InvariantCulture)).Aggregate((a, b) => a / b);
    }

    [Fact]
    public void Shortest_ways_begin_at_the_agents_as_they_stand_and_a_trap_is_saved_as_one()
    {
        var session = OfRules(Race);
        Assert.StartsWith("Inconclusive", (string)Act(session, new("to-goal") { Number = 1 })["message"]!);
        Assert.Equal((2, "stable"), Place(Act(session, new("to-goal") { Number = 99 })));
        Assert.Equal(Failure.None, Saved(session).Failure);
        Assert.StartsWith("No violation", (string)Act(session, new("to-violation") { Number = 99 })["message"]!);
        Act(session, new("move") { Number = -1 });
        Assert.Equal((4, "bad"), Place(Act(session, new("to-violation") { Number = 99 })));
        Assert.Equal((Failure.Trapped, 4), (Saved(session).Failure, Saved(session).Steps.Count));
        Assert.StartsWith("No run from here meets the goal", (string)Act(session, new("to-goal") { Number = 99 })["message"]!);

        var figure = (string)Json(session.Draw())["figure"]!;
        string[] marks = ["\"node ", "node plain start", "node stable", "node bad counterexample"];
        Assert.Equal([5, 1, 1, 1], marks.Select(mark => figure.Split(mark).Length - 1));
    }

    [Fact]
    public void A_run_from_an_edit_refutes_nothing_and_the_earlier_run_is_kept()
    {
        var session = OfBuiltIn("detect", "n=3");
        Act(session, new("random") { Number = 7 });
        var earlier = Saved(session);
        Assert.Contains("rank must be", Assert.Throws<InputException>(() => session.Act(Edit(("rank", "9")))).Message);
        Assert.Equal((0, "bad"), Place(Act(session, Edit(("mode", " d"), ("det", "1"), ("list", "{1, 2}")))));
        Assert.Equal(Failure.None, Saved(session).Failure);
        Assert.Contains("det=1 list={1,2}", Saved(session).ToString());
        var numbers = Json(session.Draw())["numbers"]!.AsArray();
        Act(session, new("return") { Number = (int)numbers[0]! });
        Act(session, new("go") { Number = 7 });
        Assert.Equal(earlier.ToString(), Saved(session).ToString());

        static Order Edit(params (string, string)[] values) => new("edit") { Values = values.ToDictionary() };
    }

    [Fact]
    public void An_edited_input_is_judged_by_its_own_answer()
    {
        var problem = ProtocolFile.Load(Checkout.PathOf("examples/find-the-bug.json"), start: "0 = 4").At(4);
        var session = Session.Open(problem, null, 1, new());
        var answers = Enumerable.Range(0, 4).Select(agent => Act(session, new("edit") { Number = agent, Values = new() { ["state"] = "1" } }));

        Assert.Equal(
            ["false.", "false.", "true.", "true."],
            answers.Select(answer =>
            {
                Assert.DoesNotContain("No run from here succeeds", (string)answer["now"]!["standing"]!);
                return answer["message"]!.ToString().Split(' ')[^1];
            }));
    }

    [Fact]
    public void A_trap_too_large_to_show_is_still_saved_as_one()
    {
        const string Churn = "A, B -> C, D\nC, D -> E, F\nE, F -> A, B\nA, A -> B, B\nB, B -> A, A\nA, C -> E, B\nstates: A, B, C, D, E, F, Z";
        var session = OfRules($"{Churn}\nstart: A = 20, B = 20\ngoal: Z = 1");

        Assert.DoesNotContain("No run", (string)Act(session, new("random") { Number = 1 })["now"]!["standing"]!);
        Assert.Contains("succeeds from its end stopped", (string)Act(session, new("save") { Number = 99 })["message"]!);
        Assert.Contains("From here no run stabilizes", (string)Act(session, new("save") { Number = 9_999_999 })["message"]!);
    }

    [Fact]
    public void An_order_from_a_screen_that_is_out_of_date_is_refused()
    {
        var session = OfRules(Race);
        var older = (string)Act(session, new("open"))["version"]!;
        var newer = (string)Act(session, new("take") { Step = new(0, 2), Seen = older })["version"]!;

        Assert.All(["take", "edit", "save", "random"], action =>
        {
            var answer = Act(session, new(action) { Step = new(0, 2), Number = 1, Seen = older });
            Assert.Equal((true, 1, newer), ((bool)answer["isRefused"]!, Place(answer).At, (string)answer["version"]!));
        });
        Assert.Equal(2, Place(Act(session, new("take") { Step = new(0, 2), Seen = newer })).At);
    }

    [Fact]
    public void A_search_that_runs_out_points_to_a_random_run_which_ends_in_a_stable_ranking()
    {
        var session = OfBuiltIn("ssrk", "n=4 start=one-collision");
        var answer = Act(session, new("to-goal") { Number = 99 });
        Assert.Matches("random run.*smaller constants", (string)answer["message"]!);
        Assert.Equal(2, answer["now"]!["agents"]!.AsArray().Count(agent => (bool)agent!["isBlamed"]!));

        answer = Act(session, new("random") { Number = 100_000, Until = new(null, null, true, Stable: true) });

        Assert.Contains("It is stable", (string)answer["now"]!["standing"]!);
        Assert.Empty(answer["now"]!["reasons"]!.AsArray());
    }

    [Theory]
    [InlineData("ssrk", "mode", "Q", "mode must be null, F, D or R", true)]
    [InlineData("ssrk", "clock", "-1", "clock must be a whole number from 0", true)]
    [InlineData("ssrk", "list", "{1, 2, 3}", "a list holds at most 2 names", false)]
    [InlineData("ssrk", "rank", "", "only an agent in mode R may lack a rank", false)]
    [InlineData("detect", "det", "1", "nothing else but its rank", false)]
    [InlineData("rules", "state", "Z", "A, B", true)]
    public void An_impossible_value_is_refused_with_its_cause(string protocol, string name, string value, string cause, bool isNeverReached)
    {
        var session = protocol == "rules" ? OfRules(Race) : OfBuiltIn(protocol, "n=4");
        Order[] orders = [new("edit") { Values = new() { [name] = value } }, new("random") { Number = 9, Until = new(name, value, null) }];

        Assert.All(orders.Take(isNeverReached ? 2 : 1),
            order => Assert.Contains(cause, Assert.Throws<InputException>(() => session.Act(order)).Message));
    }

    [Fact]
    public void The_present_box_lists_the_agents_as_the_table_does()
    {
        var walk = new Walk<int>(new Climb(), [0, 1]);
        var first = walk.Here;

        walk.Begin([1, 0]);

        Assert.Same(first, walk.Here);
        Assert.Equal([1, 0], walk.Here.Agents);
    }

    [Fact]
    public void A_large_population_lists_some_steps_and_any_on_request()
    {
        var session = OfBuiltIn("ssrk", "n=100 start=any");
        Assert.False((bool)Act(session, new("open"))["now"]!["isWhole"]!);
        var now = Act(session, new("look") { Focus = new(95, Initiator: 98, Responder: 7) })["now"]!;
        Assert.Equal([95, 96, 97, 98, 99], now["agents"]!.AsArray().Select(agent => (int)agent!["number"]!).TakeLast(5));
        Assert.All(now["next"]!.AsArray(), step => Assert.StartsWith("a99 → a8", (string)step!["heading"]!));
    }

    [Fact]
    public void A_protocol_of_a_user_shows_its_listing_and_its_mistakes()
    {
        var session = Session.Open(new Climb().Problem(), null, 1, new());
        var answer = Act(session, new("open"));
        Assert.Equal(8, (int)answer["about"]!["listings"]![0]!["lines"]![1]!["number"]!);
        answer = Act(session, new("edit") { Values = new() { ["state"] = "5" } });
        Assert.Contains(Next(answer), step => step["effects"]![0]!.ToString().Contains("throws InvalidOperationException"));
    }

    private static Session OfRules(string rules) => Session.Open(ProtocolFile.Parse(new("p.rules", rules)).Create(Request.Of([])), null, 1, new());

    private static Session OfBuiltIn(string name, string options)
    {
        var request = Request.Of(options.Split(' ').Select(option => option.Split('=')).Select(parts => new Parameter(parts[0], parts[1])));
        return Session.Open(BuiltIns.Find(name)!.Create(request), null, 1, new());
    }

    private static JsonNode Json(object answer) => JsonSerializer.SerializeToNode(answer, JsonSerializerOptions.Web)!;

    private static JsonNode Act(Session session, Order order) => Json(session.Act(order));

    private static IEnumerable<JsonNode> Next(JsonNode answer) => answer["now"]!["next"]!.AsArray().OfType<JsonNode>();

    private static (int At, string Mark) Place(JsonNode answer) => ((int)answer["now"]!["at"]!, (string)answer["now"]!["mark"]!);

    /// <summary>Saves the run, and reads it back as <c>replay</c> does.</summary>
    private static Counterexample Saved(Session session)
    {
        var trace = TraceReader.Read(new("saved.json", (string)Act(session, new("save") { Number = 99 })["trace"]!), BuiltIns.All);
        Assert.Equal(Verdict.Holds, Exploration.Confirm(trace, new()).Verdict);
        return trace;
    }

    private sealed class Climb() : Protocol<int>(2), IHasListings
    {
        public override IEnumerable<int> States => [0, 1, 5];

        public override IEnumerable<Start<int>> NamedStarts => [Starts.Of("low", [0, 0])];

        public override Goal<int> Goal => Goals.Every<int>(state => state == 1);

        public IEnumerable<Listing> Listings => [new("Climb", "if u = 5: fail\r\nv := 1\r\n", FirstLine: 7)];

        public override void Step(ref int u, ref int v, Coin coin) => v = u == 5 ? throw new InvalidOperationException() : 1;
    }
}
