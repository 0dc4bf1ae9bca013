using System.CommandLine;
using Ssle.Model;

namespace Ssle.Commands;

/// <summary>A command that is built only if it is needed, since each costs start-up time.</summary>
internal sealed record CommandEntry(string Name, Func<Command> Create);

/// <summary>The commands of <c>ssle</c>, for a protocol of your own.</summary>
public static class Tool
{
    /// <summary>Runs <c>prove</c>, <c>explore</c>, <c>simulate</c> or any other command on one protocol.</summary>
    /// <param name="args">The command line, such as <c>explore -n 5</c>.</param>
    /// <param name="name">The name that results and traces show.</param>
    /// <param name="create">Makes the protocol for a number of agents.</param>
    /// <returns>The exit code: 0 passed, 1 refuted, 2 bad usage or input, 3 inconclusive.</returns>
    public static int Run<TState>(string[] args, string name, Func<int, Protocol<TState>> create)
        where TState : notnull => Run(args, name, [], request => create(request.N), creator: create);

    /// <summary>Runs a command on one protocol that has options of its own. Traces record them, and replay with them.</summary>
    /// <param name="args">The command line, such as <c>explore -n 5 --slack 2</c>.</param>
    /// <param name="name">The name that results and traces show.</param>
    /// <param name="options">The options that the command line takes beside its own.</param>
    /// <param name="create">Makes the protocol for the number of agents and the options that were given.</param>
    /// <returns>The exit code: 0 passed, 1 refuted, 2 bad usage or input, 3 inconclusive.</returns>
    public static int Run<TState>(string[] args, string name, IReadOnlyList<ProtocolOption> options, Func<Request, Protocol<TState>> create)
        where TState : notnull => Run(args, name, options, create, creator: create);

    private static int Run<TState>(
        string[] args, string name, IReadOnlyList<ProtocolOption> options, Func<Request, Protocol<TState>> create, Delegate creator)
        where TState : notnull
    {
        TextOutput.UseUtf8();
        var definition = ProtocolDefinition.Of(
            name, "The protocol of this program", request => create(request).Called(name, Given(request)), options);
        definition = definition with { Creator = creator };
        return CSharpFile.Running?.RunCommand(definition, args)
            ?? Run(args, new Catalog([definition], Default: definition), $"Checks the population protocol {name}.");

        IEnumerable<Parameter> Given(Request request) =>
            from option in options let value = request.Text(option.Name) where value is not null select new Parameter(option.Name, value);
    }

    internal static int Run(string[] args, Catalog catalog, string description, params CommandEntry[] first) =>
        new CommandRun(printsJson: args.Contains("--json")).Run(() => Invoke(args, catalog, description, first));

    internal static int Invoke(string[] args, Catalog catalog, string description, params CommandEntry[] first)
    {
        var root = new RootCommand($"{description}\nExit codes: 0 passed, 1 refuted or contradicted, 2 bad usage or input, 3 inconclusive.");
        CommandEntry[] commands =
        [
            .. first,
            new("prove", () => new ProveCommand(catalog)),
            new("explore", () => new ExploreCommand(catalog)),
            new("simulate", () => new SimulateCommand(catalog)),
            new("sweep", () => new SweepCommand(catalog)),
            new("replay", () => new ReplayCommand(catalog)),
            new("export", () => new ExportCommand(catalog)),
            new("view", () => new ViewCommand(catalog)),
            new("list", () => new ListCommand(catalog)),
        ];
        var named = Array.Find(commands, command => args.Length > 0 && command.Name == args[0]);
        foreach (var command in named is null ? commands : [named])
            root.Subcommands.Add(command.Create());
        var takesProtocol = named is not null && Array.IndexOf(first, named) < 0;
        if (takesProtocol && catalog.File is null && CSharpArguments.Find(args, root.Subcommands[0]) is { } own)
            return CSharpFile.Run(own);
        if (takesProtocol && named!.Name != "replay" && (catalog = catalog.For(args, root.Subcommands[0])).Loaded is not null)
        {
            root.Subcommands.Clear();
            root.Subcommands.Add(named.Create());
        }

        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        UsageErrors.ThrowIfAny(parsed);
        return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
    }
}
