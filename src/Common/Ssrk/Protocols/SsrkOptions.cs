using Ssle.Model.Ssrk;

namespace Ssle.Model;

/// <summary>The two forms of a protocol's text.</summary>
internal enum Variant
{
    Printed,
    Repaired,
}

/// <summary>Turns the options of the paper's protocols into settings, and back.</summary>
internal static class SsrkOptions
{
    public static IEnumerable<Repairs> EachRepair => SsrkListings.EachRepair.Select(one => one.Repair);

    public static ProtocolOption VariantOption { get; } =
        new("variant", "printed|repaired", "The text as printed, or with all its repairs (the default).");

    public static ProtocolOption RepairOption { get; } =
        new("repair", "NAME",
            "One repair on top of the printed text: safe-set, rank-award, last-round, clear-candidate, clear-group or initial-set.",
            Repeatable: true);

    public static IReadOnlyList<ProtocolOption> OfDetect { get; } =
        [new("rho", "R", "The tradeoff parameter ρ (default 2)."), VariantOption, RepairOption];

    public static IReadOnlyList<ProtocolOption> OfClock { get; } =
    [
        .. OfDetect,
        new("cm", "C", $"c_M, the ticks in a phase (default {SsrkSettings.DefaultCM})."),
        new("ct", "C", $"c_T, which scales the number of phases (default {SsrkSettings.DefaultCT})."),
        new("cr", "C", $"c_R, which scales the reset timer (default {SsrkSettings.DefaultCR})."),
        new("cd", "C", $"c_D, which scales the leader's delay (default {SsrkSettings.DefaultCD})."),
    ];

    public static IReadOnlyList<ProtocolOption> OfLottery { get; } =
    [
        new("tau", "T", "lottery: τ, which buys a holding time of n^τ with a time of τ·log n (default 1)."),
        new("max-timer", "R", $"lottery: R, the length of its timers (default {LotteryOptions.TimerPerTau}τ⌈lg n⌉)."),
    ];

    public static IReadOnlyList<ProtocolOption> All { get; } =
    [
        .. OfClock,
        new("leader", "fixed|timer|lottery|hostile", "The leader module of line 8 (default: timer in a simulation, otherwise fixed)."),
        new("max-virus", "V", "The timer leader module: V, how far its virus spreads."),
        new("max-heartbeat", "T", "The timer leader module: T, how long its heartbeat and fuse last (default 4V)."),
        .. OfLottery,
        new("derandomize", null, "Take all coins from the scheduler, as in Note 3."),
    ];

    public static SsrkSettings Read(Request request)
    {
        var defaults = new SsrkSettings(request.N);
        var settings = defaults with
        {
            Rho = request.Number("rho") ?? defaults.Rho,
            Repairs = ReadRepairs(request),
            CM = request.Number("cm") ?? defaults.CM,
            CT = request.Number("ct") ?? defaults.CT,
            CR = request.Number("cr") ?? defaults.CR,
            CD = request.Number("cd") ?? defaults.CD,
            Leader = request.Text("leader") is { } leader ? Wording.Parse<LeaderModule>("--leader", leader)
                : request.Purpose == Purpose.Simulate ? LeaderModule.Timer : LeaderModule.Fixed,
            MaxVirus = request.Number("max-virus"),
            MaxHeartbeat = request.Number("max-heartbeat"),
            Tau = request.Number("tau"),
            MaxTimer = request.Number("max-timer"),
            Derandomized = request.Flag("derandomize"),
        };
        if (settings.Leader != LeaderModule.Lottery && (settings.Tau ?? settings.MaxTimer) is not null)
            throw new InputException("--tau and --max-timer apply only to --leader lottery.");
        return settings.Leader == LeaderModule.Timer || (settings.MaxVirus ?? settings.MaxHeartbeat) is null
            ? settings
            : throw new InputException("--max-virus and --max-heartbeat apply only to --leader timer.");
    }

    public static Variant? ReadVariant(Request request) => request.Text("variant") is { } word ? Wording.Parse<Variant>("--variant", word) : null;

    public static Repairs ReadRepairs(Request request)
    {
        var variant = ReadVariant(request);
        if (request.Text("repair") is not { } names)
            return variant == Variant.Printed ? Repairs.None : Repairs.All;
        if (variant == Variant.Repaired)
            throw new InputException("--repair adds to the printed text, so it does not go with --variant repaired.");
        return names.Split(',').Aggregate(Repairs.None, (all, name) => all | Wording.Parse("--repair", name, EachRepair));
    }

    public static IEnumerable<string> Names(Repairs repairs) => EachRepair.Where(one => repairs.HasFlag(one)).Select(Wording.Word);

    /// <summary>The parameters in force, of those in <paramref name="options"/>.</summary>
    public static IEnumerable<Parameter> Write(SsrkSettings settings, IReadOnlyList<ProtocolOption> options) =>
        Write(settings).Where(parameter => options.Any(option => option.Name == parameter.Name));

    private static IEnumerable<Parameter> Write(SsrkSettings settings)
    {
        yield return new("rho", settings.Rho);
        yield return new("variant", (settings.Repairs == Repairs.All ? Variant.Repaired : Variant.Printed).Word());
        if (settings.Repairs is not (Repairs.None or Repairs.All))
            yield return new("repair", string.Join(',', Names(settings.Repairs)));
        yield return new("leader", settings.Leader.Word());
        yield return new("cm", settings.CM);
        yield return new("ct", settings.CT);
        yield return new("cr", settings.CR);
        yield return new("cd", settings.CD);
        if (settings.Leader == LeaderModule.Timer)
        {
            var sizes = settings.Sizes();
            yield return new("max-virus", sizes.MaxVirus.Value);
            yield return new("max-heartbeat", sizes.MaxHeartbeat.Value);
        }

        foreach (var parameter in settings.Leader == LeaderModule.Lottery ? settings.Lottery.At(settings.N) : [])
            yield return parameter;
        if (settings.Derandomized)
            yield return new("derandomize", "true");
    }
}
