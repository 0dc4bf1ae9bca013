using FsCheck;
using FsCheck.Fluent;
using Ssle.Model;

namespace Ssle.Generators;

/// <summary>FsCheck generators and shrinkers for any protocol.</summary>
public static class Scenarios
{
    /// <summary>A schedule is held whole, at 12 bytes a step.</summary>
    private const int MostStepsGiven = 100_000_000;

    /// <summary>
    /// Runs from one of a protocol's starts, with between <paramref name="leastN"/> and <paramref name="mostN"/> agents. Many begin
    /// in an extreme configuration of the start, half of the schedules starve or favour a few agents, and most last until two given
    /// agents have met about six times. Sizes at which the start does not exist are passed over.
    /// </summary>
    /// <param name="create">Makes the protocol for a number of agents.</param>
    /// <param name="leastN">The fewest agents.</param>
    /// <param name="mostN">The most agents.</param>
    /// <param name="start">The name of a start, such as <c>any</c>; null for the protocol's default.</param>
    /// <returns>A generator with its shrinker. A shrunk scenario still begins in the start.</returns>
    public static Arbitrary<Scenario<TState>> Of<TState>(Func<int, Protocol<TState>> create, int leastN = 2, int mostN = 64, string? start = null)
        where TState : notnull => From(n => ProblemOf(create(n), start), leastN, mostN);

    /// <summary>The same starts, each with a schedule of a given length.</summary>
    /// <param name="runs">A generator of scenarios. Its shrinker is kept.</param>
    /// <param name="steps">The number of steps for a number of agents.</param>
    public static Arbitrary<Scenario<TState>> Lasting<TState>(this Arbitrary<Scenario<TState>> runs, Func<int, int> steps)
        where TState : notnull
    {
        return Arb.From(runs.Generator.SelectMany(run => Drawing.Building((coin, _) => Rescheduled(run, coin))), runs.Shrinker);

        Scenario<TState> Rescheduled(Scenario<TState> run, Coin coin)
        {
            var (n, length) = (run.Protocol.N, steps(run.Protocol.N));
            return length is >= 0 and <= MostStepsGiven
                ? run with { Schedule = Schedulers.Any(coin, n, length) }
                : throw new InputException($"A run must last from 0 to {MostStepsGiven:N0} steps, not {length:N0} at n = {n}.");
        }
    }

    /// <summary>Runs from the start of a problem that can be made at any size.</summary>
    internal static Arbitrary<Scenario<TState>> From<TState>(Func<int, Problem<TState>> create, int leastN, int mostN)
        where TState : notnull
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(leastN, mostN);
        StartSizes<TState> sizes = new(create, leastN, mostN);
        return Shrinking.Arbitrary(
            Drawing.Building(Build),
            run => [sizes.Below(run.Protocol.N).SelectMany(smaller => Shrinking.FewerAgents(run, smaller)), Shrinking.EarlierStates(run)],
            run => sizes[run.Protocol.N].Start.Contains([.. run.Start]));

        Scenario<TState> Build(Coin coin, int size)
        {
            var problem = sizes.Nearest(Population(coin, size, leastN, mostN));
            var agents = coin.Chance(2, 3) ? Corners.Draw(problem, coin) : Corners.Sample(problem, coin);
            return new(problem.Protocol, agents, Schedulers.Any(coin, problem.N, Schedulers.Length(coin, problem.N)));
        }
    }

    /// <summary>Grows with FsCheck's size, which runs to 100, and is the largest allowed now and then.</summary>
    internal static int Population(Coin coin, int size, int least, int most) =>
        size >= 50 && coin.Chance(1, 8) ? most : coin.Between(least, least + (int)((long)(most - least) * Math.Clamp(size, 0, 100) / 100));

    /// <summary>A protocol may list a start at only some sizes.</summary>
    private static Problem<TState> ProblemOf<TState>(Protocol<TState> protocol, string? start)
        where TState : notnull
    {
        try
        {
            return protocol.Problem(start);
        }
        catch (InputException error) when (start is not null && !IsListed(start.Trim()))
        {
            throw new InputException(error.Message, new UndefinedStart());
        }

        bool IsListed(string name) =>
            protocol.NamedStarts.Select(one => one.Name).Append(Starts.AnyName).Contains(name, StringComparer.OrdinalIgnoreCase);
    }
}
