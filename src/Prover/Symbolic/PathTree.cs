namespace Ssle.Prover;

/// <summary>A condition with its two branches, or the end of a path. A branch that was not explored is null.</summary>
internal sealed class PathNode<T>(Term? condition, T result)
{
    /// <summary>Null at the end of a path.</summary>
    public Term? Condition => condition;

    /// <summary>What the code returns, at the end of a path.</summary>
    public T Result => result;

    public PathNode<T>? Then { get; set; }

    public PathNode<T>? Otherwise { get; set; }
}

/// <summary>Ways through a piece of pure code that runs on terms, found by running it once for each.</summary>
internal sealed class PathTree<T>(Func<T> code)
{
    private readonly List<T> results = [];
    private PathNode<T>? root;

    /// <summary>What the code returns on each explored path.</summary>
    public IReadOnlyList<T> Results => results;

    /// <summary>The condition under which an input takes an explored path.</summary>
    public Term Covered => Fold(root, _ => true, unexplored: Term.False)!;

    /// <summary>Explores both branches of every condition, whether or not an input can take them. For code with few paths.</summary>
    public PathTree<T> Complete(CancellationToken cancellation = default)
    {
        Stack<bool[]> open = new([[]]);
        while (open.TryPop(out var prefix))
        {
            cancellation.ThrowIfCancellationRequested();
            var answers = Run((_, depth) => depth >= prefix.Length || prefix[depth]).Answers;
            for (var depth = prefix.Length; depth < answers.Count; depth++)
                open.Push([.. answers.Take(depth).Select(one => one.Answer), false]);
        }

        return this;
    }

    /// <summary>Explores the path of an input that is not yet covered, and returns the conditions whose other branch it leaves open.</summary>
    public IEnumerable<Term> Explore(Valuation input)
    {
        var (answers, known) = Run((condition, _) => input.Holds(condition));
        return answers.Skip(known).Select(one => one.Condition);
    }

    public bool Covers(Valuation input)
    {
        var node = root;
        while (node?.Condition is { } condition)
            node = input.Holds(condition) ? node.Then : node.Otherwise;
        return node is not null;
    }

    /// <summary>The condition under which the result passes a test. It is exact for covered inputs, and says nothing of others.</summary>
    public Term Where(Func<T, bool> test) => Fold(root, test, unexplored: null)!;

    /// <summary>One term for a part of the result on all paths: a case for each of its few values, not for each path.</summary>
    public Term Merge(Func<T, Term> part)
    {
        Term[] values = [.. results.Select(part).Distinct()];
        return values[..^1].Reverse().Aggregate(values[^1], (rest, value) => Term.If(Where(result => part(result) == value), value, rest));
    }

    private static Term? Fold(PathNode<T>? node, Func<T, bool> test, Term? unexplored)
    {
        if (node?.Condition is not { } condition)
            return node is null ? unexplored : Term.Truth(test(node.Result));
        var (then, otherwise) = (Fold(node.Then, test, unexplored), Fold(node.Otherwise, test, unexplored));
        return then is null || otherwise is null ? then ?? otherwise : Term.If(condition, then, otherwise);
    }

    /// <summary>Adds one path. Returns its conditions, and how many of them were in the tree before.</summary>
    private (IReadOnlyList<(Term Condition, bool Answer)> Answers, int Known) Run(Func<Term, int, bool> choose)
    {
        if (results.Count == PathOracle.MostPaths)
            throw PathOracle.TooManyPaths();
        using var oracle = new PathOracle(choose);
        var result = code();
        var known = 0;
        root = Insert(root, 0);
        results.Add(result);
        return (oracle.Answers, known);

        PathNode<T> Insert(PathNode<T>? node, int depth)
        {
            if (depth == oracle.Answers.Count)
                return node is null ? new(null, result) : throw PathOracle.NotPure();
            var (condition, answer) = oracle.Answers[depth];
            known += node is null ? 0 : node.Condition == condition ? 1 : throw PathOracle.NotPure();
            node ??= new(condition, default!);
            if (answer)
                node.Then = Insert(node.Then, depth + 1);
            else
                node.Otherwise = Insert(node.Otherwise, depth + 1);
            return node;
        }
    }
}
