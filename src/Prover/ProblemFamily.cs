using Ssle.Model;

namespace Ssle.Prover;

/// <summary>One question at every size: the problem for each n at which its start is defined.</summary>
internal sealed class ProblemFamily
{
    /// <summary>The search for a counterexample goes through the sizes one by one up to here.</summary>
    public const int MostInARow = 1_000;

    /// <summary>Where to look for a start that has no small size, such as A = 5000, B = rest. They have many divisors.</summary>
    private static readonly int[] Large = [5_040, 55_440, 720_720, 7_207_200];

    private readonly ProtocolDefinition definition;
    private readonly Request request;

    /// <exception cref="InputException">The request is bad, or its start is defined at none of the sizes tried.</exception>
    public ProblemFamily(ProtocolDefinition definition, Request request)
    {
        (this.definition, this.request) = (definition, request);
        Only = Fixed()?.N;
        Sample = InARow.Concat(Large).Select(n => IfDefined(() => Vetted(n))).OfType<Problem>().FirstOrDefault()
            // This throws, and says what is wrong with the start.
            ?? Vetted(InARow.First());
    }

    /// <summary>The one size of a start such as A=3, B=2.</summary>
    public int? Only { get; }

    /// <summary>The problem at some size, for its name and its wording.</summary>
    public Problem Sample { get; }

    public IEnumerable<int> InARow => Only is { } n ? [n] : Enumerable.Range(2, MostInARow - 1);

    /// <summary>Everything in force but n.</summary>
    public IEnumerable<Parameter> Parameters => Sample.Parameters.Where(one => one.Name != "n");

    /// <summary>Those that are not about one size alone.</summary>
    public IEnumerable<string> Notices => field ??= [.. Sample.Notices.Intersect(Last.Notices)];

    /// <summary>The problem at the largest size of the row that has a start.</summary>
    public Problem Last => field ??= InARow.Reverse().Select(At).OfType<Problem>().FirstOrDefault() ?? Sample;

    /// <summary>The result of some work on one size, or null if that finds the start undefined.</summary>
    public static T? IfDefined<T>(Func<T?> work)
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

    public Problem Create(int n) =>
        definition.Create(request with { Options = new Dictionary<string, string>(request.Options) { ["n"] = $"{n}" } });

    /// <summary>Null if the start is not defined at this size. For some starts, only a search finds that out.</summary>
    public Problem? At(int n) => IfDefined(() => Create(n));

    /// <exception cref="NoCountFormException">The protocol may depend on n, or the question is not linear.</exception>
    public CountForm CountForm() =>
        definition.CountForm?.Invoke(request)
        ?? Sample.Accept(new CodeForm(definition.Creator ?? throw new NoCountFormException("the protocol may depend on n"), At));

    private Problem Vetted(int n)
    {
        var problem = Create(n);
        problem.Vet();
        return problem;
    }

    private Problem? Fixed()
    {
        try
        {
            return definition.Create(request);
        }
        catch (InputException)
        {
            // Either it needs an n, or the same error comes again with one.
            return null;
        }
    }
}
