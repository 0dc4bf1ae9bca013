using System.Text.Json.Nodes;
using Ssle.Claims;
using Ssle.Commands;
using Ssle.Model;

namespace Ssle.Cli;

/// <summary>The result of <c>check --json</c>.</summary>
internal static class LedgerJson
{
    public static JsonObject Of(LedgerRun run, SavedTraces saved)
    {
        var json = JsonOutput.Begin();
        json["parameters"] = new JsonObject { ["depth"] = run.Context.Depth.Word(), ["seed"] = run.Context.Seed };
        json["claims"] = new JsonArray([.. run.Rows.Select(row => Of(run, row, saved))]);
        return json;
    }

    private static JsonObject Of(LedgerRun run, LedgerRow row, SavedTraces saved)
    {
        var json = new JsonObject { ["id"] = row.Claim.Id, ["title"] = row.Claim.Title, ["statement"] = row.Claim.Statement };
        foreach (var (column, result) in run.Columns.Zip(row.Results))
        {
            json[column.Variant.Word()] = new JsonObject
            {
                ["verdict"] = result.Verdict.Word(),
                ["repairs"] = JsonOutput.Strings(SsrkOptions.Names(column.Repairs)),
                ["finding"] = result.Evidence[0].Finding,
                ["scope"] = result.Evidence[0].Scope,
                ["notes"] = JsonOutput.Strings(result.Notes),
                ["evidence"] = new JsonArray([.. result.Evidence.Select(piece => Of(result, piece, saved))]),
            };
        }

        return json;
    }

    private static JsonObject Of(ClaimResult result, Evidence piece, SavedTraces saved) => new()
    {
        ["verdict"] = piece.Verdict.Word(),
        ["method"] = piece.Method,
        ["finding"] = piece.Finding,
        ["scope"] = piece.Scope,
        ["control"] = piece.Control,
        ["counterexample"] = piece.Counterexample is not { } counterexample ? null : new JsonObject
        {
            ["steps"] = counterexample.Steps.Count,
            ["conclusion"] = counterexample.Conclusion,
            ["file"] = saved.PathOf(result, counterexample),
        },
    };
}
