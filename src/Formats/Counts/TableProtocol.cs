using System.Text.Json.Nodes;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>The protocol of a file's table. A state is the number of its name.</summary>
internal class TableProtocol(CountFile file, long n, Goal<int> goal, Notices notices)
    : Protocol<int>(n), IFromFile, IHasNotices, IHasFileForm<int>, IHasParameters, IHasAgentReader<int>
{
    private readonly RulesByPair table = file.Table;

    public CountFile File => file;

    public override string Name => file.Source.FileName;

    public override IEnumerable<int> States => file.States.Numbers;

    public override Goal<int> Goal => goal;

    public IEnumerable<Parameter> Parameters { get; init; } = [];

    public AgentReader<int> Agents => file.Agents(LongN);

    public IEnumerable<string> Notices => notices.Lines;

    public override void Step(ref int u, ref int v, Coin coin) => table.Step(ref u, ref v, coin);

    public override long Output(int state) => file.Output(state);

    public JsonNode Write(int state) => file.States[state];

    /// <summary>A trace of version 0.1 may have markup in its names, such as $A$.</summary>
    public int Read(JsonNode node) =>
        file.States.Find(node.ToString()) ?? file.States.Find(node.ToString().Trim('$', '.'))
        ?? throw new InputException(file.States.Unknown(node.ToString()));
}
