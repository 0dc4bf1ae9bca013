using System.Numerics;

namespace Ssle.Explorer;

/// <summary>
/// Solves one component exactly by Dixon's p-adic lifting. It is eliminated once, modulo a prime of 62 bits. Each solve with
/// those factors gives one more digit of every value, and enough digits determine the fractions.
/// </summary>
internal sealed class Lifting(Block block, bool transposed, Func<Residues, ulong[]> weightsModulo)
{
    private const int DigitBits = 62, Chunk = 256;
    private const double WorkPerTerm = 100;
    private readonly WeightedEdges edges = transposed ? block.In : block.Out;
    private readonly BigInteger[] weights = block.Chain.Graph.Weights.Values;
    private readonly BigInteger[] leaving = [.. block.Members.ToArray().Select(block.Chain.Graph.LeavingWeight)];
    private readonly Effort effort = block.Effort;

    private string Task => $"{block.Task} exactly";

    public (BigInteger[] Numerators, BigInteger Denominator) Solve(BigInteger[] constants)
    {
        var constantBits = constants.Max(constant => constant.GetBitLength());
        using var factors = Eliminate(constantBits, out var field);
        var (residuals, residues, digits) = (constants.ToArray(), new ulong[block.Size], new List<ulong[]>());
        for (var nextTry = (constantBits / DigitBits) + 3; ; nextTry += 1 + (nextTry / 4))
        {
            while (digits.Count < nextTry)
            {
                effort.Pulse("finding digits of the exact solution", digits.Count, null);
                ForEachMember(i => residues[i] = (ulong)((residuals[i] % field.Modulus) + field.Modulus) % field.Modulus);
                var next = factors.Solve(residues, transposed);
                ForEachMember(i => residuals[i] = (residuals[i] - Left(i, j => next[j])) / field.Modulus);
                digits.Add(next);
            }

            if (new Reconstruction(digits, field.Modulus, effort).Find(constantBits) is var (numerators, denominator)
                && Satisfy(numerators, denominator, constants))
                return (numerators, denominator);
        }
    }

    private void ForEachMember(Action<int> action) => effort.ForEach(block.Size, Chunk, action);

    /// <summary>Row i of A·x.</summary>
    private BigInteger Left(int i, Func<int, BigInteger> x)
    {
        var sum = leaving[i] * x(i);
        for (var edge = edges.Offsets[i]; edge < edges.Offsets[i + 1]; edge++)
            sum -= weights[edges.Weights[edge]] * x(edges.Ends[edge]);
        return sum;
    }

    private bool Satisfy(BigInteger[] numerators, BigInteger denominator, BigInteger[] constants)
    {
        var holds = true;
        ForEachMember(i =>
        {
            if (Left(i, j => numerators[j]) != constants[i] * denominator)
                holds = false;
        });
        return holds;
    }

    private Factors<ulong, Residues> Eliminate(long constantBits, out Residues field)
    {
        var digits = (constantBits + (2 * LikelyBits())) / DigitBits;
        effort.RequireMemory(1.5 * digits * block.Size * sizeof(ulong), Task);
        var work = (digits * (block.EdgeCount + (3.0 * block.Size)) * WorkPerTerm) + (block.Size * Reconstruction.Work(digits));
        effort.RequireWork(work, Task);
        var plan = new Dissection(block).TryPlan(effort.WorkLimit / Residues.Cost)
            ?? throw new SearchStoppedException($"{Task} would take too long");
        effort.RequireWork(work + (digits * plan.Entries * Residues.Cost), Task);

        // Any modulus serves that shares no factor with a pivot. The first fails only if a probability was made to fit it.
        for (field = new(Residues.FirstModulus); ; field = new(field.Modulus - 2))
        {
            try
            {
                return new(field, block, plan, weightsModulo(field));
            }
            catch (DivideByZeroException)
            {
                continue;
            }
        }
    }

    /// <summary>
    /// A low guess at the denominator's length. The product of the diagonal bounds it, once each row is in lowest terms, and on
    /// lattices it has about a third of those bits.
    /// </summary>
    private double LikelyBits()
    {
        double bits = 0;
        for (var member = 0; member < block.Size; member++)
        {
            effort.ObeyInterrupt();
            var common = leaving[member];
            foreach (var weight in block.Leaving(member))
                common = BigInteger.GreatestCommonDivisor(common, weights[weight]);
            bits += BigInteger.Log(leaving[member] / common, 2);
        }

        return bits / 4;
    }
}
