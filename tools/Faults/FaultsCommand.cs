using System.CommandLine;
using Ssle.Claims;
using Ssle.Model;
using Ssle.Model.Ssrk;
using Ssle.Paper;

namespace Ssle.Faults;

internal sealed class FaultsCommand : RootCommand
{
    private const int AsRecorded = 0, Surprise = 1, CannotRun = 2, Interrupted = 3;

    private readonly Argument<string[]> texts = new("TEXT") { Description = "Only the mutants whose name contains one of these (default: all)." };
    private readonly Option<bool> list = new("--list") { Description = "Show the mutants' names, and run nothing." };
    private readonly Option<int?> sample = new("--sample") { Description = "Only so many, evenly spaced among those that should be caught." };
    private readonly Option<ulong?> seed = new("--seed") { Description = "Draw the sample at random with this seed, from all mutants." };
    private readonly Option<Judge> by = new("--by") { Description = "What is to catch them (default: check)." };
    private readonly Option<bool> resume = new("--resume") { Description = "Skip the mutants that have a saved result." };
    private readonly Option<bool> everyClaim = new("--every-claim") { Description = "Go on to the claims that are about other code." };
    private readonly Option<bool> thorough = new("--thorough") { Description = "If no claim fails, go on to see whether a proof is lost." };
    private readonly Option<int?> jobs = new("--jobs") { Description = "Mutants to run at once (default: one for each core)." };
    private readonly Option<string> saved = new("--results") { Description = "Where results are saved (default: artifacts/faults.tsv)." };

    private FaultsCommand()
        : base("Mutates the paper's algorithms and constants, and shows which claim of `ssle check`, or which property test, catches each mutant.")
    {
        Arguments.Add(texts);
        foreach (var option in new Option[] { list, sample, seed, by, resume, everyClaim, thorough, jobs, saved })
            Options.Add(option);
        SetAction((parsed, cancellation) => Task.Run(() => Guarded(parsed, cancellation), CancellationToken.None));
    }

    private enum Judge
    {
        Check,
        Properties,
        Both,
    }

    public static Task<int> Run(string[] arguments) => new FaultsCommand().Parse(arguments).InvokeAsync();

    private static int? Positive(ParseResult parsed, Option<int?> option) =>
        parsed.GetValue(option) is var value && value < 1 ? throw new ToolException($"{option.Name} must be at least 1, not {value}.") : value;

    private int Guarded(ParseResult parsed, CancellationToken cancellation)
    {
        try
        {
            return Run(parsed, cancellation);
        }
        catch (Exception error) when (error.GetBaseException() is ToolException or IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine(error.GetBaseException().Message);
            return CannotRun;
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            Console.Error.WriteLine("Interrupted. --resume goes on from here.");
            return Interrupted;
        }
    }

    private int Run(ParseResult parsed, CancellationToken cancellation)
    {
        var (model, recorded) = (new ModelSource(), Results.Recorded());
        var mutants = Select(parsed, Catalogue.Of(model), recorded);
        if (parsed.GetValue(list))
        {
            mutants.ForEach(mutant => Console.WriteLine(mutant.Name));
            return AsRecorded;
        }

        var (judge, path) = (parsed.GetValue(by), parsed.GetValue(saved) ?? Checkout.PathOf("artifacts/faults.tsv"));
        if (judge == Judge.Properties)
        {
            Console.WriteLine($"\nCaught by tests/Properties: {ByProperties().Count(result => result.IsCaught)} of {mutants.Count}.");
            return AsRecorded;
        }

        if (new CheckContext().SolverNote is not null)
            throw new ToolException("The campaign needs z3 on the PATH, since some mutants are refuted only by the solver.");

        var checks = Judged(mutants, path);
        var isAsRecorded = Score.Summarize(checks, recorded.All);
        return (judge == Judge.Check || Score.Compare([.. checks.Zip(ByProperties())])) && isAsRecorded ? AsRecorded : Surprise;

        Result[] ByProperties() =>
            Judged(mutants.ConvertAll(PropertyTests.Facing), Path.ChangeExtension(path, $"properties{Path.GetExtension(path)}"));

        Result[] Judged(List<Mutant> all, string file)
        {
            Results results = new(file);
            var open = parsed.GetValue(resume) ? all.FindAll(mutant => results.Of(mutant) is null) : all;
            Console.WriteLine($"Running {open.Count} of {all.Count} mutants.");
            new Campaign(model, cancellation).Run(open, Positive(parsed, jobs) ?? Environment.ProcessorCount, result =>
            {
                results.Add(result);
                Score.Print(result);
            });
            return [.. all.Select(mutant => results.Of(mutant)!)];
        }
    }

    private List<Mutant> Select(ParseResult parsed, IReadOnlyList<Mutant> all, Results recorded)
    {
        var wanted = parsed.GetValue(texts) ?? [];
        if (Array.Find(wanted, text => !all.Any(mutant => Matches(mutant, text))) is { } stray)
            throw new ToolException($"There is no option '{stray}', and no mutant's name contains it. --list shows the names.");
        List<Mutant> chosen = [.. all.Where(mutant => wanted.Length == 0 || wanted.Any(text => Matches(mutant, text)))];
        if (parsed.GetValue(seed) is { } drawn)
        {
            // They run in the order drawn, so the results of an interrupted campaign are a random sample too.
            var coin = new SeededCoin(drawn, 0);
            chosen = [.. chosen.OrderBy(_ => coin.Below(long.MaxValue)).Take(Positive(parsed, sample) ?? chosen.Count)];
        }
        else if (Positive(parsed, sample) is { } size)
        {
            var among = chosen.FindAll(mutant => recorded.Of(mutant) is { IsCaught: true });
            size = Math.Min(size, among.Count);
            chosen = [.. Enumerable.Range(1, size).Select(place => among[(place * among.Count / size) - 1])];
        }

        var others = parsed.GetValue(everyClaim) ? SudoPaper.Claims(Repairs.All).Select(claim => claim.Id).Except(["lemma-5", "conjecture-1"]) : [];
        return chosen.ConvertAll(mutant =>
        {
            string[] checks = [.. mutant.Checks.Union(Catalogue.ChecksOf([.. others]))];
            var proofs = parsed.GetValue(thorough) ? checks.Select(Worker.ClaimOf) : [];
            return mutant with { Checks = [.. checks.Union(proofs).OrderBy(check => !IsKnownToCatch(mutant, check))] };
        });

        bool IsKnownToCatch(Mutant mutant, string check) => recorded.Of(mutant) is { IsCaught: true } before && before.Check == check;

        static bool Matches(Mutant mutant, string text) => mutant.Name.Contains(text.Trim(), StringComparison.OrdinalIgnoreCase);
    }
}
