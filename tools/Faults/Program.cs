using System.CommandLine;
using Ssle.Faults;

var names = new Argument<string[]>("NAME") { Description = "Faults to seed, or repairs to leave out (default: all of both)." };
var list = new Option<bool>("--list") { Description = "Show each fault's edit, and run nothing." };
var command = new RootCommand("Seeds faults into a copy of the model, and shows which check of `ssle check` catches each.") { names, list };
command.SetAction(async (parsed, cancellation) =>
{
    try
    {
        var wanted = (parsed.GetValue(names) ?? []).Select(name => name.Trim().ToLowerInvariant()).ToHashSet();
        var known = Catalogue.Faults.Select(fault => fault.Name).Concat(Catalogue.Repairs.Select(repair => repair.Name));
        if (wanted.Except(known).FirstOrDefault() is { } stray)
            throw new ToolException($"There is no fault, repair or option '{stray}'. --list shows the names.");
        Fault[] faults = [.. Catalogue.Faults.Where(fault => wanted.Count == 0 || wanted.Contains(fault.Name))];
        (string Name, string Claim)[] repairs = [.. Catalogue.Repairs.Where(repair => wanted.Count == 0 || wanted.Contains(repair.Name))];
        return parsed.GetValue(list) ? List(faults, repairs) : await Run(faults, repairs, cancellation);
    }
    catch (ToolException error)
    {
        Console.Error.WriteLine(error.Message);
        return 2;
    }
});
return await command.Parse(args).InvokeAsync();

static int List(Fault[] faults, (string Name, string Claim)[] repairs)
{
    foreach (var fault in faults)
        Console.WriteLine($"{fault.Name} ({fault.File})\n  - {fault.Original}\n  + {fault.Replacement}");
    foreach (var (name, claim) in repairs)
        Console.WriteLine($"{name} (a repair that {claim} needs)");
    return 0;
}

static async Task<int> Run(Fault[] faults, (string Name, string Claim)[] repairs, CancellationToken cancellation)
{
    using var workshop = new Workshop(Checkout.Find(AppContext.BaseDirectory), cancellation);
    await workshop.Prepare();
    var campaign = new Campaign(workshop);
    foreach (var fault in faults)
        await campaign.Seed(fault);
    foreach (var (name, claim) in repairs)
        await campaign.LeaveOut(name, claim);
    await campaign.ConfirmThatTheClaimsStand();
    Console.WriteLine($"Faults seeded: {faults.Length}. Repairs left out: {repairs.Length}. Unexpected results: {campaign.Surprises}.");
    return campaign.Surprises == 0 ? 0 : 1;
}
