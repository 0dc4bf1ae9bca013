using Xunit.Abstractions;

[assembly: TestCollectionOrderer("Ssle.Tests.LongFirst", "Suite")]

namespace Ssle.Tests;

/// <summary>Starts the classes that have long tests first, so that no core is idle at the end. Being long is the only trait.</summary>
public sealed class LongFirst : ITestCollectionOrderer
{
    public IEnumerable<ITestCollection> OrderTestCollections(IEnumerable<ITestCollection> testCollections) =>
        from collection in testCollections
        let tests = Type.GetType(collection.DisplayName.Split(' ')[^1])!.GetMethods()
        orderby tests.Any(test => test.IsDefined(typeof(TraitAttribute), inherit: false)) descending, collection.DisplayName
        select collection;
}
