using Ssle.Claims;
using Ssle.Cli;
using Ssle.Commands;
using Ssle.Model;

return Tool.Run(
    args,
    new Catalog(BuiltIns.All) { Claims = () => Ledger.Claims.Select(claim => new ClaimName(claim.Id, claim.Title)) },
    "Checks population protocols, first of all Sudo's self-stabilizing ranking (arXiv 2505.23649). Begin with `ssle check`.",
    new CheckCommand());
