using Ssle.Model.Ssrk;

namespace Ssle.Model.Proofs;

/// <summary>
/// A statement of the form: from every configuration where a leg begins, a random run is where it ends within a time, except with a small
/// probability. The prover works out both.
/// </summary>
public sealed class Lemma<TNum, TAgent>
    where TNum : struct, IWhole<TNum>
    where TAgent : struct
{
    private readonly Action<Leg<TNum, TAgent>> write;

    internal Lemma(string name, string description, TNum eta, Action<Leg<TNum, TAgent>> write) =>
        (Name, Description, Eta, this.write) = (name, description, eta, write);

    internal string Name { get; }

    internal string Description { get; }

    /// <summary>η: each fade, epidemic, climb and rare draw goes wrong with probability at most n^−η.</summary>
    internal TNum Eta { get; }

    /// <summary>Only a proof asks for the legs, so a run never computes the sizes in them.</summary>
    internal Leg<TNum, TAgent> Written()
    {
        var whole = new Leg<TNum, TAgent>(Name, Description);
        write(whole);
        return whole;
    }
}
