using System.Diagnostics;

namespace Ssle.Model;

/// <summary>The meaning of a formula. A value that does not exist, such as 1/0 or ln 0, is an error that names its place.</summary>
/// <param name="leaf">The value of n, an option, a variable, a local or an aggregate.</param>
/// <param name="isLenient">Lets such a value be infinite or NaN instead, as a bound may be at a small n.</param>
internal sealed class Evaluation(Func<Expr, Real> leaf, bool isLenient = false)
{
    /// <summary>For formulas in n alone.</summary>
    public static Evaluation At(long n) => new(expr => expr is Expr.Size ? n : throw new UnreachableException());

    /// <summary>Any operation but those that stop early or draw a coin. One of a single part ignores <paramref name="b"/>.</summary>
    public static Real Apply(Expr.Operation operation, Real a, Real b) =>
        Unchecked(operation.Op, a, b) is { IsFinite: true } value ? value : throw Undefined(operation, a, b);

    public static InputException Undefined(Expr.Operation operation, Real a, Real b)
    {
        var error = operation.At.Error($"'{operation}' " + operation.Op switch
        {
            Operator.Divide or Operator.Mod when b.Sign == 0 => "divides by 0",
            Operator.Power when a.Sign == 0 => "divides by 0",
            Operator.Ln or Operator.Lg or Operator.Harmonic => $"is not defined for {a}",
            Operator.Power when a.Sign < 0 && b.Whole is null => $"takes a root of {a}",
            _ => "overflows",
        });
        return operation.IsConstant ? error : UserCode.Fault(error.Message);
    }

    public bool Holds(Expr condition) => Of(condition).Sign != 0;

    public Real Of(Expr expr)
    {
        switch (expr)
        {
            case Expr.Literal literal:
                return literal.Value;
            case Expr.Named named:
                return Of(named.Definition);
            case Expr.Operation(Operator.And, var parts):
                return Array.TrueForAll(parts, Holds) ? 1 : 0;
            case Expr.Operation(Operator.Or, var parts):
                return Array.Exists(parts, Holds) ? 1 : 0;
            case Expr.Operation(var op, var parts) operation:
                var value = Of(parts[0]);
                if (parts.Length == 1)
                    return Step(value, value);
                for (var i = 1; i < parts.Length; i++)
                    value = Step(value, Of(parts[i]));
                return value;

                Real Step(Real a, Real b) => isLenient ? Unchecked(op, a, b) : Apply(operation, a, b);
            default:
                return leaf(expr);
        }
    }

    private static Real Unchecked(Operator op, Real a, Real b) => op switch
    {
        Operator.Add => a + b,
        Operator.Negate => -a,
        Operator.Multiply => a * b,
        Operator.Divide => a / b,
        Operator.Mod => a - (b * (a / b).Floor()),
        Operator.Power => a.Power(b),
        Operator.Min or Operator.Max when double.IsNaN(a.ToDouble()) || double.IsNaN(b.ToDouble()) => a + b,
        Operator.Min => a <= b ? a : b,
        Operator.Max => a >= b ? a : b,
        Operator.Abs => a.Sign < 0 ? -a : a,
        Operator.Floor => a.Floor(),
        Operator.Ceiling => -(-a).Floor(),
        Operator.Ln => a.Ln(),
        Operator.Lg => a.Lg(),
        Operator.Harmonic => a.Harmonic(),
        Operator.Equal => a.CompareTo(b) == 0 ? 1 : 0,
        Operator.Less => a < b ? 1 : 0,
        Operator.AtMost => a <= b ? 1 : 0,
        Operator.Not => a.Sign == 0 ? 1 : 0,
        _ => throw new UnreachableException(),
    };
}
