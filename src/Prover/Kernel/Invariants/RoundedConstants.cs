using Ssle.Model;

namespace Ssle.Prover;

/// <summary>
/// A solver knows no roots and no logarithms. So a number such as ⌈4 ln n⌉ becomes an unknown, of which a proof knows only the range
/// that it has over all n.
/// </summary>
internal sealed class RoundedConstants
{
    // Far more than the error of one root or logarithm, as a share of its value.
    private const double Margin = 1e-9;

    private readonly OrderedDictionary<string, (Term Unknown, Expr Formula, Term Range)> known = [];

    public Term Facts => Term.All(known.Values.Select(one => one.Range));

    /// <summary>Bounds on the value at any n, or null if the formula may have none, or depends on more than n.</summary>
    public static (double Low, double High)? Span(Expr formula)
    {
        if (formula.Uses == Uses.Nothing)
            return Apply(formula) is var value && value.IsFinite ? Around(value) : null;
        if (formula is not Expr.Operation(var op, var parts))
            return formula switch { Expr.Size => (2, double.PositiveInfinity), Expr.Named named => Span(named.Definition), _ => null };
        var spans = Array.ConvertAll(parts, Span);
        return spans is [var only] ? Corners(op, only, only) : spans.Aggregate((a, b) => Corners(op, a, b));
    }

    /// <summary>The floor or the ceiling of a formula, or null if it has no <see cref="Span"/>.</summary>
    public Term? Of(Operator rounding, Expr real)
    {
        var formula = new Expr.Operation(rounding, real);
        if (Span(formula) is not var (low, high))
            return null;
        if (low == high && Math.Abs(low) < int.MaxValue)
            return (long)low;

        // The same formula must be the same unknown, wherever it was typed.
        var shape = string.Join(' ', formula.Nodes.Where(node => node is not Expr.Named).Select(node => node switch
        {
            Expr.Literal literal => $"{literal.Value}",
            Expr.Operation operation => $"{operation.Op}/{operation.Parts.Length}",
            _ => Expr.SizeName,
        }));
        if (!known.TryGetValue(shape, out var constant))
        {
            var unknown = GivenNumbers.Variable($"rounded-{known.Count + 1}");
            var (above, below) = (Math.Abs(low) < int.MaxValue, Math.Abs(high) < int.MaxValue);
            known[shape] = constant = (unknown, formula, (above ? (long)low <= unknown : Term.True) & (below ? unknown <= (long)high : Term.True));
        }

        return constant.Unknown;
    }

    public Valuation At(long n) =>
        Valuation.Of(known.Values.Select(one => (one.Unknown, Evaluation.At(n).Of(one.Formula).Whole ?? 0)).Append((GivenNumbers.N, n)));

    private static Real Apply(Expr formula) => new Evaluation(_ => 0, isLenient: true).Of(formula);

    private static Real Exactly(double value) => value != 0 && double.IsFinite(value) && Math.ILogB(value) - 52 is var shift
        ? (long)Math.ScaleB(value, -shift) * ((Real)2).Power(shift)
        : Real.About(value);

    /// <summary>A value that no double holds exactly is rounded outward, so that rounding can only widen a span.</summary>
    private static (double Low, double High) Around(Real value)
    {
        var near = value.ToDouble();
        var (smaller, larger) = (near * (1 - Margin), near * (1 + Margin));
        return value.IsExact && Exactly(near) == value
            ? (near, near)
            : (Math.BitDecrement(Math.Min(smaller, larger)), Math.BitIncrement(Math.Max(smaller, larger)));
    }

    /// <summary>Where an operation rises or falls with each of its parts, its extremes are at the corners.</summary>
    private static (double Low, double High)? Corners(Operator op, (double Low, double High)? first, (double Low, double High)? second)
    {
        if ((first, second) is not ({ } a, { } b))
            return null;
        var isUnary = op is Operator.Negate or Operator.Floor or Operator.Ceiling or Operator.Ln or Operator.Lg or Operator.Harmonic;
        var isMonotone = op switch
        {
            Operator.Ln or Operator.Lg => a.Low > 0,
            Operator.Harmonic => a.Low >= 1,
            Operator.Divide => b.Low > 0 || b.High < 0,
            Operator.Power => a.Low > 0 || (a.Low == 0 && b.Low > 0),
            _ => isUnary || op is Operator.Add or Operator.Multiply or Operator.Min or Operator.Max,
        };
        if (!isMonotone)
            return null;

        // A run takes a double that is very near a whole number for that number, so a rounding may also go that way.
        double[] ends = op is Operator.Floor or Operator.Ceiling ? [a.Low, a.High, Real.Snapped(a.Low), Real.Snapped(a.High)] : [a.Low, a.High];
        List<(double Low, double High)> corners =
        [
            .. from x in ends
               from y in isUnary ? [x] : new[] { b.Low, b.High }
               let value = Apply(new Expr.Operation(op, isUnary ? [Expr.Of(Exactly(x))] : [Expr.Of(Exactly(x)), Expr.Of(Exactly(y))]))
               select double.IsFinite(x) && double.IsFinite(y) ? Around(value) : (value.ToDouble(), value.ToDouble()),
        ];

        // Of ∞ − ∞, 0·∞ and ∞/∞, only the first can lie beyond the other corners, and those are then infinite both ways.
        corners.RemoveAll(corner => double.IsNaN(corner.Low));
        return corners is [] ? null : (corners.Min(corner => corner.Low), corners.Max(corner => corner.High));
    }
}
