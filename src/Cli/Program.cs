using Ssle.Cli;
using Ssle.Commands;
using Ssle.Model;
using Ssle.Model.Ssrk;
using Ssle.Paper;

var catalog = new Catalog(BuiltIns.All)
{
    Claims = () => SudoPaper.Claims(Repairs.All).Select(claim => new ClaimName(claim.Id, claim.Title)),
    Corrections = () => SsrkOptions.Names(Repairs.All),
};
TextOutput.UseUtf8();
if (args is not ["list"])
    return Parse();
try
{
    Overview.Print(catalog);
    return ExitCode.Stands;
}
catch (Exception error)
{
    return CommandRun.Explain(error);
}

// A method of its own, so that the parser's assembly loads only if it runs.
int Parse() => Tool.Run(
    args,
    catalog,
    "Checks population protocols, first of all Sudo's self-stabilizing ranking (arXiv 2505.23649). Begin with `ssle check`.",
    new CommandEntry("check", () => new CheckCommand()));
