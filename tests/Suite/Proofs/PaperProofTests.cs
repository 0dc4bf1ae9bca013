using Ssle.Claims;
using Ssle.Model;
using Ssle.Model.Ssrk;
using Ssle.Paper;
using Ssle.Prover;

namespace Ssle.Tests.Proofs;

public class PaperProofTests
{
    private static readonly (string Claim, Verdict Printed, Verdict Repaired)[] Expected =
    [
        ("closure", Verdict.Refuted, Verdict.Proved),
        ("no false positive", Verdict.Proved, Verdict.Proved),
        ("who may write", Verdict.Proved, Verdict.Proved),
        ("domains", Verdict.Proved, Verdict.Proved),
        ("no last rank", Verdict.Proved, Verdict.Refuted),
        ("clock layer", Verdict.Proved, Verdict.Proved),
        ("dead variables", Verdict.Proved, Verdict.Proved),
        ("honest groups", Verdict.Refuted, Verdict.Proved),
    ];

    public static TheoryData<string, Repairs, Verdict> Cases
    {
        get
        {
            TheoryData<string, Repairs, Verdict> cases = [];
            foreach (var (claim, printed, repaired) in Expected)
            {
                cases.Add(claim, Repairs.None, printed);
                cases.Add(claim, Repairs.All, repaired);
            }

            return cases;
        }
    }

    [SkippableTheory]
    [MemberData(nameof(Cases))]
    [Trait("Time", "long")]
    public void Z3_decides_each_claim_and_rejects_its_control(string claim, Repairs repairs, Verdict expected)
    {
        var evidence = Evidence("z3", claim, repairs);
        Assert.True(evidence.Verdict == expected, $"{evidence.Verdict}: {evidence.Finding}");
        Assert.NotNull(evidence.Control);
    }

    [SkippableFact]
    [Trait("Time", "long")]
    public void Cvc5_proves_every_saved_obligation_that_z3_proves()
    {
        var cvc5 = Solvers.Require("cvc5");
        foreach (var (claim, _, _) in Expected)
        {
            Evidence("z3", claim, Repairs.None);
            Evidence("z3", claim, Repairs.All);
        }

        Theorem1Ranking.Proved(Solvers.Context("z3"), Repairs.All);
        string[] refuted = ["printed-no-group-in-C-init-F.smt2", "printed-safe-set-is-closed.smt2", "repaired-no-step-gives-rank-n.smt2"];
        var folder = new DirectoryInfo(Solvers.Context("z3").ObligationsDirectory!);

        // RoundTests saves the obligations of the bounds on time here too, and gives them to both solvers itself.
        FileInfo[] files =
            [.. folder.GetFiles("printed-*.smt2").Concat(folder.GetFiles("repaired-*.smt2")).Where(file => !file.Name.Contains("control-"))];
        Assert.InRange(files.Length, 90, 130);
        Assert.Equal(refuted, files.AsParallel().Where(IsSatisfiable).Select(file => file.Name).ToList().Order());

        bool IsSatisfiable(FileInfo file)
        {
            using var process = cvc5.Start(incremental: false, CancellationToken.None);
            return process.IsSatisfiable(File.ReadAllText(file.FullName));
        }
    }

    [SkippableFact]
    [Trait("Time", "long")]
    public void Cvc5_finds_the_same_way_out_of_the_printed_safe_set() => The_printed_safe_set_is_left_when_a_king_adopts("cvc5");

    [SkippableTheory]
    [InlineData("z3")]
    [Trait("Time", "long")]
    public void The_printed_safe_set_is_left_when_a_king_adopts(string solver)
    {
        var evidence = Evidence(solver, "closure", Repairs.None);
        var counterexample = Assert.IsType<Counterexample<SsrkAgent>>(evidence.Counterexample);
        Assert.Equal(("safe", "closure", 4), (counterexample.Problem.Start.Name, counterexample.Problem.Goal.Name, counterexample.Problem.N));
        Assert.Contains(2, Assert.Single(counterexample.Narrate().Steps).Lines);
        Assert.NotNull(evidence.Control);
    }

    [SkippableFact]
    [Trait("Time", "long")]
    public void Both_solvers_find_the_same_paths()
    {
        static string Paths(string solver) => new SsrkProver(Solvers.Require(solver), Repairs.None).Prove(new SafeIsQuiet()).Finding.Split('(')[^1];
        Assert.EndsWith(" paths).", Paths("z3"));
        Assert.Equal(Paths("z3"), Paths("cvc5"));
    }

    [Fact]
    public void Without_a_solver_there_is_no_evidence_but_a_note()
    {
        var context = new CheckContext { Solver = " None " };
        Assert.Null(Lemma4.Proved(context, Repairs.All));
        Assert.Contains("proof for every n", context.SolverNote);
    }

    [SkippableFact]
    public void With_a_solver_there_is_no_note() => Assert.Null(Solvers.Context("z3").SolverNote);

    [Fact]
    public void A_named_solver_that_is_missing_is_an_error() =>
        Assert.Contains(
            "no-such-solver",
            Assert.Throws<InputException>(() => new CheckContext { Solver = "no-such-solver" }.SolverNote).Message);

    [Fact]
    public void The_layer_that_is_proved_independent_is_the_one_that_is_searched()
    {
        var protocol = new SsrkProtocol(new(4) { CM = 1, CT = 1, CR = 1, CD = 1 });
        var (starts, coin, layer) = (new SsrkStarts(protocol), new CountingCoin(), new ClockLayer(TracksCleared: true));
        SsrkAgent[] agents = [.. Enumerable.Range(0, 600).Select(_ => starts.ArbitraryAgent(coin))];
        var pairs = (from a in agents
                     from b in agents
                     select (Proved: layer.Agree(a, b), Searched: ClockProtocol.Narrow(a) == ClockProtocol.Narrow(b))).ToList();
        Assert.DoesNotContain(pairs, pair => pair.Proved != pair.Searched);
        Assert.True(pairs.Count(pair => pair.Proved) > 2 * agents.Length);
        foreach (var (a, representative) in agents.Select(a => (a, ClockProtocol.Widen(ClockProtocol.Narrow(a)))))
            Assert.True(protocol.IsState(representative) && layer.Agree(a, representative));
    }

    [Fact]
    public void What_proofs_assume_of_the_sizes_is_true_of_real_instances()
    {
        var sizes = Enumerable.Range(2, 1100).Concat([4095, 4096, 4097, 65_536, 1_000_000, Limits.MostAgents]);
        var instances =
            from n in sizes
            from rho in new[] { 1, 2, 3, (int)Math.Sqrt(n), 64 }
            select new SsrkSettings(n) { Rho = rho, CM = 1, CT = 1, CR = 1, CD = 1, Derandomized = rho == 3 };
        Assert.DoesNotContain(instances, settings => !SizeFacts.Hold(settings.Sizes()));
        Assert.False(SizeFacts.Hold(new SsrkSettings(4).Sizes() with { M = 3 }));
    }

    /// <summary>The last three are no claims of the paper: two justify the reductions of the searches, and one is a part of Lemma 9.</summary>
    private static Evidence Evidence(string solver, string claim, Repairs repairs)
    {
        Func<CheckContext, Repairs, Evidence?> prove = claim switch
        {
            "closure" => Lemma4.Proved,
            "no false positive" => NoFalsePositive.Proved,
            "who may write" => Remark3.Proved,
            "domains" => Remark3.Domains,
            "no last rank" => LastRank.Proved,
            "clock layer" => Of(new ClockLayer(false, TracksDelay: false), new ClockLayer(TracksCleared: true), new ClockLayer(TracksCleared: false)),
            "dead variables" => Of(
                new ClearingCommutes(ClearsTarget: true),
                [
                    new ClearingCommutes(),
                    new ClearingIsInvisible(),
                    new ClearingIsInvisible { Definitions = Repairs.SafeSet, Name = "the repaired safe set reads no dead variable" },
                    .. repairs == Repairs.All ? [new LittleIsAliveInI()] : Array.Empty<Statement>(),
                ]),
            _ => Of(new GroupsAreHonest(IsControl: true), new NoGroupAtFirst(), new GroupsAreHonest()),
        };
        return prove(Solvers.Context(solver), repairs)!;

        Func<CheckContext, Repairs, Evidence?> Of(Statement control, params Statement[] statements) =>
            new StepProof(claim, statements, control.Name, control).Run;
    }
}
