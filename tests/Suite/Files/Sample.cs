using System.Text;
using Ssle.Formats;
using Ssle.Model;

namespace Ssle.Tests.Files;

/// <summary>Builds problems from text, as the command line does from files.</summary>
internal static class Sample
{
    public const string MajorityRules = "A, B -> A, U\nB, A -> B, U\nA, U -> A, A\nB, U -> B, B\n";
    public const string Majority = MajorityRules + "start: A=3, B=2\ngoal: A = n or B = n\n";

    public static string Example(string name) => Checkout.PathOf($"examples/{name}");

    /// <summary>Options are written name=value.</summary>
    public static Request Asking(params string[] options) =>
        Request.Of(options.Select(option => option.Split('=', 2)).Select(parts => new Parameter(parts[0], parts[1])));

    public static ProtocolDefinition Definition(string name, string text) =>
        ProtocolFile.Parse(TextFile.Decode(name, Encoding.UTF8.GetBytes(text)));

    public static Problem<int> Rules(string text, params string[] options) =>
        (Problem<int>)Definition("p.rules", text).Create(Asking(options));

    public static Problem<Voter> Peregrine(string text, params string[] options) =>
        (Problem<Voter>)Definition("p.json", text).Create(Asking(options));

    /// <summary>A built-in protocol or an example, then its options, all separated by '|'.</summary>
    public static Problem Named(string line)
    {
        var words = line.Split('|');
        return (BuiltIns.Find(words[0]) ?? ProtocolFile.Define(Example(words[0]))).Create(Asking(words[1..]));
    }

    public static string Refusal(Func<object> work)
    {
        var message = Assert.Throws<InputException>(work).Message;
        Assert.DoesNotContain('\n', message);
        return message;
    }

    /// <summary>Every meeting that changes something, with its exact probability, in one canonical text.</summary>
    public static string Behaviour<TState>(Protocol<TState> protocol)
        where TState : notnull =>
        string.Join("; ", (
            from u in protocol.States
            from v in protocol.States
            from outcome in Outcomes.Of(protocol, u, v)
            where !outcome.Initiator.Equals(u) || !outcome.Responder.Equals(v)
            let after = $"{protocol.Label(outcome.Initiator)},{protocol.Label(outcome.Responder)}"
            select $"{protocol.Label(u)},{protocol.Label(v)}>{after} {outcome.Numerator}/{outcome.Denominator}").Order(StringComparer.Ordinal));
}
