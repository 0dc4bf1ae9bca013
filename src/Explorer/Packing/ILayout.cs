namespace Ssle.Explorer;

/// <summary>A one-to-one packing of multisets of state numbers into words. Layouts are structs, so that their calls inline.</summary>
internal unsafe interface ILayout
{
    int Words { get; }

    /// <summary>How many agent states it can tell apart.</summary>
    int Capacity { get; }

    /// <summary>A word that is no key, to mark free slots.</summary>
    ulong Blank { get; }

    bool ListsAgents { get; }

    /// <summary>Packs a census whose states may be in any order, and may repeat.</summary>
    void Pack(in Census census, ulong* key);

    void Unpack(ulong* key, ref Census census);

    /// <summary>The key after one agent of entry <paramref name="i"/> of the key's census takes a new state.</summary>
    void Replace(ulong* key, in Census census, int i, int state, ulong* result);

    /// <summary>The same for two agents, of entries <paramref name="i"/> ≤ <paramref name="j"/>.</summary>
    void Replace(ulong* key, in Census census, int i, int stateI, int j, int stateJ, ulong* result);
}
