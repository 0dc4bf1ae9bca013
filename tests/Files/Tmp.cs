using Ssle.Formats;
using Ssle.Model;
namespace Ssle.Tests.Files;
public class Tmp
{
    [Fact]
    public void Dump()
    {
        Directory.CreateDirectory("/tmp/w/fo");
        foreach (var (i, l) in new[] { "approximate-majority.rules", "parity.pp|n=5", "find-the-bug.json|n=4", "ciw|n=6", "detect|n=4", "detect|n=4|start=safe|variant=printed", "detect|n=3" }.Index())
            Sample.Named(l).Accept(new V($"/tmp/w/fo/m{i}.m"));
    }
    sealed class V(string path) : IProblemVisitor<int>
    {
        public int Visit<T>(Problem<T> p) where T : notnull { WholeFile.WriteText(path, new MurphiModel<T>(p).Write); return 0; }
    }
}
