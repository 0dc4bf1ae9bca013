using Ssle.Commands;
using Ssle.Model;

namespace Ssle.Tests.EndToEnd;

/// <summary>Protocols as a student gets them wrong. This assembly is their program: <c>dotnet EndToEnd.dll NAME explore -n 5</c>.</summary>
internal static class Mistakes
{
    private static readonly Goal<int> AllOdd = Goals.Every<int>(a => a % 2 == 1);

    public static int Main(string[] args) => With(args[0], new AsProgram(args));

    public static TResult With<TResult>(string name, IUse<TResult> use) => name switch
    {
        "mutable" => use.Of(n => new Sketch<Voter>(n, () => "AB".Select(c => new Voter { Opinion = c }), (ref u, ref v, _) => v.Opinion = u.Opinion)),
        "mutable-record" => use.Of(n => new Sketch<Ballot>(n, () => [new() { Yes = true }, new()], (ref u, ref v, _) => v.Yes = u.Yes)),
        "shared-array" => use.Of(n => new Sketch<Bag>(n, Bag.Shared(), (ref u, ref v, _) => v.Items[0] = u.Items[0])),
        "array" => use.Of(n => new Sketch<Bag>(n, () => [new([1]), new([0])], (ref u, ref v, _) => v = u)),
        "fresh-array" => use.Of(n => new Sketch<Bag>(n, Bag.Shared(), (ref u, ref v, _) => v = new([.. u.Items]))),
        "no-hash" => use.Of(n => new Sketch<Unhashed>(n, () => [new(1), new(0)], (ref u, ref v, _) => v = u)),
        "coarse-equals" =>
            use.Of(n => new Sketch<Coarse>(n, () => [new(1, 0), new(0, 0)], (ref u, ref v, _) => v = new(u.Seen, 1)) { Shows = a => a.Unseen }),
        "null" => use.Of(n => new Sketch<string>(n, () => ["a", "b"], (ref u, ref v, _) => v = null!)),
        "random" => use.Of(n => new RareCoin(n)),
        "random-delegate" => use.Of(n => Bits(n, Drawing(new(1)))),
        "counter" => use.Of(n => Bits(n, Counting((calls, _) => calls % 100 == 0))),
        "drifting-odds" => use.Of(n => Bits(n, Counting((calls, coin) => coin.Chance(1, 2 + (calls % 2))))),
        "order" => use.Of(n => Bits(n, Swap, Goals.Where<int>(agents => agents[0] == 1))),
        "order-inside" => use.Of(n => Bits(n, Swap, Goals.Where<int>(agents => agents[1] == 0))),
        "outside" => use.Of(n => Bits(n, (ref u, ref v, _) => v = u + v == 1 ? 2 : v)),
        "start-outside" => use.Of(n => new Sketch<int>(n, () => [1, 0], Swap) { Start = Starts.Counted("seven", (7, n)) }),
        "throws" => use.Of(n => Bits(n, (ref u, ref v, _) => v = 1 / u)),
        "goal-throws" => use.Of(n => Bits(n, Swap, Goals.Every<int>(a => 1 / a == 1))),
        "lines" => use.Of(n => new OtherLines(n)),
        "moves" => use.Of(n => new WildMoves(n)),
        "reduce-output" => use.Of(n => new Reducing(n, Swap, AllOdd) { Shows = a => a }),
        "reduce-goal" => use.Of(n => new Reducing(n, Swap, Goals.Every<int>(a => a < 2))),
        "reduce-pairs" => use.Of(n => new Reducing(n, Swap, Goals.EveryPair<int>((a, b) => a + b < 2))),
        "reduce-step" => use.Of(n => new Reducing(n, (ref u, ref v, _) => v = u == 3 ? 3 : v, AllOdd)),
        "endless" => use.Of(n => Bits(n, Endless)),
        "greedy" => use.Of(n => Bits(n, (ref u, ref v, _) => v = new long[1 << 28].Length)),
        _ => use.Of<int>(n => throw new ArgumentException($"no {name} for {n}")),
    };

    private static Sketch<int> Bits(int n, Rule<int> rule, Goal<int>? goal = null) => new(n, () => [1, 0], rule, goal);

    private static void Swap(ref int u, ref int v, Coin coin) => (u, v) = (v, u);

    private static Rule<int> Drawing(Random random) => (ref u, ref v, _) => v = random.Next(10) == 0 ? v : u;

    private static Rule<int> Counting(Func<int, Coin, bool> skips)
    {
        var calls = 0;
        return (ref u, ref v, coin) => v = skips(Interlocked.Increment(ref calls), coin) ? v : u;
    }

    private static void Endless(ref int u, ref int v, Coin coin)
    {
        Console.Error.WriteLine("looping");
        while (true)
            Thread.SpinWait(1000);
    }

    private sealed class Voter
    {
        public char Opinion { get; set; }
    }

    private sealed record Ballot
    {
        public bool Yes { get; set; }
    }

    private readonly record struct Bag(int[] Items)
    {
        public static Func<IEnumerable<Bag>> Shared() => new Bag[] { new([1]), new([0]) }.AsEnumerable;
    }

    private sealed record Unhashed(int Value)
    {
        public override int GetHashCode() => System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(this);
    }

    private readonly record struct Coarse(int Seen, int Unseen)
    {
        public bool Equals(Coarse other) => Seen == other.Seen;

        public override int GetHashCode() => Seen;
    }

    /// <summary>Too rare for any repetition to show.</summary>
    private sealed class RareCoin(int n) : Sketch<int>(n, () => [1, 0], Swap)
    {
        public override void Step(ref int u, ref int v, Coin coin) => v = Fails() ? v : u;

        private static bool Fails() => Random.Shared.Next() == 0;
    }

    private sealed class OtherLines(int n) : Sketch<int>(n, () => [1, 0], Swap), IHasLines<int>
    {
        public IReadOnlyList<int> StepWithLines(ref int u, ref int v, Coin coin) => [1];
    }

    private sealed class WildMoves(int n) : Sketch<int>(n, () => [1, 0], Swap), IHasAdversary<int>
    {
        public IReadOnlyList<int> Moves(int state) => [5];
    }

    private sealed class AsProgram(string[] args) : IUse<int>
    {
        public int Of<TState>(Func<int, Protocol<TState>> create)
            where TState : notnull => Tool.Run(args[1..], args[0], create);
    }
}

/// <summary>Something to do with a protocol of any state type.</summary>
internal interface IUse<out TResult>
{
    TResult Of<TState>(Func<int, Protocol<TState>> create)
        where TState : notnull;
}
