#:project ../src/Commands/Commands.csproj
#:property PublishAot=false

// There are n tokens, and whoever has some takes all of its partner's. The states grow with n, so the bound on time needs an argument.
// Try: ssle prove timed-gathering.cs --time
using Ssle.Commands;
using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

return Tool.Run(args, "gathering", n => new Gathering(n));

sealed class Gathering(int n) : GenericProtocol<int>(n)
{
    protected override Rules<TNum> RulesOver<TNum, TSet>(Given<TNum> given) => new GatheringRules<TNum>(given);
}

sealed class GatheringRules<TNum>(Given<TNum> given) : Rules<TNum, TNum>(given)
    where TNum : struct, IWhole<TNum>
{
    public override TNum Least => 0;

    public override TNum Most => N;

    public override TNum Output(TNum tokens) => tokens;

    public override void Step(ref TNum u, ref TNum v, Coin coin)
    {
        if (u > 0)
            (u, v) = (u + v, 0);
    }

    public override void Argue(Argument<TNum, TNum> proof)
    {
        proof.Start("n-tokens", "there are n tokens").Sum((_, a) => a, _ => N);
        proof.Goal("gathered", "one agent has them all").EveryPair((_, a, b) => a == 0 || b == 0);

        // Round i begins with i − 1 empty agents, and ends with i. Until then n − i + 1 have tokens, and any two of those will do.
        var merging = proof.Rounds("merging", "Two agents with tokens meet, and one more agent is empty.", count: N - 1);
        merging.AtLeast(s => s.Round - 1, (_, a) => a == 0);
        merging.Raises((_, a) => a == 0, from: s => s.Round - 1, by: _ => 1);
        merging.Initiators(s => N - s.Round + 1, (_, a) => a > 0);
        merging.Responders(s => N - s.Round, (_, a) => a > 0);
    }
}
