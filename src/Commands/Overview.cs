using System.Text;

namespace Ssle.Commands;

/// <summary>What a bare <c>list</c> prints. It builds no protocol and needs no parser: compiling those would take longer than the rest.</summary>
internal static class Overview
{
    private const int NameWidth = 19;

    public static void Print(Catalog catalog)
    {
        var text = new StringBuilder("Protocols (`ssle list PROTOCOL` shows the starts, goals and options of one)\n");
        foreach (var protocol in catalog.Protocols)
            text.Append("  ").Append(protocol.Name.PadRight(NameWidth)).Append(protocol.Summary).Append('\n');
        text.Append("\nClaims\n");
        foreach (var claim in catalog.Claims())
            text.Append("  ").Append(claim.Id.PadRight(NameWidth)).Append(claim.Title).Append('\n');
        Console.Write(text.ToString());
    }
}
