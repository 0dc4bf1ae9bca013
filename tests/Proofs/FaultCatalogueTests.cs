using Ssle.Claims;
using Ssle.Faults;
using Ssle.Model;
using Ssle.Model.Ssrk;

namespace Ssle.Tests.Proofs;

/// <summary>Keeps the catalogue in step with the model. Running it takes minutes: see docs/proofs/faults.md.</summary>
public class FaultCatalogueTests
{
    [Fact]
    public void Every_edit_still_applies_to_the_model()
    {
        Assert.InRange(Catalogue.Faults.DistinctBy(fault => fault.Name).Count(), Math.Max(20, Catalogue.Faults.Count), 100);
        Assert.All(Catalogue.Faults, fault =>
        {
            var source = File.ReadAllText(Repository.PathOf($"{Fault.Folder}/{fault.File}"));
            Assert.NotEqual(source, fault.ApplyTo(source));
        });
    }

    [Theory]
    [InlineData("c")]
    [InlineData("a b a")]
    public void An_edit_needs_exactly_one_place(string source) =>
        Assert.Throws<ToolException>(() => new Fault("name", "claim", "file", "a", "b").ApplyTo(source));

    [Fact]
    public void The_catalogue_names_real_claims_and_every_repair()
    {
        Assert.Subset(
            Ledger.Claims.Select(claim => claim.Id).ToHashSet(),
            Catalogue.Faults.Select(fault => fault.Suspect).Concat(Catalogue.Repairs.Select(repair => repair.Claim)).ToHashSet());
        Assert.Equal(SsrkOptions.Names(Repairs.All), Catalogue.Repairs.Select(repair => repair.Name));
    }

    [Fact]
    public void The_manual_lists_every_fault()
    {
        var manual = File.ReadAllText(Repository.PathOf("docs/proofs/faults.md"));
        Assert.All(Catalogue.Faults, fault => Assert.Contains($"`{fault.Name}`", manual));
    }
}
