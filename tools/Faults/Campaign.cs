namespace Ssle.Faults;

/// <summary>Runs the real checks against faults and missing repairs, and prints a line for each.</summary>
internal sealed class Campaign(Workshop workshop)
{
    private static readonly string[] Repaired = ["--variant", "repaired"];

    private readonly HashSet<string> fallen = [];

    /// <summary>The number of lines that did not come out as they should.</summary>
    public int Surprises { get; private set; }

    public async Task Seed(Fault fault)
    {
        await workshop.Install(fault);
        var findings = await workshop.Check([fault.Suspect, .. Repaired]);
        if (fault.Harmless is null && !findings.Any(finding => finding.Falls))
            findings = await workshop.Check(Repaired);
        Report(fault.Name, findings, fault.Harmless);
    }

    public async Task LeaveOut(string repair, string claim)
    {
        await workshop.Install(null);
        var others = Catalogue.Repairs.Where(other => other.Name != repair).SelectMany(other => new[] { "--repair", other.Name });
        Report($"without {repair}", await workshop.Check([claim, .. others]), harmless: null);
    }

    /// <summary>A claim that falls anyway would seem to catch everything.</summary>
    public async Task ConfirmThatTheClaimsStand()
    {
        if (fallen.Count == 0)
            return;
        await workshop.Install(null);
        var findings = await workshop.Check([.. fallen, .. Repaired]);
        Finding[] shaky = [.. findings.Where(finding => finding.Verdict is not ("proved" or "holds" or "supported"))];
        Surprises += shaky.Length;
        Print("no fault", shaky.Length == 0 ? "each of these claims stands" : $"UNEXPECTED: {string.Join(", ", shaky.AsEnumerable())}");
    }

    private static void Print(string name, string outcome) => Console.WriteLine($"{name,-32}{outcome}");

    private void Report(string name, Finding[] findings, string? harmless)
    {
        Finding[] falling = [.. findings.Where(finding => finding.Falls)];
        var undecided = string.Concat(findings.Where(finding => finding.Verdict is "inconclusive" or "failed").Select(finding => $"; {finding}"));
        fallen.UnionWith(falling.Select(finding => finding.Claim));
        Surprises += (falling.Length > 0) == (harmless is null) ? 0 : 1;
        Print(name, (falling.Length > 0, harmless) switch
        {
            (true, null) => string.Join(", ", falling.AsEnumerable()),
            (true, _) => $"CALLED HARMLESS, but {falling[0]}",
            (false, null) => $"SURVIVED{undecided}",
            (false, _) => $"harmless: {harmless}{undecided}",
        });
    }
}
