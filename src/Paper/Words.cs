using System.Text.Json;

namespace Ssle.Paper;

/// <summary>How the findings spell what they speak of.</summary>
internal static class Words
{
    /// <summary>RankAward becomes rank-award, as on the command line.</summary>
    public static string Word(this Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static List<string> Names(this Repairs repairs) =>
        [.. from one in SsrkParts.EachRepair where repairs.HasFlag(one.Repair) select one.Repair.Word()];

    /// <summary>"repaired", "printed", or "printed" and the names of some repairs.</summary>
    public static string Text(this Repairs repairs) => repairs == Repairs.All ? "repaired" : string.Join(' ', repairs.Names().Prepend("printed"));

    public static string Constants(this SsrkSettings settings) =>
        $"c_M = {settings.CM}, c_T = {settings.CT}, c_R = {settings.CR}, c_D = {settings.CD}";

    public static string Label(this AgentProtocol protocol, SsrkAgent agent) =>
        string.Join(", ", ((IHasDisplay<SsrkAgent>)protocol).Describe(agent).Select(variable => $"{variable.Name}={variable.Value}"));
}
