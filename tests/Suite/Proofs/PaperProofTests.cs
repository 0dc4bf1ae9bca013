using Ssle.Claims;
using Ssle.Model;
using Ssle.Model.Ssrk;
using Ssle.Paper;

namespace Ssle.Tests.Proofs;

public class PaperProofTests
{
    private static readonly (string Claim, Verdict Printed, Verdict Repaired)[] Expected =
    [
        (nameof(SolverEvidence.Closure), Verdict.Refuted, Verdict.Proved),
        (nameof(SolverEvidence.NoFalsePositive), Verdict.Proved, Verdict.Proved),
        (nameof(SolverEvidence.Remark3), Verdict.Proved, Verdict.Proved),
        (nameof(SolverEvidence.Domains), Verdict.Proved, Verdict.Proved),
        (nameof(SolverEvidence.NeverWritesLastRank), Verdict.Proved, Verdict.Refuted),
        (nameof(SolverEvidence.ClockLayerIsIndependent), Verdict.Proved, Verdict.Proved),
        (nameof(SolverEvidence.DeadVariablesAreDead), Verdict.Proved, Verdict.Proved),
        (nameof(SolverEvidence.DirectCollisions), Verdict.Proved, Verdict.Proved),
        (nameof(SolverEvidence.GroupsNameOnlyDuplicates), Verdict.Inconclusive, Verdict.Proved),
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
        var evidence = Solvers.Evidence("z3", claim, repairs);
        Assert.True(evidence.Verdict == expected, $"{evidence.Verdict}: {evidence.Finding}");
        Assert.Equal(expected == Verdict.Inconclusive, evidence.Control is null);
    }

    [SkippableFact]
    [Trait("Time", "long")]
    public void Cvc5_proves_every_saved_obligation_that_z3_proves()
    {
        var cvc5 = Solvers.Require("cvc5");
        foreach (var (claim, _, _) in Expected)
        {
            Solvers.Evidence("z3", claim, Repairs.None);
            Solvers.Evidence("z3", claim, Repairs.All);
        }

        Solvers.Evidence("z3", nameof(SolverEvidence.Ranking), Repairs.All);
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
    public void The_printed_safe_set_is_left_when_a_king_adopts(string solver)
    {
        var evidence = Solvers.Evidence(solver, nameof(SolverEvidence.Closure), Repairs.None);
        var counterexample = Assert.IsType<Counterexample<SsrkAgent>>(evidence.Counterexample);
        Assert.Equal(("safe", "closure", 4), (counterexample.Problem.Start.Name, counterexample.Problem.Goal.Name, counterexample.Problem.N));
        Assert.Contains(2, Assert.Single(counterexample.Narrate().Steps).Lines);
        Assert.NotNull(evidence.Control);
    }

    [SkippableFact]
    [Trait("Time", "long")]
    public void Both_solvers_find_the_same_paths()
    {
        string Paths(string solver) => Solvers.Evidence(solver, nameof(SolverEvidence.NeverWritesLastRank), Repairs.None).Scope.Split("; ")[^2];
        Assert.EndsWith(" paths", Paths("z3"));
        Assert.Equal(Paths("z3"), Paths("cvc5"));
    }

    [Fact]
    public void Without_a_solver_there_is_no_evidence_but_a_note()
    {
        var context = new CheckContext { Solver = " None " };
        Assert.Null(SolverEvidence.Closure(context, Repairs.All));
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
}
