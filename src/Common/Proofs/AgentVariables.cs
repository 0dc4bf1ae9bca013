using System.Reflection;
using System.Text.Json;
using Ssle.Model.Ssrk;

namespace Ssle.Model.Proofs;

/// <summary>A number or a set of an agent. <paramref name="Field"/> is null if the agent is just this number.</summary>
internal sealed record AgentVariable(string Name, bool IsSet, FieldInfo? Field)
{
    public object Of(object agent) => Field is null ? agent : Field.GetValue(agent)!;
}

/// <summary>Takes agents apart and puts them together, by reflection, so that no variable can be forgotten.</summary>
internal static class AgentVariables<TNum, TAgent>
    where TNum : struct, IWhole<TNum>
    where TAgent : struct
{
    public static IReadOnlyList<AgentVariable> All => field ??= typeof(TAgent) == typeof(TNum)
        ? [new(Variable.WholeState, IsSet: false, null)]
        : ToldApart([.. typeof(TAgent).GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).Select(VariableOf)]);

    public static TAgent Build(Func<AgentVariable, object> valueOf)
    {
        object agent = default(TAgent);
        foreach (var variable in All)
        {
            if (variable.Field is null)
                return (TAgent)valueOf(variable);
            variable.Field.SetValue(agent, valueOf(variable));
        }

        return (TAgent)agent;
    }

    private static AgentVariable[] ToldApart(AgentVariable[] all) =>
        all.CountBy(variable => variable.Name).FirstOrDefault(same => same.Value > 1).Key is { } name
            ? throw new InputException($"Two variables of the agent are both written '{name}' in traces and proofs. Rename one.")
            : all;

    private static AgentVariable VariableOf(FieldInfo field)
    {
        // The field behind a property is called <Name>k__BackingField.
        var name = JsonNamingPolicy.CamelCase.ConvertName(field.Name.TrimStart('<').Split('>')[0]);
        var isSet = field.FieldType.GetInterface(typeof(INameSet<,>).Name)?.GenericTypeArguments[1] == typeof(TNum);
        return isSet || field.FieldType == typeof(TNum)
            ? new(name, isSet, field)
            : throw new InputException($"The agent's variable '{name}' is a {field.FieldType.Name}. Make it a TNum or a TSet; a flag is 0 or 1.");
    }
}
