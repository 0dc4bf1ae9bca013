using System.Reflection;
using Ssle.Model;

namespace Ssle.Prover;

/// <summary>
/// Reads all the code that making and running a protocol can reach, to show that n gets only into the counts of starts and the
/// tests of <see cref="Goals.Count"/>. Then everything else about the protocol is the same for every n.
/// </summary>
internal sealed class SizeAudit
{
    private const int MostItems = 200_000;
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>A protocol's members that no verdict depends on. They may read n, unless audited code calls them.</summary>
    private static readonly HashSet<string> Incidental =
    [
        "get_Name",
        .. typeof(Problem).Assembly.GetExportedTypes().Where(type => type.IsInterface)
            .SelectMany(type => type.GetMethods()).Select(method => method.Name)
            .Except(typeof(Protocol<>).GetMethods().Concat(typeof(IHasAdversary<>).GetMethods()).Select(method => method.Name)),
    ];

    private readonly Queue<Action> work = [];
    private readonly HashSet<(MethodBase, string)> methods = [];
    private readonly HashSet<Type> types = [];
    private readonly HashSet<object> objects = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<string> calledNames = [];
    private readonly Dictionary<(Module, int), Flow> fields;
    private bool isOutdated;

    private SizeAudit(Dictionary<(Module, int), Flow> fields) => this.fields = fields;

    /// <summary>Each count of a start grows by a fixed amount when n grows by this much.</summary>
    public int Period { get; set; } = 1;

    /// <param name="creator">Makes the protocol from n, or from a <see cref="Request"/>. If its target is a constructor, it only passes n on.</param>
    /// <exception cref="NoCountFormException">Something else may depend on n.</exception>
    public static SizeAudit Of(Delegate creator)
    {
        // Code that was read before a field was known to depend on n has to be read again.
        for (var audit = new SizeAudit([]); ; audit = new(audit.fields))
        {
            var given = creator.Method.GetParameters()[^1].ParameterType == typeof(Request) ? Flow.Request : Flow.N;
            var before = Enumerable.Repeat(Flow.Plain, creator.Method.GetParameters().Length - (creator.Method.IsStatic ? 1 : 0));
            if (creator.Target is ConstructorInfo constructor && creator.Method.Module != constructor.Module)
                audit.Read(constructor, Flow.Plain, Flow.N);
            else
                audit.Read(creator.Method, [.. before, given]);
            audit.Hold(creator.Target);
            while (!audit.isOutdated && audit.work.TryDequeue(out var next))
            {
                next();
                if (audit.methods.Count + audit.objects.Count > MostItems)
                    throw new NoCountFormException("the protocol reaches too much code and data to tell how it depends on n");
            }

            if (!audit.isOutdated)
                return audit;
        }
    }

    /// <summary>Plain, N if n is all that is ever stored there, or else periodic.</summary>
    public Flow In(FieldInfo field) => fields.GetValueOrDefault(field.Identity(), Flow.Plain);

    public void Store(FieldInfo field, Flow number)
    {
        var joined = number == Flow.N && In(field) != Flow.Periodic ? Flow.N : Flow.Periodic;
        isOutdated |= joined != In(field);
        fields[field.Identity()] = joined;
    }

    /// <summary>Reads a method, given what its first arguments hold.</summary>
    public void Read(MethodBase method, params Flow[] arguments)
    {
        if (method.IsVirtual && calledNames.Add(method.Name))
            types.Where(type => type.IsProtocol()).ToList().ForEach(ReadOverrides);
        Mention(method);
        if (method.DeclaringType is { } type && !type.IsDotNets() && !type.IsOurs()
            && methods.Add((method, string.Join(' ', arguments.AsEnumerable()))))
            work.Enqueue(() => new MethodFlow(this, method).Follow(arguments));
    }

    /// <summary>Any type that the code names may have an instance, and anyone may call its overrides.</summary>
    public void Mention(MemberInfo? member)
    {
        if (member is not Type type)
        {
            Array.ForEach(member is MethodInfo method ? method.GetGenericArguments() : [], Mention);
            if (member?.DeclaringType is { } owner)
                Mention(owner);
        }
        else if (!type.IsGenericParameter && types.Add(type))
        {
            Array.ForEach(
                [type.BaseType, type.GetElementType(), .. type.GetGenericArguments(), .. type.IsDotNets() ? [] : type.GetInterfaces()], Mention);
            ReadOverrides(type);
        }
    }

    /// <summary>An object that was there before the protocol may hold code that nothing else leads to.</summary>
    public void Hold(object? value)
    {
        if (value is null or string or MemberInfo or Pointer || value.GetType().IsPrimitive || !objects.Add(value))
            return;
        if (value.GetType().IsProtocol())
            throw new NoCountFormException("the protocol can reach another protocol that was made before it");
        Mention(value.GetType());
        work.Enqueue(() =>
        {
            foreach (var part in value is Delegate code ? code.GetInvocationList().Select(Target) : Parts(value))
                Hold(part);
        });

        object? Target(Delegate code)
        {
            if (code.Method.GetsN() || code.Method.Reflects() || code.Method.DeclaringType is null)
                throw new NoCountFormException("the protocol holds a delegate that may read n");
            Read(code.Method);
            return code.Target;
        }
    }

    private static IEnumerable<object?> Parts(object value) =>
        value is Array array
            ? array.GetType().GetElementType()!.IsPrimitive ? [] : array.Cast<object?>()
            : Lineage(value.GetType()).SelectMany(type => type.GetFields(Declared)).Select(field => field.GetValue(value));

    private static IEnumerable<Type> Lineage(Type? type) => type is null ? [] : Lineage(type.BaseType).Append(type);

    private void ReadOverrides(Type type)
    {
        if (type.IsDotNets() || type.IsOurs())
            return;
        var statics = (type.IsInterface ? [] : type.GetInterfaces()).SelectMany(one => type.GetInterfaceMap(one).TargetMethods)
            .Where(method => method is { IsStatic: true } && !method.DeclaringType!.IsDotNets());
        foreach (var method in type.GetMethods(Declared).Where(method => method.IsVirtual && !method.IsAbstract).Concat(statics))
        {
            var name = method.Name.Split('.')[^1];
            if ((!type.IsProtocol() || !Incidental.Contains(name) || calledNames.Contains(name)) && methods.Add((method, "")))
                work.Enqueue(() => new MethodFlow(this, method).Follow([]));
        }
    }
}
