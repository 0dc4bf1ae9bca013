using PeterO.Numbers;

namespace Ssle.Formats;

/// <summary>A constant plus a multiple of the count of each state, in exact rationals. Its operations work in place.</summary>
internal sealed class Linear(ERational constant)
{
    public ERational Constant { get; private set; } = constant;

    public SortedDictionary<int, ERational> Factors { get; } = [];

    public bool IsConstant => Factors.Count == 0;

    public static Linear CountOf(int state) => new(0) { Factors = { [state] = 1 } };

    public Linear Copy(Place place) => new Linear(0).Add(this, 1, place);

    public Linear Add(Linear other, ERational times, Place place)
    {
        Constant = Bounded(Constant + (other.Constant * times), place);
        foreach (var (state, factor) in other.Factors)
            Factors[state] = Bounded(Factors.GetValueOrDefault(state, 0) + (factor * times), place);
        return this;
    }

    public Linear Times(ERational factor, Place place) => new Linear(0).Add(this, factor, place);

    private static ERational Bounded(ERational value, Place place)
    {
        value = value.ToLowestTerms();
        return value.Numerator.CanFitInInt64() && value.Denominator.CanFitInInt64()
            ? value
            : throw place.Error($"a number here needs more than the limit of {FileLimits.Digits} digits");
    }
}
