using System.Numerics;

namespace Ssle.Paper;

/// <summary>The model at a huge n and ρ, given by their logarithms, and the terms in which the paper states its orders.</summary>
internal sealed record HugeInstance(int LgN, int LgRho, SsrkSettings Given)
{
    public Constants<Huge> C { get; } = Given.ConstantsAt<Huge>(BigInteger.One << LgN, BigInteger.One << LgRho, value => new(value));

    public Huge N => Huge.TwoToThe(LgN);

    public Huge RootN => Huge.TwoToThe(LgN / 2);

    /// <summary>√(lg n), which is whole since lg n is a power of 4.</summary>
    public Huge RootLgN => (long)Math.Sqrt(LgN);

    public Huge Rho => Huge.TwoToThe(LgRho);

    /// <summary>n/ρ·lg ρ / lg n: Theorem 1's time, in units of the time of a tick.</summary>
    public Huge Tradeoff => N / Rho * LgRho / LgN;

    public override string ToString() => $"n = 2^{LgN}, ρ = 2^{LgRho}, {Given.Constants()}";
}

/// <summary>
/// That a quantity of the model is Θ(<paramref name="Bound"/>). Samples cannot see that, since at their n a √n term hides most others.
/// The hidden constants are measured at the smallest n, so a constant factor does not count against the model.
/// </summary>
internal sealed record OrderOfGrowth(string Quantity, Func<HugeInstance, Huge> Of, string BoundName, Func<HugeInstance, Huge> Bound)
{
    private const int Slack = 2, Scale = 64;
    private static readonly int[] Exponents = [16, 64, 256, 1024, 4096];
    private static readonly SsrkSettings Usual = new(4);

    /// <summary>Checks the orders, and that none of them would also pass with one more factor lg n.</summary>
    public static Evidence Check(CheckContext context, params OrderOfGrowth[] orders)
    {
        var all = context.Once(nameof(OrderOfGrowth), Instances);
        var scope = $"n = 2^k for k = {string.Join(", ", Exponents)}; ρ = 2, 4, 16, 256, … and √n; "
            + $"the default constants, and each of them {Scale} times as large; {all.Length} instances";
        if (orders.Select(order => order.Objection(all)).FirstOrDefault(objection => objection is not null) is { } first)
            return new(Verdict.Contradicted, Checks.Exact, first, scope);
        var each = string.Join("; ", orders.Select(order => $"{order.Quantity} is Θ({order.BoundName})"));
        return new Evidence(Verdict.Holds, Checks.Exact, $"Within a factor of {Slack} of the ratios at n = 2^{Exponents[0]}: {each}.", scope)
            .WithControl(
                "each of these orders with one more factor lg n.",
                orders.All(order => (order with { Bound = one => order.Bound(one) * one.LgN }).Objection(all) is not null));
    }

    private static HugeInstance[] Instances()
    {
        SsrkSettings[] constants =
        [
            Usual, Usual with { CM = Scale * Usual.CM }, Usual with { CT = Scale * Usual.CT },
            Usual with { CR = Scale * Usual.CR }, Usual with { CD = Scale * Usual.CD },
        ];
        return
        [
            .. from given in constants
               from k in Exponents
               from doublings in Enumerable.Range(0, int.Log2(k))
               select new HugeInstance(k, 1 << doublings, given),
        ];
    }

    private string? Objection(HugeInstance[] all)
    {
        var smallest = all.Where(one => one.LgN == Exponents[0] && one.Given == Usual).Select(Ratio).ToList();
        var (low, high) = (smallest.Min(), smallest.Max());
        var outlier = Array.Find(all, one => Of(one) <= 0 || Ratio(one) is var ratio && (ratio * Slack < low || ratio > high * Slack));
        return outlier is null ? null
            : $"{char.ToUpperInvariant(Quantity[0])}{Quantity[1..]} is not Θ({BoundName}). Their ratio is {Shown(low)} to {Shown(high)} at "
                + $"n = 2^{Exponents[0]} with the default constants, but {Shown(Ratio(outlier))} at {outlier}.";

        static string Shown(BigInteger ratio) => $"{(double)ratio / Math.Pow(2, 32):G3}";
    }

    /// <summary>In units of 2^−32.</summary>
    private BigInteger Ratio(HugeInstance one) => (Of(one).Value << 32) / Bound(one).Value;
}
