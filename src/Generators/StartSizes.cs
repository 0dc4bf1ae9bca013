using System.Collections.Concurrent;
using Ssle.Model;

namespace Ssle.Generators;

/// <summary>A protocol's problem at each size where its start exists. Each is kept, so that the guards try it only once.</summary>
internal sealed class StartSizes<TState>(Func<int, Problem<TState>> create, int leastN, int mostN)
    where TState : notnull
{
    private const int MostSizesTried = 4096;

    private readonly ConcurrentDictionary<int, (Problem<TState>? Problem, InputException? Lack)> known = [];

    /// <summary>The problem at a size that is known to have the start.</summary>
    public Problem<TState> this[int n] => At(n).Problem!;

    /// <summary>The problem at n, or else at the nearest size that has the start.</summary>
    public Problem<TState> Nearest(int n)
    {
        var (least, most) = (Math.Max(leastN, n - MostSizesTried), Math.Min(mostN, n + MostSizesTried));
        var outward = Enumerable.Range(0, MostSizesTried + 1).SelectMany(distance => new[] { n - distance, n + distance });
        return First(outward) ?? throw (least == most
            ? At(n).Lack!
            : new InputException($"The start exists at no n from {least} to {most}. At n = {n}: {At(n).Lack!.Message}", At(n).Lack));
    }

    /// <summary>Problems with fewer agents: far fewer first, and the next few sizes last.</summary>
    public IEnumerable<Problem<TState>> Below(int n) =>
        Enumerable.Range(2, 22).Reverse().Select(bits => 1 << bits).Where(gap => gap < n - leastN).Prepend(n - leastN).Concat([3, 2, 1])
            .Where(gap => gap > 0)
            .Select(gap => First(Enumerable.Range(gap, MostSizesTried).Select(fewer => n - fewer)))
            .OfType<Problem<TState>>()
            .Distinct();

    private Problem<TState>? First(IEnumerable<int> sizes) =>
        sizes.Where(n => n >= leastN && n <= mostN).Select(n => At(n).Problem).FirstOrDefault(problem => problem is not null);

    private (Problem<TState>? Problem, InputException? Lack) At(int n) => known.GetOrAdd(n, _ =>
    {
        try
        {
            var problem = create(n);
            problem.Vet();
            Corners.Sample(problem, new SeededCoin(0, 0));
            return (problem, null);
        }
        catch (InputException error) when (error.InnerException is UndefinedStart)
        {
            return (null, error);
        }
    });
}
