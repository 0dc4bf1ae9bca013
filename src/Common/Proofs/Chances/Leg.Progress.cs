namespace Ssle.Model.Proofs;

// Why a leg with no parts ends. A count of agents or an amount may read the rounds of repeated legs, and nothing that a meeting changes.
public sealed partial class Leg<TNum, TAgent>
{
    internal Progress? Pace { get; private set; }

    internal Crowd<TNum, TAgent>? First { get; private set; }

    internal Crowd<TNum, TAgent>? Second { get; private set; }

    /// <summary>
    /// Heights from 0 to <paramref name="most"/> all fall to 0. In every meeting both agents end below the larger height, or neither rises. Each
    /// agent above 0 has responders, or else initiators, with whom its own height or the larger one does fall.
    /// </summary>
    public Leg<TNum, TAgent> Fades(Func<View<TNum, TAgent>, TAgent, TNum> height, TNum most) => By(new Fading(height, most));

    /// <summary>An epidemic: from one agent that passes a test, until all do, or all the responders. An initiator passes it on.</summary>
    public Leg<TNum, TAgent> Spreads(Func<View<TNum, TAgent>, TAgent, bool> test) => By(new Spreading(test));

    /// <summary>
    /// A number that never falls rises from <paramref name="from"/> to from + by. Any meeting of an initiator and a responder raises it. The time
    /// is a mean, unless every meeting does. A leg that has initiators or responders and no other progress ends at their first meeting.
    /// </summary>
    public Leg<TNum, TAgent> Raises(
        Func<View<TNum, TAgent>, TNum> number, Func<View<TNum, TAgent>, TNum> from, Func<View<TNum, TAgent>, TNum> by) =>
        By(new Rising(number, from, by));

    /// <summary>The initiators are the agents that pass a test. There are at least <paramref name="count"/>.</summary>
    public Crowd<TNum, TAgent> Initiators(Func<View<TNum, TAgent>, TNum> count, Func<View<TNum, TAgent>, TAgent, bool> test) =>
        First = Once(First, new Crowd<TNum, TAgent>(count, test), "its initiators");

    /// <summary>The responders are the agents that pass a test. Beside any initiator, there are at least <paramref name="count"/>.</summary>
    public Crowd<TNum, TAgent> Responders(Func<View<TNum, TAgent>, TNum> count, Func<View<TNum, TAgent>, TAgent, bool> test) =>
        Second = Once(Second, new Crowd<TNum, TAgent>(count, test), "its responders");

    /// <summary>The one initiator.</summary>
    public void Initiator(Role role) => Initiators(_ => 1, (s, a) => s.Is(a, role));

    /// <summary>The one responder.</summary>
    public void Responder(Role role) => Responders(_ => 1, (s, a) => s.Is(a, role));

    private Leg<TNum, TAgent> By(Progress progress)
    {
        Pace = Once(Pace, progress, "why it ends");
        return this;
    }

    internal abstract record Progress;

    internal sealed record Fading(Func<View<TNum, TAgent>, TAgent, TNum> Height, TNum Most) : Progress;

    internal sealed record Spreading(Func<View<TNum, TAgent>, TAgent, bool> Test) : Progress;

    internal sealed record Rising(Func<View<TNum, TAgent>, TNum> Number, Func<View<TNum, TAgent>, TNum> From, Func<View<TNum, TAgent>, TNum> By)
        : Progress;
}
