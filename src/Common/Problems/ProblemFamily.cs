namespace Ssle.Model;

/// <summary>One question at every size: a protocol with its options, a start and a goal, but no n.</summary>
public sealed class ProblemFamily
{
    /// <summary>A search for a counterexample goes through the sizes one by one up to here.</summary>
    private const int MostInARow = 1_000;

    /// <summary>Where to look for a start that has no small size, such as A = 5000, B = rest. They have many divisors.</summary>
    private static readonly int[] Large = [5_040, 55_440, 720_720, 7_207_200];

    private readonly Lock making = new();
    private readonly Lazy<int?> only;

    internal ProblemFamily(ProtocolDefinition definition, Request request) => (Definition, Request, only) = (definition, request, new(FixedSize));

    internal ProtocolDefinition Definition { get; }

    internal Request Request { get; }

    /// <summary>The one size of a start such as A=3, B=2.</summary>
    internal int? Only => only.Value;

    /// <summary>The problem at the first size that has one, for its name and its wording.</summary>
    /// <exception cref="InputException">The request is bad, or its start is defined at none of the sizes tried.</exception>
    internal Problem Sample => field ??= FirstVetted();

    internal IEnumerable<int> InARow => Only is { } n ? [n] : Enumerable.Range(2, MostInARow - 1);

    /// <summary>Everything in force but n. An option of a file that depends on n is given as its formula.</summary>
    internal IEnumerable<Parameter> Parameters =>
        from one in Sample.Parameters
        where one.Name != "n"
        select Definition.Names?.Invoke(Request).FirstOrDefault(named => named.Name == one.Name && !Request.Common.Contains(one.Name))
            is { Uses: not Uses.Nothing } varying ? one with { Value = $"{varying.Definition}" } : one;

    /// <summary>Those that are not about one size alone.</summary>
    internal IEnumerable<string> Notices =>
        field ??= [.. Sample.Notices.Intersect((InARow.Reverse().Select(n => IfAccepted(n)).OfType<Problem>().FirstOrDefault() ?? Sample).Notices)];

    /// <summary>The question about a protocol in C#.</summary>
    /// <param name="create">Makes the protocol for a number of agents.</param>
    /// <param name="start">The name of a start, or null for the protocol's first.</param>
    /// <param name="goal">The name of a goal, or null for the protocol's own.</param>
    public static ProblemFamily Of<TState>(Func<int, Protocol<TState>> create, string? start = null, string? goal = null)
        where TState : notnull =>
        (ProtocolDefinition.Of("the protocol", "", request => create(request.N)) with { Creator = create }).Asking(start, goal);

    /// <summary>The problem for a number of agents, as the explorer and the simulator take it.</summary>
    /// <exception cref="InputException">The protocol refuses this size, or its start has no configuration there.</exception>
    public Problem At(long n)
    {
        // A proof and the search beside it both come here.
        lock (making)
        {
            var problem = Definition.Create(n > Limits.MostAgents ? Request.At(n) with { Purpose = Purpose.Simulate } : Request.At(n));
            return problem.LongN == n
                ? problem
                : throw new InputException($"{problem.ProtocolName} was asked for n = {n}, but made a population of {problem.LongN}.");
        }
    }

    /// <summary>The family with one more option, unless its value is null.</summary>
    internal ProblemFamily With(string option, string? value) =>
        value is null ? this : new(Definition, Request with { Options = new Dictionary<string, string>(Request.Options) { [option] = value } });

    /// <summary>The result of some work on one size, or null if that finds the start undefined.</summary>
    internal static T? IfDefined<T>(Func<T?> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (InputException error) when (error.InnerException is UndefinedStart)
        {
            return null;
        }
    }

    /// <summary>Null if the start is not defined at this size. For some starts, only a search finds that out.</summary>
    internal Problem? IfDefined(int n) => IfDefined(() => At(n));

    /// <summary>Null if the size is refused for any reason.</summary>
    internal Problem? IfAccepted(long n)
    {
        try
        {
            return At(n);
        }
        catch (Exception error) when (error is InputException or OverflowException)
        {
            return null;
        }
    }

    private Problem FirstVetted() =>
        InARow.Concat(Large).Select(n => IfDefined(() => Vetted(IfAccepted(n)))).OfType<Problem>().FirstOrDefault()
        // This throws, and says what is wrong.
        ?? Vetted(At(InARow.First()))!;

    private static Problem? Vetted(Problem? problem)
    {
        problem?.Vet();
        return problem;
    }

    private int? FixedSize()
    {
        try
        {
            return Definition.Create(Request).N;
        }
        catch (InputException)
        {
            // Either it needs an n, or the same error comes again with one.
            return null;
        }
    }
}
