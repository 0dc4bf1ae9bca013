using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Tests.Engine;

/// <summary>The search expands keys of one word in blocks. A plain search of sorted lists must find as many, and judge alike.</summary>
public class BlockTests
{
    [Theory]
    [InlineData(2, 60)]
    [InlineData(3, 22)]
    [InlineData(4, 13)]
    [InlineData(5, 10)]
    [InlineData(8, 6)]
    [InlineData(16, 5)]
    [Trait("Time", "long")]
    public void Blocks_reach_what_a_plain_search_reaches(int n, int states)
    {
        var protocol = new Scramble(n, states);
        var (seen, level) = (new HashSet<string>(), new List<int[]> { new int[n] });
        var depth = -1;
        for (; (level = level.FindAll(agents => seen.Add(string.Join(' ', agents)))).Count > 0; depth++)
            level = [.. level.SelectMany(protocol.Successors)];

        var result = Exploration.Run(protocol.Problem(), new() { Threads = 2 });

        Assert.InRange(seen.Count, 500, int.MaxValue);
        Assert.Equal((Verdict.Holds, seen.Count, depth), (result.Verdict, result.Configurations, result.Depth));
    }

    /// <summary>Its steps jump about among the states, so that new states fall at every place of a list.</summary>
    private sealed class Scramble(int n, int states) : Protocol<int>(n), IHasAdversary<int>
    {
        public override IEnumerable<int> States => Enumerable.Range(0, states);

        public override IEnumerable<Start<int>> NamedStarts => [Starts.Counted("zero", (0, N))];

        public override Goal<int> Goal => Goals.Every<int>(state => state < states).Asking(Question.Invariant);

        public bool HasAdversary => true;

        public IReadOnlyList<int> Moves(int state) => [.. Enumerable.Range(1, (state + 1) % 4).Select(k => ((state * 7) + k) % states)];

        public override void Step(ref int u, ref int v, Coin coin) => (u, v) = Met(u, v);

        public IEnumerable<int[]> Successors(int[] agents) =>
            from i in Enumerable.Range(0, N)
            let others = agents.Where((_, at) => at != i).ToArray()
            from after in Moves(agents[i]).Select(state => others.Append(state)).Concat(others.Select((partner, j) =>
                others.Where((_, at) => at != j).Append(Met(agents[i], partner).U).Append(Met(agents[i], partner).V)))
            select after.Order().ToArray();

        private (int U, int V) Met(int u, int v) => (u + v) % 3 == 0 ? (((3 * u) + v + 1) % states, ((u * v) + 2) % states) : (u, v);
    }
}
