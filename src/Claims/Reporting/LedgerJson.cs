using System.Text.Json.Nodes;
using Ssle.Model;

namespace Ssle.Claims;

/// <summary>The result of <c>check --json</c>.</summary>
internal static class LedgerJson
{
    /// <summary>Adds the run to <paramref name="json"/>. The result of an edition with no name stands in the claim itself.</summary>
    public static JsonObject Fill(JsonObject json, LedgerRun run, SavedTraces saved)
    {
        if (run.Ledger.Editions is [{ Name: "" }])
            json["title"] = run.Ledger.Title;
        json["parameters"] = new JsonObject { ["depth"] = run.Context.Depth.Word(), ["seed"] = run.Context.Seed };
        json["claims"] = new JsonArray([.. run.Rows.Select(row => Of(row, saved))]);
        return json;
    }

    public static JsonArray Strings(IEnumerable<string> items) => new([.. items.Select(item => (JsonNode)item)]);

    private static JsonObject Of(LedgerRow row, SavedTraces saved)
    {
        var claim = new JsonObject { ["id"] = row.Claim.Id, ["title"] = row.Claim.Title, ["statement"] = row.Claim.Statement };
        foreach (var (edition, result) in row.Cells)
        {
            var json = edition.Name.Length == 0 ? claim : claim[edition.Name] = new JsonObject();
            json["verdict"] = result.Verdict.Word();
            if (result.RestsOn.Count > 0)
                json["restsOn"] = Strings(result.RestsOn);
            foreach (var (key, words) in edition.Details)
                json[key] = Strings(words);
            json["sizes"] = result.Evidence[0].Sizes;
            json["finding"] = result.Evidence[0].Finding;
            json["scope"] = result.Evidence[0].Scope;
            json["notes"] = Strings(result.Notes);
            json["evidence"] = new JsonArray([.. result.Evidence.Select(piece => Of(result, piece, saved))]);
        }

        return claim;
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
        ["why"] = piece.Counterexample?.Diagnosis.ToJson(),
    };
}
