using System.CommandLine;
using System.Text.Json.Nodes;
using Ssle.Model;

namespace Ssle.Commands;

internal sealed class ListCommand : Command
{
    private const string Indent = "                     ";

    public ListCommand(Catalog catalog)
        : base("list", "List the built-in protocols with their starts and goals, and any claims.")
    {
        var json = this.Json();
        SetAction(parsed =>
        {
            if (json(parsed))
                JsonOutput.Print(ToJson(catalog));
            else
                Print(catalog);
        });
    }

    private static JsonObject ToJson(Catalog catalog)
    {
        var json = JsonOutput.Begin();
        json["protocols"] = new JsonArray([.. catalog.Protocols.Select(protocol => new JsonObject
        {
            ["name"] = protocol.Name,
            ["summary"] = protocol.Summary,
            ["starts"] = JsonOutput.Strings(protocol.Choices().Starts),
            ["goals"] = JsonOutput.Strings(protocol.Choices().Goals),
            ["options"] = JsonOutput.Strings(protocol.Options.Select(option => Request.Spell(option.Name))),
        })]);
        json["claims"] = new JsonArray([.. catalog.Claims().Select(claim => new JsonObject { ["id"] = claim.Id, ["title"] = claim.Title })]);
        json["repairs"] = JsonOutput.Strings(catalog.Default is null ? SsrkOptions.Names(Model.Ssrk.Repairs.All) : []);
        return json;
    }

    private static void Print(Catalog catalog)
    {
        Console.WriteLine("Protocols (in `explore`, the first start and the first goal are the defaults)");
        foreach (var protocol in catalog.Protocols)
        {
            var (starts, goals) = protocol.Choices();
            Console.WriteLine($"  {protocol.Name,-18} {protocol.Summary}");
            Console.WriteLine($"{Indent}starts: {string.Join(", ", starts)}\n{Indent}goals: {string.Join(", ", goals)}");
        }

        if (catalog.Default is not null)
            return;
        Console.WriteLine("\nClaims");
        foreach (var claim in catalog.Claims())
            Console.WriteLine($"  {claim.Id,-18} {claim.Title}");
        Console.WriteLine($"\nRepairs\n  {string.Join(", ", SsrkOptions.Names(Model.Ssrk.Repairs.All))}");
    }
}
