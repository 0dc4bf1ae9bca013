namespace Ssle.Paper;

internal static class Meetings
{
    /// <summary>Runs the meetings one by one on the agents. Each is given back with the coins that it drew: its own, or else 0.</summary>
    public static IEnumerable<Meeting> RunOn(this IEnumerable<TraceStep> meetings, SsrkProtocol protocol, SsrkAgent[] agents)
    {
        foreach (var meeting in meetings.Cast<Meeting>())
        {
            NotedCoin coin = new(meeting.Coin);
            protocol.Step(ref agents[meeting.Initiator], ref agents[meeting.Responder], coin);
            yield return meeting with { Coin = coin.Drawn };
        }
    }

    private sealed class NotedCoin(IReadOnlyList<long> values) : Coin
    {
        public List<long> Drawn { get; } = [];

        public override long Below(long count)
        {
            Drawn.Add(values.ElementAtOrDefault(Drawn.Count));
            return Drawn[^1];
        }

        public override int Pick(ReadOnlySpan<long> weights) => (int)Below(weights.Length);
    }
}
