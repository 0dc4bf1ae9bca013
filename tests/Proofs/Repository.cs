namespace Ssle.Tests.Proofs;

internal static class Repository
{
    public static string PathOf(string relative) => Path.Combine(Faults.Checkout.Find(AppContext.BaseDirectory), relative);
}
