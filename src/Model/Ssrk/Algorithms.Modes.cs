namespace Ssle.Model.Ssrk;

// What a change of mode does: Note 2 and Table 3.
public sealed partial class Algorithms<TNum, TSet>
{
    internal void SwitchMode(ref Agent<TNum, TSet> a, long mode)
    {
        if (a.Mode == mode)
            return;
        if (a.Mode == Mode.R && a.Rank == None) // Note 2
            a.Rank = 1;
        a.Mode = mode;
        Initialize(ref a, mode);
    }

    private void Initialize(ref Agent<TNum, TSet> a, long mode)
    {
        switch (mode)
        {
            case Mode.F:
                a.Target = 1;
                a.Parity = c.T1 % 2;
                if (With(Repairs.ClearGroup))
                    a.GroupSlot = a.GroupBit = a.Infectivity = 0;
                break;
            case Mode.D:
                a.Det = 0;
                a.List = TSet.Empty;
                a.Susp = 0;
                break;
            case Mode.R:
                a.Index = 0;
                a.Rank = a.Leader == 1 ? 1 : None;
                a.Nonce = 0;
                a.Parity = c.T35 % 2;
                if (With(Repairs.ClearCandidate))
                    a.Cand = 0;
                break;
        }
    }
}
