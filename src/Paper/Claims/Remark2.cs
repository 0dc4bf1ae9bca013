namespace Ssle.Paper;

internal sealed class Remark2() : SsrkClaim(
    "remark-2",
    "Recipients must each meet a deputy",
    "The ranking of Austin et al. takes Ω(n/ρ · log n) expected time, because each of its n − ρ recipients must meet one of ρ < n/2 deputies.")
{
    private enum Duty
    {
        Deputy,
        Waiting,
        Served,
    }

    public override Repairs DependsOn => Repairs.None;

    public override ClaimResult Check(CheckContext context, Repairs repairs)
    {
        var sums = Enumerable.Range(1, 9).Select(rho =>
            new ProtocolClaim(Id, "the sum in the proof", Family(_ => rho)) { Time = "= n(n - 1)/(2ρ) · H(n - ρ)", N = $"{(2 * rho) + 1}..20" });
        var growth = new Func<int, int>[] { n => (int)Math.Sqrt(n), n => n / 4 }.Select(rho =>
            new ProtocolClaim(Id, "the bound", Family(rho)) { ParallelTime = "Ω(n/ρ · log n)", N = "8..", Budget = 0.03 });
        var sum = ClaimResult.Weakest(sums.Select(part => part.Tested(context))).Evidence[0];
        return ClaimResult.Weakest([.. growth.Select(part => part.Tested(context)), sum with { Scope = "n = 3 to 20; every ρ < n/2" }])
            .WithNotes("This checks the process of the proof, and samples ρ = √n and n/4. "
                + "That the cited protocol must run it is taken from the paper.");

        static ProblemFamily Family(Func<int, int> rho) => ProblemFamily.Of(n => new Deputies(n, rho(n)));
    }

    private sealed class Deputies(int n, int rho) : Protocol<Duty>(n), IHasParameters
    {
        public IEnumerable<Parameter> Parameters => [new("rho", rho)];

        public override IEnumerable<Duty> States => Enum.GetValues<Duty>();

        public override Goal<Duty> Goal => Goals.Every<Duty>(agent => agent != Duty.Waiting);

        public override IEnumerable<Start<Duty>> NamedStarts => [Starts.Counted("split", (Duty.Deputy, rho), (Duty.Waiting, N - rho))];

        public override void Step(ref Duty u, ref Duty v, Coin coin) =>
            (u, v) = (u, v) switch
            {
                (Duty.Deputy, Duty.Waiting) => (u, Duty.Served),
                (Duty.Waiting, Duty.Deputy) => (Duty.Served, v),
                _ => (u, v),
            };
    }
}
