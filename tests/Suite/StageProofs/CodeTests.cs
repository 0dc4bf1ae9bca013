using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Ssle.Cited;
using Ssle.Explorer;
using Ssle.Model;
using Ssle.Prover;
using static Ssle.Tests.StageProofs.Subject;

namespace Ssle.Tests.StageProofs;

/// <summary>C# protocols. Those that hide n behave like an honest one at every size that a search could reach.</summary>
public class CodeTests
{
    private const int Far = 1_000_000;
    private static int lastSize;

    private static readonly Dictionary<string, (string Where, Func<int, Protocol<int>> Create)> Hidden = new()
    {
        ["in the step"] = ("Step depends on n", n => new InStep(n)),
        ["in a captured parameter"] = ("Step depends on n", n => new InCapture(n)),
        ["in a field worked out from it"] = ("the constructor of InField depends on n", n => new InField(n)),
        ["in an argument"] = ("depends on n", n => new Election(n, isBroken: n > Far)),
        ["in the choice of a class"] = ("depends on n", n => n > Far ? new Election(n, isBroken: true) : new Election(n)),
        ["in a static field"] = ("changes the static field", n => new Hooked(lastSize = n, _ => lastSize > Far)),
        ["in a delegate made earlier"] = ("depends on n", n => new Hooked(n, Ready.IsHuge)),
        ["in a closure"] = ("depends on n", n => new Hooked(n, _ => n > Far)),
        ["in an override that is called"] = ("Name depends on n", n => new InName(n)),
        ["in a helper's interface"] = ("IsBroken depends on n", n => new InHelper(n)),
        ["in a static interface method"] = ("IsBroken depends on n", n => new InTypeArgument<Oracle>(n)),
        ["behind reflection"] = ("uses reflection", n => new Hooked(n, one => (int)one.GetType().GetProperty("N")!.GetValue(one)! > Far)),
        ["behind Random"] = ("calls Random", n => new Hooked(n, _ => Random.Shared.Next(Far) < 0)),
        ["behind a delegate made by name"] =
            ("calls Delegate.CreateDelegate", n =>
                new Hooked(n, one => ((Func<int>)Delegate.CreateDelegate(typeof(Func<int>), one, "get_N"))() > Far)),
        ["in a file class"] = ("depends on n", n => new Hooked(n, one => FileSettings.IsHuge(one))),
        ["in code marked as the compiler's"] = ("depends on n", n => new Hooked(n, Marked.IsHuge)),
        ["behind an expression tree"] = ("pure", n => new Hooked(n, ((Expression<Func<Election, bool>>)(one => one.N > Far)).Compile())),
        ["behind an accessor"] = ("no code to read", n => new Hooked(n, one => Accessor<int>.Size(one) > Far)),
        ["behind a cast of memory"] = ("calls Unsafe.As", n => new Hooked(n, one => Unsafe.As<StrongBox<long>>(one) is null)),
        ["behind a serializer"] = ("calls JsonValue", n => new Hooked(n, one => JsonValue.Create(one)!.ToJsonString().Length > Far)),
        ["behind the command line"] = ("calls Environment", n => new Hooked(n, _ => Environment.CommandLine.Length > Far)),
        ["behind an exception"] = ("catches exceptions", n => new Hooked(n, IsRefused)),
        ["in the states of another protocol"] = ("generic protocol", n => new Hooked(n, one => new Ciw(one.N).States.Count() > Far)),
        ["in a protocol made earlier"] = ("holds a Election", Beside(new(2))),
        ["in an array"] = ("depends on n", n => new Hooked(n, one => new[] { one.N }[0] > Far)),
        ["in a length"] = ("depends on n", n => new Hooked(n, one => Enumerable.Repeat(0, one.N).Count() > Far)),
        ["in a text"] = ("depends on n", n => new Hooked(n, one => $"{one.N}".Length > 7)),
        ["in a record's equality"] = ("depends on n", n => new Hooked(n, one => new Size(one.N) == new Size(Far + 7))),
        ["in an override that .NET calls"] = ("ToString depends on n", n => new Hooked(n, one => string.Concat(new Shown(one), "") == "huge")),
        ["in a method group"] = ("depends on n", n => new Hooked(n, one => new Lazy<bool>(new Shown(one).IsHuge).Value)),
        ["in a count of steps"] = ("changes 'steps'", n => new Counting(n)),
        ["in a flag that a held delegate sets"] = ("changes 'isSet'", Flagging),
        ["in a set that fills up at once"] = ("changes 'Seen'", n => new Hooked(n, _ => Kept.Seen.Add(0) && Kept.Seen.Count > 1)),
        ["in an array that fills up at once"] = ("changes 'Marks'", n => new Hooked(n, _ => (Kept.Marks[0] = 1) > 1)),
        ["in a span of that array"] = ("changes 'Marks'", n => new Hooked(n, _ => (Kept.Marks.AsSpan()[0] = 1) > 1)),
        ["in a delegate bound to a set"] = ("held as a delegate", n => new Hooked(n, _ => Kept.Remember(0) && !Kept.Remember(0) && Kept.Remember(0))),
        ["in a count of instances"] = ("changes 'Made'", n => new Numbered(n)),
        ["in a count of questions"] = ("changes 'asked'", n => new Polled(n)),
        ["in what a plot has seen"] = ("changes 'seen'", n => new Plotted(n)),
        ["in the kind of coin"] = ("uses reflection", n => new Picky(n)),
        ["in an address"] = ("hash code", n => new Hooked(n, one => one.GetHashCode() == 7)),
        ["in an order of addresses"] = ("order may differ", n => new Hooked(n, one => ImmutableHashSet.Create<object>(one, "").First() is null)),
        ["in the states"] = ("States depends on n", n => new InStates(n)),
        ["in an output"] = ("Output depends on n", n => new InOutput(n)),
        ["in a move"] = ("Moves depends on n", n => new InMoves(n)),
        ["in a start's branch"] = ("depends on n", n => new Asked(n, one => Starts.Counted("s", (one.N > Far ? 0 : 1, one.N)))),
        ["in a start's minimum"] =
            ("depends on n", n => new Asked(n, one => Starts.Counted("s", (1, Math.Min(one.N, Far)), (0, Math.Max(one.N - Far, 0))))),
        ["in a start's long period"] = ("depends on n", n => new Asked(n, one => Starts.Counted("s", (1, 1 - (one.N / Far)), (0, one.N - 1)))),
        ["in a goal's states"] = ("depends on n", n => new Asked(n, goal: one => Goals.Count<int>(state => state == 1 + (one.N / Far), k => k == 1))),
        ["in a goal's call"] = ("cannot be read", n => new Asked(n, goal: one => Goals.Count<int>(state => state == 0, k => Math.Min(k, Far) < Far))),
        ["in a number that a goal captures"] = ("cannot be read", n => new Asked(n, goal: BelowHalf)),
        ["in a whole population"] = ("whole population", n => new Asked(n, goal: one => Goals.Where<int>(agents => agents.Length < Far))),
    };

    private interface IOracle
    {
        bool IsBroken(Election election);
    }

    private interface IStaticOracle
    {
        static abstract bool IsBroken(Election election);
    }

    public static TheoryData<string> Places => [.. Hidden.Keys];

    [Theory]
    [MemberData(nameof(Places))]
    public void A_dependence_on_n_is_seen(string place) =>
        Assert.Contains(Hidden[place].Where, Assert.Throws<NoCountFormException>(() => Code(Hidden[place].Create).CountForm()).Message);

    [Fact]
    public void A_protocol_of_another_size_than_was_asked_for_is_an_error() =>
        Assert.Contains("made a population of 3", Assert.Throws<InputException>(() => Code(n => new Election(n + 1)).CountForm()).Message);

    [Fact]
    public void A_start_has_no_case_for_sizes_that_its_counts_never_add_up_to()
    {
        var form = Code(n => new Asked(n, one => Starts.Counted("s", (1, one.N / 5 * 5)))).CountForm();
        var (_, cases) = Assert.IsType<Junction>(form.Cases[0].Start);
        Assert.Single(cases);
    }

    [Fact]
    public void Ordinary_code_is_read() => Assert.NotEmpty(Code(n => new Ordinary(n)).CountForm().StateNames);

    [Theory]
    [InlineData(20)]
    [InlineData(1_025)]
    [InlineData(Far)]
    public void The_other_sizes_catch_what_gets_past_the_reader(int size)
    {
        Func<int, Protocol<int>> shown = n => new Election(n);
        var family = Of(ProtocolDefinition.Of("code", "", request => new Election(request.N, isBroken: request.N == size)) with { Creator = shown });
        Assert.Contains($"at n = {size} it has other steps", Assert.Throws<NoCountFormException>(family.CountForm).Message);
    }

    [SkippableFact]
    public void A_built_in_with_fixed_states_is_proved() => Assert.NotNull(Of(BuiltIns.Find("epidemic")!).Decide().Proved().Assumption);

    [SkippableFact]
    public void A_protocols_own_argument_covers_only_its_own_start()
    {
        Assert.Contains("Stage 1, duel", Of(BuiltIns.Find("elimination")!).Decide().Proved().Reasons[1]);
        Assert.Equal(2, Of(BuiltIns.Find("elimination")!, "start=any").Decide().RefutedAt());
    }

    [Fact]
    public void A_built_in_whose_states_grow_has_no_stage_proof() =>
        Assert.All(["ciw", "ssrk", "labeled-epidemic"], name => Assert.Throws<NoCountFormException>(() => Of(BuiltIns.Find(name)!).CountForm()));

    [SkippableFact]
    public void A_test_of_a_count_is_read_and_not_sampled()
    {
        Assert.Equal(5_001, Code(n => new Asked(n, goal: _ => Goals.Count<int>(state => state == 0, k => k < 5_000))).Decide().RefutedAt());
        Assert.Equal(
            4_321, Code(n => new Asked(n, goal: one => Goals.Count<int>(state => state == 1, k => k == 1 && one.N != 4_321))).Decide().RefutedAt());
    }

    [Fact]
    public void The_formulas_are_the_start_and_the_goal_at_every_small_size()
    {
        Func<int, Protocol<int>>[] creators =
        [
            n => new Asked(
                n, one => Starts.Counted("s", (0, (one.N / 2) + 1), (1, one.N - (one.N / 2) - 1)), one => Leaders(k => k is >= 2 and <= 4)),
            n => new Asked(n, one => Starts.Among("s", one.N, one.States.Where(state => state > 0)), one => Leaders(k => k % 3 != 0)),
            n => new Asked(n, one => Starts.Of("s", Enumerable.Repeat(0, one.N - 1).Append(1)), one => Leaders(k => k != 0 & k % 2 == 1)),
            n => new Asked(n, one => Starts.Any(one), one => Goals.Count<int>(state => state == 1, k => (2 * k) > one.N || k == (one.N + 1) / 3)),
            n => new Asked(
                n, one => Starts.Counted("s", (0, n % 3), (1, n - (n % 3))), one => Goals.Count<int>(state => state == 0, k => n - k >= 2)),
            n => new Yielding(n),
            n => new Asked(n, goal: _ => Goals.EveryPair<int>((u, v) => u + v < 2).And(Goals.Distinct<int>(state => state))),
        ];
        foreach (var sizes in creators.Select(create => Code(create)))
        {
            var form = sizes.CountForm();
            foreach (var (n, leaders) in from n in Enumerable.Range(2, 12) from leaders in Enumerable.Range(0, n + 1) select (n, leaders))
            {
                var (problem, values) = ((Problem<int>)sizes.At(n)!, new List<long> { n - leaders, leaders, n });
                foreach (var floor in form.Floors)
                    values.Add((floor.Constant + floor.Terms.Sum(term => term.Factor * values[term.Index])) / floor.Divisor);
                int[] agents = [.. Enumerable.Repeat(0, n - leaders), .. Enumerable.Repeat(1, leaders)];
                Assert.Equal(
                    (problem.Start.Contains(agents), problem.Goal.Holds(agents)),
                    (form.Cases[0].Start.Holds<long>([.. values]), form.Cases[0].Goal.Holds<long>([.. values])));
            }
        }

        static Goal<int> Leaders(Func<int, bool> test) => Goals.Count<int>(state => state == 1, test);
    }

    [SkippableFact]
    public void A_swap_changes_outputs_though_it_changes_no_count()
    {
        Code(n => new Swapping(n, outputs: 0)).DecideUnaided().Proved();
        Assert.Equal(2, Code(n => new Swapping(n, outputs: 1)).DecideUnaided().RefutedAt());
    }

    [SkippableFact]
    public void The_adversary_has_its_moves()
    {
        Assert.Equal(2, Code(n => new Usurping(n, Question.Stabilization)).DecideUnaided().RefutedAt());
        Code(n => new Usurping(n, Question.Recurrence)).DecideUnaided().Proved();
    }

    [SkippableFact]
    public void An_invariant_must_hold_all_along()
    {
        Code(n => new Asked(n, goal: _ => Goals.Count<int>(state => state == 1, k => k >= 1).Asking(Question.Invariant))).DecideUnaided().Proved();
        Assert.Equal(2, Code(n => new Asked(n, goal: one => Election.OneLeader.Asking(Question.Invariant))).DecideUnaided().RefutedAt());
    }

    [Fact]
    public void A_protocol_that_depends_on_n_is_still_searched() =>
        Assert.Equal(7, EverySize.Prove(Code(n => new Election(n, isBroken: n > 6)), null, new ExploreOptions()).RefutedAt());

    private static Goal<int> BelowHalf(Asked protocol)
    {
        var half = protocol.N / 2;
        return Goals.Count<int>(state => state == 1, leaders => leaders <= half);
    }

    private static bool IsRefused(Election election)
    {
        try
        {
            return Starts.Counted("s", (0, Far - election.N)) is null;
        }
        catch (InputException)
        {
            return true;
        }
    }

    private static Func<int, Protocol<int>> Beside(Election earlier) => n => new Hooked(n, _ => earlier.Name == "");

    private static Hooked Flagging(int n)
    {
        var isSet = false;
        return new(n, _ => !(isSet = true) && isSet);
    }

    private static class Ready
    {
        public static readonly Func<Election, bool> IsHuge = protocol => protocol.N > Far;
    }

    private static class Kept
    {
        public static readonly HashSet<int> Seen = [];
        public static readonly Func<int, bool> Remember = new HashSet<int>().Add;
        public static readonly List<int> Made = [];
        public static readonly int[] Marks = [0];
    }

    [CompilerGenerated]
    private static class Marked
    {
        [CompilerGenerated]
        public static bool IsHuge(Election election) => election.N > Far;
    }

    private static class Accessor<TState>
        where TState : notnull
    {
        [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_N")]
        public static extern int Size(Protocol<TState> protocol);
    }

    private readonly record struct Size(int Agents);

    private sealed class Shown(Election election)
    {
        public override string ToString() => election.N > Far ? "huge" : "";

        public bool IsHuge() => ToString() != "";
    }

    private sealed class Counting(int n) : Election(n)
    {
        private long steps;

        protected override bool IsBroken => ++steps > Far;
    }

    private sealed class Numbered : Election
    {
        public Numbered(int n)
            : base(n)
        {
            if (Kept.Made.Count < 1)
                Kept.Made.Add(0);
        }

        protected override bool IsBroken => Kept.Made.Count > 1;
    }

    private sealed class Polled(int n) : Election(n)
    {
        private int asked;

        public override IEnumerable<int> States => ++asked > 0 ? [0, 1] : [];

        protected override bool IsBroken => asked > Far;
    }

    private sealed class Plotted(int n) : Election(n), IHasNotices
    {
        private readonly List<int> seen = [];

        public IEnumerable<string> Notices
        {
            get
            {
                seen.Add(N);
                return [];
            }
        }

        protected override bool IsBroken => seen.Exists(size => size > Far);
    }

    private sealed class Picky(int n) : Election(n)
    {
        public override void Step(ref int u, ref int v, Coin coin) => v = u == 1 && coin.GetType().Name != "SeededCoin" ? 0 : v;
    }

    /// <summary>Tables of each usual kind, scratch collections, and a name that knows n.</summary>
    private sealed class Ordinary : Election, IHasAdversary<int>
    {
        private static readonly int[] Same = [0, 1];
        private static readonly (int U, int V)[,] Grid = { { (0, 0), (0, 1) }, { (1, 0), (1, 0) } };
        private static readonly Dictionary<(int, int), (int, int)> Rules = [];
        private static readonly FrozenSet<char> Letters = "leader".ToFrozenSet();
        private static readonly Lazy<List<int>> Late = new(() => [.. Same, 2]);
        private readonly int[] own = new int[2];
        private Goal<int>? goal;

        static Ordinary() => Rules[(1, 1)] = (1, 0);

        public Ordinary(int n)
            : base(n)
        {
            for (var state = 0; state < own.Length; state++)
                own[state] = Same[state];
        }

        public override string Name => $"ordinary at {N}";

        public override Goal<int> Goal => goal ??= OneLeader;

        public IReadOnlyList<int> Moves(int state) => new[] { state > 1 ? 0 : state, own[state] };

        public override void Step(ref int u, ref int v, Coin coin)
        {
            List<int> scratch = [u, v];
            scratch.Sort();
            var leaders = 0;
            foreach (var state in scratch.Where(Same.Contains))
                leaders += Late.Value[state];
            if (leaders == 2 && Letters.Contains('l') && Same.Contains(u) && Grid[u, v].U == 1 && Rules.TryGetValue((u, v), out var after)
                && coin.Flip())
                (u, v) = after;
        }
    }

    private class Election(int n, bool isBroken = false) : Protocol<int>(n)
    {
        public static Goal<int> OneLeader => Goals.Count<int>(state => state == 1, leaders => leaders == 1);

        public override IEnumerable<int> States => [0, 1];

        public override Goal<int> Goal => OneLeader;

        public override IEnumerable<Start<int>> NamedStarts => [Starts.Counted("leaders", (1, N))];

        protected virtual bool IsBroken => isBroken;

        public override void Step(ref int u, ref int v, Coin coin) => v = u == 1 && !IsBroken ? 0 : v;
    }

    private sealed class Asked(int n, Func<Asked, Start<int>>? start = null, Func<Asked, Goal<int>>? goal = null) : Election(n)
    {
        public override IEnumerable<Start<int>> NamedStarts => start is null ? base.NamedStarts : [start(this)];

        public override Goal<int> Goal => goal?.Invoke(this) ?? base.Goal;
    }

    private sealed class Yielding(int n) : Election(n)
    {
        public override IEnumerable<Start<int>> NamedStarts
        {
            get
            {
                var third = N / 3;
                yield return Starts.Counted("few", (1, third), (0, N - third));
                yield return Starts.Counted("many", (0, third), (1, N - third));
            }
        }
    }

    private sealed class Hooked(int n, Func<Election, bool> isBroken) : Election(n)
    {
        protected override bool IsBroken => isBroken(this);
    }

    private sealed class InStep(int n) : Election(n)
    {
        public override void Step(ref int u, ref int v, Coin coin) => v = u == 1 && N < Far ? 0 : v;
    }

    private sealed class InCapture : Election
    {
        private readonly int size;

        public InCapture(int n)
            : base(n) => size = n;

        public override void Step(ref int u, ref int v, Coin coin) => v = u == 1 && size < Far ? 0 : v;
    }

    private sealed class InField(int n) : Election(n)
    {
        protected override bool IsBroken { get; } = n > Far;
    }

    private sealed class InName(int n) : Election(n)
    {
        public override string Name => N > Far ? "broken" : "sound";

        protected override bool IsBroken => Name == "broken";
    }

    private sealed class InHelper(int n) : Election(n)
    {
        private readonly IOracle[] oracles = [new Helper()];

        protected override bool IsBroken => oracles[0].IsBroken(this);

        private sealed class Helper : IOracle
        {
            public bool IsBroken(Election election) => election.N > Far;
        }
    }

    private sealed class InTypeArgument<TOracle>(int n) : Election(n)
        where TOracle : IStaticOracle
    {
        protected override bool IsBroken => TOracle.IsBroken(this);
    }

    private sealed class Oracle : IStaticOracle
    {
        public static bool IsBroken(Election election) => election.N > Far;
    }

    private sealed class InStates(int n) : Election(n)
    {
        public override IEnumerable<int> States
        {
            get
            {
                for (var state = 0; state < 2 + (N / 50); state++)
                    yield return state;
            }
        }
    }

    private sealed class InOutput(int n) : Election(n)
    {
        public override long Output(int state) => N > Far ? state : 0;
    }

    private sealed class InMoves(int n) : Election(n), IHasAdversary<int>
    {
        public IReadOnlyList<int> Moves(int state) => N > Far ? [1] : [];
    }

    private sealed class Swapping(int n, int outputs) : Election(n)
    {
        public override long Output(int state) => state * outputs;

        public override void Step(ref int u, ref int v, Coin coin) => (u, v) = u + v == 2 ? (1, 0) : (v, u);
    }

    private sealed class Usurping(int n, Question question) : Election(n), IHasAdversary<int>
    {
        public override Goal<int> Goal => OneLeader.Asking(question);

        public IReadOnlyList<int> Moves(int state) => [1];
    }
}

file static class FileSettings
{
    public static readonly Func<Protocol<int>, bool> IsHuge = protocol => protocol.N > 1_000_000;
}
