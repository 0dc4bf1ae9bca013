using Ssle.Model;

namespace Ssle.Formats;

/// <summary>Makes the start that a formula states, at one n.</summary>
internal sealed class FormulaStart<TState>(Protocol<TState> protocol, AgentReader<TState> agents, Phrase phrase, StartTree tree)
    where TState : notnull
{
    /// <summary>Past this, states are drawn from their ranges and not from a list.</summary>
    public const int MostStatesListed = 1 << 20;

    private const int MostOverlapping = 6, MostDraws = 1_000_000, MostAgentsDrawn = 30_000_000;

    private string Name => phrase.Text;

    private bool IsListed =>
        protocol is not IHasDomain<TState> domain || (domain.StateCount <= MostStatesListed && protocol.FewStates(MostStatesListed) is not null);

    public Start<TState> Build()
    {
        var start = Shaped();
        start.Origin = new FromFormula<StartTree, TState>(tree, (states, floors) => agents.OverCounts(AsCondition(tree), states, floors));
        return start;
    }

    /// <summary>The whole start as one condition. Groups can be filled exactly if any few of them have enough agents to choose from.</summary>
    /// <exception cref="NoCountFormException">Too many groups may share states.</exception>
    public static Expr.Operation AsCondition(StartTree tree)
    {
        if (tree.Groups is [(null, var all)] && !FormulaGoal.Conjuncts(all).Any())
            return new(Operator.And, tree.Condition);
        Expr rest = new Expr.Operation(Operator.Add,
            [new Expr.Size(), .. from one in tree.Groups where one.Count is not null select new Expr.Operation(Operator.Negate, one.Count)]);
        List<(Expr Count, Expr Each)> groups = [.. tree.Groups.Select(one => (one.Count ?? rest, one.Each))];
        var sharing = groups.Where((one, at) => groups.Where((_, other) => other != at).Any(other => MayOverlap(one.Each, other.Each))).ToList();
        if (sharing.Count > MostOverlapping)
            throw new NoCountFormException(
                $"more than {MostOverlapping} groups of the start share states. Give their variables values that tell them apart");
        var sets = Enumerable.Range(1, (1 << sharing.Count) - 1).Select(bits => sharing.Where((_, at) => ((bits >> at) & 1) == 1).ToList())
            .Concat(groups.Select(one => new List<(Expr Count, Expr Each)> { one }));
        return new Expr.Operation(Operator.And, [
            tree.Condition,
            Operation(Operator.Equal, Total(groups), new Expr.Size()),
            .. groups.Select(one => Operation(Operator.AtMost, Expr.Of(0), one.Count)),
            .. groups.Select(one => Operation(Operator.Equal, Operation(Operator.Floor, one.Count), one.Count)),
            .. sets.Select(set => Operation(
                Operator.AtMost, Total(set), new Expr.Aggregate(Fold.Count, Operation(Operator.Or, [.. set.Select(one => one.Each)]))))]);

        static bool MayOverlap(Expr a, Expr b) =>
            !Fixed(a).Any(one => Fixed(b).Any(other => other.Variable == one.Variable && other.Value != one.Value));

        static IEnumerable<(AgentField Variable, Real Value)> Fixed(Expr each) =>
            from equation in FormulaGoal.Conjuncts(each)
            where equation.Parts[1].Uses == Uses.Nothing
            select (((Expr.Field)equation.Parts[0]).Variable, Evaluation.At(0).Of(equation.Parts[1]));

        static Expr Total(List<(Expr Count, Expr Each)> set) => Operation(Operator.Add, [Expr.Of(0), .. set.Select(one => one.Count)]);

        static Expr Operation(Operator op, params Expr[] parts) => new Expr.Operation(op, parts) { At = parts[^1].At };
    }

    private Start<TState> Shaped()
    {
        if (phrase.Is(Starts.AnyName))
            return Starts.Any(protocol);
        var counts = StartParser.Sizes(tree, agents.N, phrase.Spot, Limits.MostCountedAgents);
        List<Part> parts = [.. tree.Groups.Zip(counts, (group, count) => new Part(count, ValuesOf(group.Each, count))).Where(part => part.Count > 0)];
        var conditions = FormulaGoal.Conjuncts(tree.Condition).ToList();
        if (conditions is [] && agents.Builder is { } build && parts.TrueForAll(part => part.Values.Count == agents.Scope.Variables.Count))
            return Starts.Counted(Name, [.. parts.Select(part => (build(variable => part.Values[variable]), part.Count))]);
        var filter = conditions is [] ? null : FormulaGoal.Of(agents, tree.Condition);
        return IsListed ? Listed(parts, filter) : Drawn(parts, filter, conditions);
    }

    private Dictionary<AgentField, long> ValuesOf(Expr each, long count) =>
        count == 0 ? [] : FormulaGoal.Conjuncts(each).ToDictionary(
            equation => ((Expr.Field)equation.Parts[0]).Variable, equation => ValueOf(((Expr.Field)equation.Parts[0]).Variable, equation.Parts[1]));

    private long ValueOf(AgentField variable, Expr formula)
    {
        var value = agents.N.Evaluation.Of(formula);
        var (least, most) = variable.Range is var (low, high)
            ? (agents.N.Evaluation.Of(low), agents.N.Evaluation.Of(high))
            : (long.MinValue, long.MaxValue);
        return value.Whole is { } whole && whole >= least && whole <= most ? whole : throw formula.At.Error(
            $"{variable.Name} would start as {value} at n = {protocol.LongN}, "
            + (value.Whole is null ? "which is not whole. Round it with floor(…) or ceil(…)" : $"which is outside its range {least}..{most}"),
            (formula.Uses | (variable.Range?.Least.Uses ?? 0) | (variable.Range?.Most.Uses ?? 0)) == Uses.Nothing ? null : new UndefinedStart());
    }

    private bool Has(TState state, Part part) => part.Values.All(one => agents.Read(state, one.Key) == one.Value);

    private static bool Overlap(Dictionary<AgentField, long> a, Dictionary<AgentField, long> b) =>
        a.All(one => b.GetValueOrDefault(one.Key, one.Value) == one.Value);

    private Start<TState> Listed(List<Part> parts, Goal<TState>? filter)
    {
        if (protocol.LongN > int.MaxValue)
            throw phrase.Place.Error($"past {int.MaxValue:N0} agents, a start must give every variable of every group");
        if (Sharing(parts) is { } sharing)
            (parts, filter) = ([new(protocol.LongN, [])], sharing);
        return Starts.Choosing<TState>(Name, () => [.. parts.Select(part => new Group<TState>((int)part.Count, StatesOf(part)))], filter);

        TState[] StatesOf(Part part) =>
            protocol.ListedStates.Where(state => Has(state, part)).ToArray() is [_, ..] states ? states : throw NoState(part);
    }

    /// <summary>Null if no two groups share a state.</summary>
    private Goal<TState>? Sharing(List<Part> parts) =>
        parts.Index().Any(one => parts.Take(one.Index).Any(other => Overlap(one.Item.Values, other.Values))) ? Filling() : null;

    private Goal<TState> Filling()
    {
        try
        {
            return FormulaGoal.Of(agents, AsCondition(tree));
        }
        catch (NoCountFormException error)
        {
            throw phrase.Place.Error(error.Message);
        }
    }

    /// <summary>The variables that a condition reads are drawn together if they have few values, and the others from their ranges.</summary>
    private Start<TState> Drawn(List<Part> parts, Goal<TState>? filter, List<Expr> conditions)
    {
        var (read, whole) = (FormulaGoal.VariablesOf(tree.Condition), new Lazy<Goal<TState>>(() => filter ?? Filling()));
        var isProjected = filter is not null && agents.Builder is not null && !tree.Condition.Nodes.Any(node => node is Expr.Silent);
        var projected = isProjected && agents.Represent(read) is { } few
            ? Starts.Choosing<TState>(Name, () => [new(protocol.N, few.States)], filter)
            : null;
        var tests = conditions.Select(FormulaGoal.Universal).OfType<Expr>().Where(test => !test.Uses.HasFlag(Uses.Initiator)).Select(agents.Function)
            .ToList();
        var plain = new StartSampler<TState>(StartDistribution.AgentByAgent, (coin, stop) => projected is null
            ? Tried(coin, stop)
            : Array.ConvertAll(projected.Sampler(stop).Agents(coin, stop), kept =>
                Mixed(coin, read.ToDictionary(one => one, one => agents.Read(kept, one)))));
        return new(Name, all => all.All(protocol.IsState) && whole.Value.Holds(all)) { Plain = plain };

        TState[] Tried(Coin coin, CancellationToken stop)
        {
            for (long drawn = 0; drawn < MostAgentsDrawn; drawn += protocol.N + 30)
            {
                stop.ThrowIfCancellationRequested();
                TState[] all = [.. parts.SelectMany(part => Enumerable.Repeat(part, (int)part.Count)).Select(part => One(coin, part))];
                if (filter?.Holds(all) != false)
                    return all;
            }

            throw TooRare();
        }

        TState One(Coin coin, Part part)
        {
            for (var draws = 0; draws < MostDraws; draws++)
            {
                var state = agents.Builder is null ? protocol.RandomState(coin) : Mixed(coin, part.Values);
                if (Has(state, part) && tests.TrueForAll(test => test(state, state) != 0))
                    return state;
            }

            throw TooRare();
        }
    }

    private TState Mixed(Coin coin, Dictionary<AgentField, long> given) =>
        protocol.RandomState(coin) is var random && given.Count == 0
            ? random
            : agents.Builder!(variable => given.TryGetValue(variable, out var value) ? value : agents.Read(random, variable));

    private InputException NoState(Part part) => phrase.Place.Error(
        $"no state of {protocol.Name} has {string.Join(", ", part.Values.Select(one => $"{one.Key.Name} = {one.Value}"))} at n = {protocol.LongN}",
        new UndefinedStart());

    private InputException TooRare() => phrase.Place.Error(
        $"the states of {protocol.Name} are too many to list, and too few random ones meet this start. Give it as groups, as in 1 with x = 1; rest");

    /// <summary>Some agents, and the values that are given for their variables.</summary>
    private sealed record Part(long Count, Dictionary<AgentField, long> Values);
}
