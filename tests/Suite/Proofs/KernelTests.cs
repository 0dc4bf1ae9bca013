using System.Reflection;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Ssle.Claims;
using Ssle.Model;
using Ssle.Prover;
using Ssle.Tests.StageProofs;

namespace Ssle.Tests.Proofs;

/// <summary>Only the kernel makes a theorem, and only a theorem makes a verdict proved.</summary>
public class KernelTests
{
    private const string Duel = "L, L -> L, F\nstart: L = n\ngoal: L = 1";

    [Fact]
    [Trait("Time", "long")]
    public void The_kernel_compiles_with_nothing_but_the_model_and_what_the_engines_share()
    {
        Assert.Empty(Errors(Kernel()));
        Assert.NotEmpty(Errors([.. Kernel(), "namespace Ssle.Prover; class Leak { object Of() => Coverage.Everywhere; }"]));
    }

    [Fact]
    public void Nothing_outside_the_kernel_can_make_a_theorem()
    {
        Assert.All(typeof(Theorem).GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic),
            one => Assert.True(one.IsPrivate));
        Assert.All(typeof(Theorem).GetProperties(BindingFlags.Instance | BindingFlags.NonPublic),
            one => Assert.True(one.SetMethod?.IsPrivate != false));
        Assert.Equal(Kernel().Count(IsAPart), Sources("src").Count(IsAPart));

        static bool IsAPart(string text) => text.Contains("partial class Theorem\n");
    }

    [SkippableFact]
    public void Only_a_theorem_makes_evidence_that_proves()
    {
        Evidence sampled = new(Verdict.Supported, "sampling", "It seems so.", "n = 8");
        Assert.Throws<InputException>(() => new Evidence(Verdict.Proved, "solver", "It is so.", "every n"));
        Assert.Throws<InputException>(() => sampled with { Verdict = Verdict.Proved });
        Assert.Throws<InputException>(() => new Claim("c", "", "", _ => new(Verdict.Proved, [sampled])).Check());

        var proved = Evidence.Proved(Subject.File(Duel).Decide().Theorem!, "One leader is left.", "from all leaders");
        Assert.Equal((Verdict.Proved, "every n ≥ 2; from all leaders"),
            (new Claim("c", "", "", _ => ClaimResult.Weakest(proved)).Check().Verdict, proved.Scope));
    }

    [SkippableFact]
    public void A_proof_of_something_else_makes_no_theorem()
    {
        var result = Subject.File(Duel).Decide();
        var (table, proof) = (((OfCounts)result.Theorem!.Conclusion).Table, result.Cases.Single().Proof);
        Assert.Equal(2, Theorem.ByStages(table, [proof], 2, 0, Subject.Z3, default).LeastN);

        StageProof[][] others =
            [[], [proof with { Conjecture = proof.Conjecture with { LeastN = 3 } }], [Subject.File(Duel, "goal=L >= 1").Decide().Cases[0].Proof]];
        Assert.All(others, proofs => Assert.Throws<InvalidProofException>(() => Theorem.ByStages(table, proofs, 2, 0, Subject.Z3, default)));

        var timed = Subject.File(Duel).Timed();
        var late = timed.TimedCases.Single().Proof is var whole ? whole with { Conjecture = whole.Conjecture with { LeastN = 3 } } : null!;
        Assert.Throws<InvalidProofException>(() => timed.Theorem!.Timed([late], default));
    }

    [SkippableTheory]
    [InlineData(3, false, true)]
    [InlineData(0, false, false)]
    [InlineData(3, true, false)]
    public void An_assumption_covers_a_claim_only_if_it_is_shown_at_every_size(int top, bool dependsOnN, bool covers)
    {
        var family = dependsOnN
            ? ProblemFamily.Of(n => new Climbing(n, TopAt(n), Misstep.None))
            : ProblemFamily.Of(n => new Climbing(n, top, Misstep.None));
        var theorem = EverySize.Prove(family, Subject.Z3, new() { MaxStates = 100 }).Theorem;
        Assert.Equal(covers, theorem?.Covers(2, long.MaxValue, default) == true);
        Assert.Equal(top > 0, theorem?.Covers(2, 1_000, default) == true);
        Assert.Equal(covers, theorem?.Covers(12_000, 13_000, default) == true);

        static int TopAt(int n) => n == 12_345 ? 0 : 3;
    }

    private static List<string> Kernel() => Sources("src/Prover/Kernel");

    private static List<string> Sources(string folder) =>
    [
        .. from file in Directory.EnumerateFiles(Checkout.PathOf(folder), "*.cs", SearchOption.AllDirectories)
           where !file.Replace('\\', '/').Contains("/obj/")
           select File.ReadAllText(file),
    ];

    private static IEnumerable<string> Errors(List<string> texts)
    {
        const string Usings = "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;"
            + "global using System.Threading; global using System.Threading.Tasks;";
        var framework =
            Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System.*.dll").Where(path => !path.Contains("Native"));
        var alone = CSharpCompilation.Create(
            typeof(Theorem).Assembly.GetName().Name,
            texts.Append(Usings).Select(text => CSharpSyntaxTree.ParseText(text)),
            framework.Concat([typeof(Coin).Assembly.Location, typeof(Verdict).Assembly.Location])
                .Select(path => MetadataReference.CreateFromFile(path)),
            new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable));

        // The bodies of regular expressions are written by a generator, which does not run here.
        var all = alone.GetDeclarationDiagnostics().Concat(alone.GetMethodBodyDiagnostics());
        return all.Where(one => one is { Severity: DiagnosticSeverity.Error, Id: not "CS8795" }).Select(one => one.ToString());
    }
}
