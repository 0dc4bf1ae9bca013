using FsCheck;
using FsCheck.Fluent;
using Ssle.Model;

namespace Ssle.Generators;

/// <summary>Generators that draw with a coin, so that they can use the model's own samplers. FsCheck's seed decides the coin's.</summary>
internal static class Drawing
{
    /// <summary>A generator that builds its value with a coin, given FsCheck's size.</summary>
    public static Gen<T> Building<T>(Func<Coin, int, T> build) =>
        Gen.Sized(size =>
            from seed in Gen.Choose(0, int.MaxValue - 1)
            from stream in Gen.Choose(0, int.MaxValue - 1)
            select build(new SeededCoin((ulong)seed, stream), size));

    public static int Between(this Coin coin, int least, int most) => least + (int)coin.Below(most - least + 1);

    public static T OneOf<T>(this Coin coin, params IReadOnlyList<T> items) => items[(int)coin.Below(items.Count)];

    public static T[] Shuffled<T>(this Coin coin, IEnumerable<T> items) => coin.Shuffle<T>([.. items]);
}
