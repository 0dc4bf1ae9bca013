using System.Globalization;
using Ssle.Commands;
using Ssle.Model;

ProtocolOption[] options = [new("p", "P", "The chance that a rumour is passed on."), new("low", "K", "The agents who know it at first.")];
return Tool.Run(args, "rumour", options, ask =>
    new Rumour(ask.N, double.Parse(ask.Text("p")!, CultureInfo.InvariantCulture), ask.Number("low") ?? 1));

sealed class Rumour(int n, double p, int first) : Protocol<int>(n)
{
    public override IEnumerable<int> States => [0, 1];

    public override Goal<int> Goal => Goals.Every<int>(state => state == 1);

    public override IEnumerable<Start<int>> NamedStarts => [Starts.Counted("few", (1, first), (0, N - first))];

    public override void Step(ref int u, ref int v, Coin coin) => v = u > v && coin.Chance((long)(p * 1e9), 1_000_000_000) ? 1 : v;
}
