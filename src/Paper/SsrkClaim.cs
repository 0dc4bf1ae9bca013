namespace Ssle.Paper;

/// <summary>One of Sudo's claims, which can be checked for the printed text with any of the repairs.</summary>
internal abstract class SsrkClaim(string id, string title, string statement)
{
    /// <summary>These two repair definitions and not the protocol, so an argument may use them for any text.</summary>
    protected const Repairs OfDefinitions = Repairs.SafeSet | Repairs.InitialSet;

    public string Id => id;

    /// <summary>The repairs that can change the result. Texts that agree on these share one run.</summary>
    public virtual Repairs DependsOn => Repairs.All;

    /// <inheritdoc cref="Claim.IsProvable"/>
    public virtual bool IsProvable => false;

    public abstract ClaimResult Check(CheckContext context, Repairs repairs);

    /// <summary>Checked once, for the claim itself and for those that rest on it.</summary>
    public ClaimResult Result(CheckContext context, Repairs repairs) => context.Once((id, repairs & DependsOn), () =>
        Check(context, repairs) is var own && own.RestsOn is [] ? own : Derived(context, repairs, own));

    public Claim For(Repairs repairs) => new(id, title, statement, context =>
        Result(context, repairs) is var result && result.Verdict is Verdict.Refuted or Verdict.Contradicted
            ? result with { Remedy = Erratum.Remedy(id, repairs) }
            : result)
    { IsProvable = IsProvable };

    /// <summary>A derivation is as strong as the weakest claim that it takes as given. One that fails leaves the derived claim open.</summary>
    private static ClaimResult Derived(CheckContext context, Repairs repairs, ClaimResult own)
    {
        var given = own.RestsOn.Select(other => (Id: other, SudoPaper.Named(other).Result(context, repairs).Verdict))
            .Where(other => other.Verdict != Verdict.Proved)
            .Select(other => new Evidence(
                other.Verdict is Verdict.Refuted or Verdict.Contradicted ? Verdict.Inconclusive : other.Verdict,
                "derivation",
                $"It follows from {string.Join(" and ", own.RestsOn)}, and {other.Id} is {other.Verdict.Word()}.",
                "every large n, if those hold")
            { Control = own.Evidence[0].Control }).ToList();
        var weakest = ClaimResult.Weakest(given.Prepend(own.Evidence[0])).Evidence[0];
        return own with { Verdict = weakest.Verdict, Evidence = [.. own.Evidence.Prepend(weakest).Union(given)] };
    }
}
