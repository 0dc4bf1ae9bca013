using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Ssle.Explorer;

/// <summary>An unpacked configuration: the numbers of the agent states in it, ascending, and how many agents have each.</summary>
internal unsafe struct Census
{
    /// <summary>How far past the agents a layout may read, a whole vector at a time.</summary>
    private const int Overhang = 8;

    public int Length;
    public int* States;
    public int* Counts;

    /// <summary>For layouts that list agents: each agent's state, then int.MaxValue.</summary>
    public int* Agents;

    /// <summary>For layouts that list agents: where in <see cref="Agents"/> each state begins.</summary>
    public int* Firsts;

    /// <summary>Room for a layout to sort agents in.</summary>
    public int* Spare;

    public Census(Scratch scratch, int mostStates, int listedAgents)
    {
        States = scratch.Take<int>(mostStates + 1);
        Counts = scratch.Take<int>(mostStates + 1);
        Firsts = scratch.Take<int>(mostStates + 1);
        Agents = scratch.Take<int>(listedAgents + Overhang);
        Spare = scratch.Take<int>(listedAgents);
        new Span<int>(Agents, listedAgents + Overhang).Fill(int.MaxValue);
    }

    /// <summary>Takes in the next agent of an ascending list, with no branch. Call <see cref="CountListed"/> after the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int List(int agent, int state, int previous, int length)
    {
        Agents[agent] = state;
        States[length] = state;
        Firsts[length] = agent;
        return length + (state != previous ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CountListed(int agents, int length)
    {
        Length = length;
        Firsts[length] = agents;
        for (var i = 0; i < length; i++)
            Counts[i] = Firsts[i + 1] - Firsts[i];
    }

    /// <summary>Where a state belongs in the list of <paramref name="n"/> agents, once an agent of entry i has left it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int PlaceOf(int state, int n, int i)
    {
        var below = Below(Agents, state);
        for (var agent = Vector256<int>.Count; agent < n; agent += Vector256<int>.Count)
            below += Below(Agents + agent, state);
        return below - (States[i] < state ? 1 : 0);
    }

    /// <summary>The same for two states, <paramref name="first"/> ≤ <paramref name="second"/>, put in one after the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly (int, int) PlacesOf(int first, int second, int n, int i, int j) =>
        (PlaceOf(first, n, i) - (States[j] < first ? 1 : 0), PlaceOf(second, n, i) - (States[j] < second ? 1 : 0) + (first < second ? 1 : 0));

    /// <summary>Lists the agents in <see cref="Spare"/>, ascending. An insertion sort, since they nearly are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void SortIntoSpare()
    {
        for (int i = 0, listed = 0; i < Length; i++)
        {
            for (var left = Counts[i]; left > 0; left--)
            {
                var hole = listed++;
                for (; hole > 0 && Spare[hole - 1] > States[i]; hole--)
                    Spare[hole] = Spare[hole - 1];
                Spare[hole] = States[i];
            }
        }
    }

    public readonly (int State, int Count)[] ToArray()
    {
        var entries = new (int, int)[Length];
        for (var i = 0; i < Length; i++)
            entries[i] = (States[i], Counts[i]);
        return entries;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Below(int* agents, int state) =>
        BitOperations.PopCount(Vector256.LessThan(Vector256.Load(agents), Vector256.Create(state)).ExtractMostSignificantBits());
}
