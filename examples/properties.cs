#:project ../src/Generators/Generators.csproj
#:property PublishAot=false

// Tests properties on random runs of up to 64 agents, and shrinks a run that fails. Try: dotnet run properties.cs
using FsCheck;
using FsCheck.Fluent;
using Ssle.Generators;
using Ssle.Model;

var runs = Scenarios.Of(n => new Averaging(n));
var config = Config.Quick.WithReplay(1, 3).WithMaxTest(300);

Console.WriteLine("True: the total load never changes.");
Prop.ForAll(runs, run => run.Configurations().All(agents => agents.Sum() == run.Start.Sum())).Check(config);

Console.WriteLine("What is drawn, from 32 agents up:");
var large = Scenarios.Of(n => new Averaging(n), leastN: 32);
Prop.ForAll(large, run => true.Collect(run.StartShape)).Check(config);
Prop.ForAll(large, run => true.Collect(run.ScheduleShape)).Check(config);

// Config.Quick only prints a failure. In a test, use Config.QuickThrowOnFailure.
Console.WriteLine("False: no agent's load changes by more than 2 in one step.");
Prop.ForAll(runs, run => run.EveryUpdate((before, after) => Math.Abs(after - before) <= 2)).Check(config);

// Two agents that meet share their load as evenly as whole numbers allow.
sealed class Averaging(int n) : Protocol<int>(n)
{
    public override IEnumerable<int> States => Enumerable.Range(0, 8);

    public override Goal<int> Goal => Goals.EveryPair<int>((a, b) => a - b <= 1);

    public override void Step(ref int u, ref int v, Coin coin) => (u, v) = ((u + v + 1) / 2, (u + v) / 2);
}
