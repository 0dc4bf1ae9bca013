using MathNet.Numerics;

namespace Ssle.Claims;

/// <summary>What a formula tends to: a factor, which is not 0, times an order. The factor is NaN if only its being positive is known.</summary>
internal readonly record struct LeadingTerm(double Factor, GrowthOrder Order)
{
    public bool IsPositive => !(Factor < 0);
}

/// <summary>A formula in n and a protocol's options.</summary>
/// <param name="Head">An operator, a function, a variable's name, or nothing for a number.</param>
/// <param name="Parts">The operands.</param>
internal sealed record SizeFormula(string Head, params SizeFormula[] Parts)
{
    public const string Size = "n";

    /// <summary>So near to a whole number, a value is taken for it: the cube root of 27 must not round down to 2.</summary>
    private const double Rounding = 4e-15;

    private double Constant { get; init; }

    public IEnumerable<string> Variables => Parts.Length == 0 && Head.Length > 0 ? [Head] : Parts.SelectMany(part => part.Variables);

    public static SizeFormula Of(double number) => new("") { Constant = number };

    /// <summary>The formula with others in place of some variables.</summary>
    public SizeFormula With(Func<string, SizeFormula?> meaning) =>
        Parts.Length > 0 ? new(Head, Array.ConvertAll(Parts, part => part.With(meaning))) : Head is "" or Size ? this : meaning(Head) ?? this;

    public double At(Func<string, double> valueOf) => (Head, Array.ConvertAll(Parts, part => part.At(valueOf))) switch
    {
        ("", _) => Constant,
        (_, []) => valueOf(Head),
        ("+", [var a, var b]) => a + b,
        ("*", [var a, var b]) => a * b,
        ("/", [var a, var b]) => a / b,
        ("^", [var a, var b]) => Math.Pow(a, b),
        ("min", [var a, var b]) => Math.Min(a, b),
        ("max", [var a, var b]) => Math.Max(a, b),
        ("ln", [var a]) => Math.Log(a),
        ("lg", [var a]) => Math.Log2(a),
        ("floor", [var a]) => Math.Floor(Snapped(a)),
        ("ceil", [var a]) => Math.Ceiling(Snapped(a)),
        ("H", [var a]) => a >= 0 ? SpecialFunctions.DiGamma(a + 1) + Constants.EulerMascheroni : double.NaN,
        _ => throw new InvalidOperationException($"There is no function {Head}."),
    };

    public static double Snapped(double value) => Math.Abs(value - Math.Round(value)) <= Rounding * Math.Abs(value) ? Math.Round(value) : value;

    /// <summary>Null if an option is left open, leading terms cancel, or the growth is no product of powers and logarithms.</summary>
    public LeadingTerm? Leading()
    {
        if (!Variables.Any())
            return At(_ => double.NaN) is var value && value != 0 && double.IsFinite(value) ? new(value, default) : null;
        return (Head, Array.ConvertAll(Parts, part => part.Leading())) switch
        {
            (Size, []) => new(1, new(1)),
            ("+", [{ } a, { } b]) => Sum(a, b),
            ("*", [{ } a, { } b]) when Signed(a, b) => new(a.Factor * b.Factor, a.Order * b.Order),
            ("/", [{ } a, { } b]) when Signed(a, b) => new(a.Factor / b.Factor, a.Order * b.Order.To(-1)),
            ("^", [{ IsPositive: true } a, { } b]) when !Parts[1].Variables.Any() => new(Math.Pow(a.Factor, b.Factor), a.Order.To(b.Factor)),
            ("min" or "max", [{ IsPositive: true } a, { IsPositive: true } b]) => a.Order.Against(b.Order) is var gap && gap == 0
                ? a with { Factor = double.NaN }
                : gap > 0 == (Head == "max") ? a : b,
            ("floor" or "ceil", [{ } a]) when a.Order.Against(default) > 0 => a,
            ("ln" or "lg" or "H", [{ IsPositive: true } a]) when a.Order.Against(default) > 0 => Logarithm(a.Order, Head == "lg" ? Math.Log(2) : 1),
            _ => null,
        };

        static bool Signed(LeadingTerm a, LeadingTerm b) => (a.IsPositive && b.IsPositive) || !double.IsNaN(a.Factor * b.Factor);
    }

    private static LeadingTerm? Sum(LeadingTerm a, LeadingTerm b) => a.Order.Against(b.Order) switch
    {
        > 0 => a,
        < 0 => b,
        _ when (a.IsPositive && b.IsPositive) || Math.Abs(a.Factor + b.Factor) > 1e-9 * Math.Abs(a.Factor) => a with { Factor = a.Factor + b.Factor },
        _ => null,
    };

    private static LeadingTerm? Logarithm(GrowthOrder order, double unit) =>
        order.Power > 1e-9 ? new(order.Power / unit, new(0, 1)) : order.Logs > 1e-9 ? new(order.Logs / unit, new(0, 0, 1)) : null;
}
