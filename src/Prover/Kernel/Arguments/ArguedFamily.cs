using System.Reflection;
using Ssle.Model;
using Ssle.Model.Proofs;

namespace Ssle.Prover;

/// <summary>A generic protocol at every size, once its code has shown that n gets into its rules only as given numbers.</summary>
internal sealed class ArguedFamily
{
    private readonly Func<long, Valuation?> numbersAt;

    private ArguedFamily(ProblemFamily family, Func<long, Valuation?> numbersAt) => (Family, this.numbersAt) = (family, numbersAt);

    public ProblemFamily Family { get; }

    /// <summary>The rules on unknowns.</summary>
    public Rules<Number> Rules { get; private init; } = null!;

    /// <summary>The type of an agent in a run.</summary>
    public Type ConcreteAgent { get; private init; } = null!;

    /// <summary>What making them computes.</summary>
    public Hazards Making { get; private init; } = null!;

    /// <summary>Puts in the values of those given numbers that n has no part in.</summary>
    public Substitution Constants { get; private init; } = null!;

    public bool HasAdversary => Family.Sample.HasAdversary;

    /// <exception cref="UnprovedException">The protocol writes a part of itself a second time.</exception>
    /// <exception cref="InputException">Its code cannot be proved about.</exception>
    public static ArguedFamily Read(ProblemFamily family) =>
        typeof(ArguedFamily).GetMethod(nameof(ReadOf), BindingFlags.NonPublic | BindingFlags.Static)!
            .MakeGenericMethod(family.Sample.GetType().GenericTypeArguments).CreateDelegate<Func<ProblemFamily, ArguedFamily>>().Invoke(family);

    /// <summary>Makes an object of a class that is generic in the types of the protocol's agents.</summary>
    public static T Make<T>(Type generic, Type[] types, params object[] arguments) => (T)Activator.CreateInstance(
        generic.MakeGenericType(types), BindingFlags.Instance | BindingFlags.Public | BindingFlags.DoNotWrapExceptions, null, arguments, null)!;

    private static ArguedFamily ReadOf<TState>(ProblemFamily family)
        where TState : struct
    {
        var sizes = new SizesTried<TState>(n => (GenericProtocol<TState>)family.At(n).AnyProtocol);
        var rules = GivenNumbers.Unknown(sizes.InTurn());
        var first = sizes.Small[0];
        var isConstant = CodeReader.RequireOnlyGiven(family.Definition.Creator!, first);
        if (WrittenTwice(first) is { } reason)
            throw new UnprovedException(reason);
        return new(family, n => family.IfAccepted(n)?.AnyProtocol is GenericProtocol<TState> protocol ? GivenNumbers.Of(protocol) : null)
        {
            Rules = rules,
            ConcreteAgent = first.Rules.AgentType,
            Making = Hazards.Of(() => GivenNumbers.WithUnknowns(first)),
            Constants = new(
                from number in GivenNumbers.Of(first).Numbers
                where number.Variable != GivenNumbers.N && isConstant(GivenNumbers.NameOf(number.Variable))
                select (number.Variable, Term.Constant(number.Value))),
        };
    }

    /// <summary>Why the argument is not about the family's question, as a sentence; or null.</summary>
    public static string? Mismatch(ProblemFamily family) => family.Sample switch
    {
        not { Question: Question.Stabilization, AnyProtocol: IHasRules { Subject: not null } } => "The protocol has no argument for this question.",
        { AnyProtocol: IHasRules { Subject: var (_, goal) } } sample when sample.GoalName != goal =>
            $"The protocol's argument is about the goal '{goal}', and no other.",
        { AnyProtocol: IHasRules { Subject: var (starts, _) } } sample when !starts.Contains(sample.StartName) =>
            $"The protocol's argument is not about the start '{sample.StartName}', but about "
            + $"{Wording.Listed(starts.Distinct().Select(one => $"'{one}'").ToList())}. "
            + "For a proof, state a start in Argue, with proof.Start or proof.Configuration.",
        _ => null,
    };

    /// <summary>The given numbers at a size, or null if the protocol refuses it.</summary>
    public Valuation? At(long n) => numbersAt(n);

    /// <summary>No solver sees plain C#, and no number of trials shows that it says the same as the rules.</summary>
    private static string? WrittenTwice<TState>(GenericProtocol<TState> protocol)
        where TState : struct
    {
        var type = protocol.GetType();
        var (part, cure) =
            Overrides(nameof(protocol.States)) ? ("its states", "Delete States: they follow from the rules' Least, Most and IsState.")
            : Overrides(nameof(protocol.Goal)) ? ("its goal", "Delete Goal, and state it with proof.Goal.")
            : Overrides(nameof(protocol.NamedStarts))
                ? ("its starts", "Delete NamedStarts. State them with proof.Start and proof.Configuration, and move any others to OtherStarts.")
            : Implements(typeof(IHasDomain<TState>), nameof(protocol.IsState)) ? ("its states", "Delete its IsState: it inherits that of the rules.")
            : Implements(typeof(IHasAdversary<TState>), "") ? ("an adversary that its rules do not have", "Override Moves in the rules instead.")
            : (null, null);
        return part is null ? null : $"Beside its rules the protocol writes {part} in plain C#, which a proof cannot see. {cure}";

        bool Overrides(string property) =>
            type.GetMethods().Any(method => method.Name == $"get_{property}" && method.IsVirtual && IsOwn(method.DeclaringType));

        bool Implements(Type capability, string member) => type.IsAssignableTo(capability)
            && type.GetInterfaceMap(capability)
                .TargetMethods.Any(method => method.Name.EndsWith(member, StringComparison.Ordinal) && IsOwn(method.DeclaringType));

        static bool IsOwn(Type? declaring) => declaring != typeof(GenericProtocol<TState>);
    }
}
