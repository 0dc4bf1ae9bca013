using System.Runtime.CompilerServices;
using Ssle.Model.Ssrk;

namespace Ssle.Model.Proofs;

/// <summary>
/// A stretch of a random run, with the conditions that hold throughout it. A leg is made of shorter legs, or says why it soon ends.
/// Time is parallel time: one unit is n interactions. None of this is trusted; the prover checks it and works out the time and the risk.
/// </summary>
public sealed partial class Leg<TNum, TAgent> : Assertion<TNum, TAgent>
    where TNum : struct, IWhole<TNum>
    where TAgent : struct
{
    internal Leg(string name, string description)
        : base(name, description, hasRoles: true)
    {
        (Begins, Meanwhile, Until, Ends) = (Blank(), Blank(), Blank(), Blank());
        Assertion<TNum, TAgent> Blank() => new(name, "", hasRoles: true);
    }

    /// <summary>What holds when the leg begins. For a whole lemma it is the premise.</summary>
    public Assertion<TNum, TAgent> Begins { get; }

    /// <summary>Conditions that hold throughout the leg, too, but which each of its parts keeps in its own way.</summary>
    public Assertion<TNum, TAgent> Meanwhile { get; }

    /// <summary>One condition that ends the leg as soon as it holds, wherever the legs within it have got to.</summary>
    public Assertion<TNum, TAgent> Until { get; }

    /// <summary>What holds when the leg ends. For a whole lemma it is the conclusion.</summary>
    public Assertion<TNum, TAgent> Ends { get; }

    internal List<Leg<TNum, TAgent>> Parts { get; } = [];

    /// <summary>Only a case has one.</summary>
    internal Func<View<TNum, TAgent>, bool>? When { get; private init; }

    internal Lemma<TNum, TAgent>? Cited { get; private init; }

    internal (Counter Round, TNum Count)? Repetition { get; private set; }

    internal Func<View<TNum, TAgent>, TNum>? Limit { get; private set; }

    internal int? Patience { get; private set; }

    internal List<(string Text, Func<bool> Test)> Assumptions { get; } = [];

    internal List<(string Text, Func<View<TNum, TAgent>, bool> Test)> Notices { get; } = [];

    /// <summary>Adds a leg, which begins when the one before it ends.</summary>
    /// <param name="name">A word or two.</param>
    /// <param name="description">What happens in it, as a sentence for the reader of the proof.</param>
    public Leg<TNum, TAgent> Then(string name, string description) => Add(new(name, description));

    /// <summary>Adds a leg that is an earlier lemma. Its premise must hold there.</summary>
    public Leg<TNum, TAgent> Then(Lemma<TNum, TAgent> lemma) => Add(new(lemma.Name, lemma.Description) { Cited = lemma });

    /// <summary>Adds a case. This leg is the first of its cases whose test is true as it begins.</summary>
    public Leg<TNum, TAgent> Case(string name, string description, Func<View<TNum, TAgent>, bool>? when = null) =>
        Add(new(name, description) { When = when ?? (_ => true) });

    /// <summary>The leg is run <paramref name="count"/> times over, at least once. The counter is the number of the round, from 1.</summary>
    public Counter Repeats(TNum count) => (Repetition = Once(Repetition, (new Counter("round", -1), count), "how often it repeats")).Value.Round;

    /// <summary>Rounds up the time of the leg, or of each of its rounds, to a simpler formula.</summary>
    public void Within(Func<View<TNum, TAgent>, TNum> time) => Limit = Once(Limit, time, "its time");

    /// <summary>Markov's inequality: the leg ends within <paramref name="odds"/> times its mean time, except once in so many runs.</summary>
    public void ExceptOnceIn(int odds) => Patience = Once(Patience, odds, "its odds");

    /// <summary>A condition of the whole lemma on n and the other given numbers. The verdict quotes <paramref name="text"/>.</summary>
    public void Assume(string text, Func<bool> test) => Assumptions.Add((text, test));

    /// <summary>A step of arithmetic about the given numbers. Once the prover has checked it, it serves the rest of the leg.</summary>
    public void Notice(Func<View<TNum, TAgent>, bool> test, [CallerArgumentExpression(nameof(test))] string text = "") => Notices.Add((text, test));

    private Leg<TNum, TAgent> Add(Leg<TNum, TAgent> part)
    {
        Parts.Add(Parts is [] || Parts[0].When is null == part.When is null
            ? part
            : throw new InputException($"The leg '{Name}' has both cases and a sequence. Put the cases into a leg of their own."));
        return part;
    }

    private T Once<T>(object? earlier, T given, string what) =>
        earlier is null ? given : throw new InputException($"The leg '{Name}' says {what} twice. Say it once.");
}
