using System.Runtime.CompilerServices;

namespace Ssle.Model.Ssrk;

// Algorithm 1, lines 1 to 7, and the roles of Section 4. Roles overlap: a king that lists its own rank is a vassal too.
public sealed partial class Algorithms<TNum, TSet>
{
    /// <summary>In mode D, and of the rank that it targets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsKing(in Agent<TNum, TSet> a) => a.Mode == Mode.D && a.Rank == a.Target;

    /// <summary>In mode D, with its own rank in its list.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsVassal(in Agent<TNum, TSet> a) => a.Mode == Mode.D && a.List.Contains(a.Rank);

    /// <summary>In mode D, no king, of a rank in R_name, with an empty list and no suspicion.</summary>
    public bool IsRonin(in Agent<TNum, TSet> a) =>
        a.Mode == Mode.D && !IsKing(a) && a.Rank >= 1 && a.Rank <= c.Names && a.List.IsEmpty && a.Susp == 0;

    /// <summary>In mode D, and none of the other three.</summary>
    internal bool IsCommoner(in Agent<TNum, TSet> a) => a.Mode == Mode.D && !IsKing(a) && !IsVassal(a) && !IsRonin(a);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Detect(ref Agent<TNum, TSet> u, ref Agent<TNum, TSet> v)
    {
        if (IsKing(u) && IsRonin(v) && !u.List.Contains(v.Rank) && u.List.Count < c.MaxVassals) // 1
        {
            Line(2); v.List = u.List = u.List.With(v.Rank);
        }
        else if (IsKing(u) && IsVassal(v) && !v.List.IsSubsetOf(u.List)) // 3
        {
            Line(4); v.Susp = 1;
        }
        else if (IsVassal(u) && IsVassal(v) && u.List.IsSubsetOf(v.List)) // 5
        {
            Line(6); v.Susp = TNum.Max(u.Susp, v.Susp);
        }

        Line(7);
        if (u.Rank == v.Rank)
            v.Det = 1;
        else if (IsKing(v) && IsVassal(u) && u.List.IsSubsetOf(v.List))
            v.Det = TNum.Max(u.Susp, v.Det);
        else
            v.Det = TNum.Max(u.Det, v.Det);
    }
}
