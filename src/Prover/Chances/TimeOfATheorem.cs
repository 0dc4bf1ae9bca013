namespace Ssle.Prover;

/// <summary>How surely a run keeps to a bound on its time.</summary>
public enum Likelihood
{
    /// <summary>The bound is on the mean.</summary>
    InTheMean,

    /// <summary>With a probability above some constant.</summary>
    Constant,

    /// <summary>With probability 1 − n^−η, for every η.</summary>
    High,
}

/// <summary>Reads the bound on time out of a theorem of an <see cref="ArgumentProver"/>. It may speak of any given number.</summary>
public static class TimeOfATheorem
{
    /// <summary>Whether the theorem shows that the interactions are O(<paramref name="order"/>).</summary>
    /// <param name="theorem">The theorem.</param>
    /// <param name="order">A product or quotient. Each factor but n must be written as in the argument.</param>
    /// <param name="likelihood">How surely.</param>
    /// <param name="constants">The given numbers that the O may hide.</param>
    public static bool TakesAtMost(this Theorem theorem, Unknown order, Likelihood likelihood, params IReadOnlyCollection<string> constants)
    {
        var most = OrderOf(order.Term);
        if (ProspectOf(theorem) is not { } chance)
        {
            return theorem.Time is { } time && (likelihood == Likelihood.High
                ? time.IsInN && time.HighProbabilityOrder.IsAtMost(most)
                : time.Mean.Parts.All(part => part.Order.IsAtMost(most)));
        }

        // If the count of what may miss is a polynomial in the sizes, a larger η outweighs it.
        return OrderOf(GivenNumbers.N * chance.Time).IsAtMost(most)
            && chance.IsMean == (likelihood == Likelihood.InTheMean)
            && (likelihood == Likelihood.Constant ? chance.Odds.CompareTo(1) < 0 && chance.Misses.IsConstant : chance.Odds == 0)
            && (likelihood != Likelihood.InTheMean || chance.Misses == Term.Zero)
            && (likelihood != Likelihood.High || chance.Misses == Term.Zero || theorem.Conclusion is OfLemma { Eta.IsConstant: false })
            && Term.Parts([chance.Misses]).TrueForAll(part => part.Op != Op.TwoToThe);

        GrowthOrder OrderOf(Term term) => term.Op switch
        {
            _ when Slots.VariablesOf(term).All(variable => constants.Contains(GivenNumbers.NameOf(variable))) => new(0),
            Op.Scale => OrderOf(term.A),
            Op.Product => OrderOf(term.A) * OrderOf(term.B),
            Op.Quotient => OrderOf(term.A) * OrderOf(term.B).To(-1),
            _ => GrowthOrder.Of(term),
        };
    }

    /// <summary>The bound in words, such as "within 12·T·n interactions, except with probability 3·n^−η".</summary>
    /// <param name="theorem">The theorem.</param>
    /// <param name="names">Numbers or formulas to write under another name.</param>
    public static string DescribeTime(this Theorem theorem, params IEnumerable<(Unknown Value, string Name)> names)
    {
        var renamed = new Substitution(names.Select(one => (one.Value.Term, GivenNumbers.Variable(one.Name))));
        return ProspectOf(theorem) is { } chance
            ? ChanceText.Of(
                chance with { Time = renamed.Apply(chance.Time), Misses = renamed.Apply(chance.Misses) },
                (theorem.Conclusion as OfLemma)?.Eta ?? Term.Zero)
            : theorem.Time is null ? "with no bound on the time" : $"within {Mean(theorem)} interactions in the mean";
    }

    internal static string Mean(Theorem theorem) =>
        theorem.Retrying is { } mean ? ChanceText.Interactions(mean.Time) : RoundText.Of(theorem.Time!.Mean);

    private static Prospect? ProspectOf(Theorem theorem) => theorem.Retrying ?? (theorem.Conclusion as OfLemma)?.Prospect;
}
