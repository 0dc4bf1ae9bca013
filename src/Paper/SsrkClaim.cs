namespace Ssle.Paper;

/// <summary>One of Sudo's claims, which can be checked for the printed text with any of the repairs.</summary>
internal abstract class SsrkClaim(string id, string title, string statement)
{
    public string Id => id;

    /// <summary>The repairs that can change the result. Texts that agree on these share one run.</summary>
    public virtual Repairs DependsOn => Repairs.All;

    /// <inheritdoc cref="Claim.IsProvable"/>
    public virtual bool IsProvable => false;

    public abstract ClaimResult Check(CheckContext context, Repairs repairs);

    public Claim For(Repairs repairs) => new(id, title, statement, context =>
        Check(context, repairs) is var result && result.Verdict is Verdict.Refuted or Verdict.Contradicted
            ? result with { Remedy = Erratum.Remedy(id, repairs) }
            : result)
    { IsProvable = IsProvable };
}
