using System.Reflection;
using Ssle.Model;
using Ssle.Model.Proofs;
using Ssle.Model.Ssrk;

namespace Ssle.Prover;

/// <summary>What a method is to a proof.</summary>
internal enum CodeUse
{
    /// <summary>It makes the protocol, or is part of its table, its start or its goal.</summary>
    Plain,

    /// <summary>It is run on unknowns.</summary>
    Generic,

    /// <summary>No verdict reads its result, as with a name or a plot. It may know n, but must change nothing.</summary>
    Incidental,
}

/// <summary>
/// A proof looks at one instance of a protocol and speaks of all. No number of trials can justify that, since <c>n != 12345</c> looks
/// like <c>true</c>, so this reads the compiled code. It takes in every method that can run: what is called, every override of
/// a type that is named or held, and every delegate that is made or held. So the target of a virtual call or of a delegate has
/// always been read. Each instruction must be on the <see cref="AllowList"/>, which leaves the code no way to learn n but to be
/// handed it. <see cref="SizeFlow"/> follows it from there, and <see cref="Effects"/> rules out a memory. What the compiler writes is
/// read like what the user writes.
/// </summary>
internal sealed class CodeReader
{
    private const int MostMethods = 20_000;
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>The members of a protocol that make its parts. They may keep what they have made.</summary>
    private static readonly string[] Makers = ["get_States", "get_Goal", "get_OtherGoals", "get_NamedStarts"];

    private readonly Strictness strictness;
    private readonly Queue<(MethodBase Method, CodeUse Use)> unread = [];
    private readonly HashSet<(MemberInfo, CodeUse)> seen = [];
    private readonly Dictionary<MethodBase, Instruction[]> bodies = [];
    private readonly Dictionary<MethodBase, Origins> origins = [];

    /// <summary>The methods that may run though no instruction names them.</summary>
    private readonly HashSet<(MethodBase Method, CodeUse Use)> entries = [];
    private readonly HashSet<MethodBase> deferred = [];
    private readonly HashSet<string> calledSlots = [];
    private readonly HashSet<(Module, int)> namedFields = [];
    private readonly HashSet<FieldInfo> statics = [];
    private readonly Dictionary<FieldInfo, object?> cached = [];

    private CodeReader(Strictness strictness) => this.strictness = strictness;

    private enum Strictness
    {
        Table,
        MakingOfRules,
        Generic,
    }

    /// <summary>Reads all that some rules or statements can run on unknowns.</summary>
    /// <returns>The state that the code can reach, to be watched while it runs.</returns>
    /// <exception cref="InputException">The code cannot be proved about.</exception>
    public static Snapshot OfGeneric(IReadOnlyList<object> roots)
    {
        var reader = new CodeReader(Strictness.Generic);
        var state = reader.ReadAll(roots, CodeUse.Generic, isRead: null);

        // The roots are new, and are watched on every path. What a static field holds has been through other runs.
        var effects = new Effects(reader, state.Of([]));
        effects.RequireNoneHeld();
        effects.RequireNone(reader.Reached(reader.entries.Select(one => one.Method).Where(one => !IsSetUpOnce(one))));
        return state;
    }

    /// <summary>Shows that n gets into a generic protocol's rules only as given numbers.</summary>
    /// <param name="creator">Makes the protocol from n, or from a <see cref="Request"/>.</param>
    /// <param name="protocol">One that it has made.</param>
    /// <returns>A test of whether the given number with a name is the same at every n.</returns>
    /// <exception cref="InputException">The rules may depend on n in another way.</exception>
    public static Func<string, bool> RequireOnlyGiven(Delegate creator, object protocol) =>
        // SSRK's settings carry n beside its options. The rules of built-in protocols are compared at many sizes, as all rules are.
        protocol.GetType().Assembly == typeof(Role).Assembly ? _ => false
        : new CodeReader(Strictness.MakingOfRules).ReadProtocol(creator, protocol, goal: null).Flow.IsConstant;

    /// <summary>Shows that n gets only into the counts of a protocol's starts and the tests of <see cref="Goals.Count"/>.</summary>
    /// <returns>What depends on n, and all that the protocol can remember.</returns>
    /// <exception cref="NoCountFormException">Something else may depend on n.</exception>
    public static (SizeFlow Flow, Snapshot Memory) OfTable(Delegate creator, object protocol, object goal) => protocol is IDelegatesItsStep
        ? throw new NoCountFormException("the protocol's rules are given n, so they may depend on it")
        : new CodeReader(Strictness.Table).ReadProtocol(creator, protocol, goal);

    public Instruction[] Body(MethodBase method) => bodies.TryGetValue(method, out var code) ? code : bodies[method] = Instruction.Of(method);

    public Origins Origins(MethodBase method) => origins.TryGetValue(method, out var known) ? known : origins[method] = new(method, Body(method));

    /// <summary>How many instructions name a field.</summary>
    public int Uses(FieldInfo field) => bodies.DistinctBy(body => body.Key.Identity()).SelectMany(body => body.Value)
        .Count(one => (one.Operand as FieldInfo)?.Identity() == field.Identity());

    public Exception Refusal(MemberInfo method, string what) => Refusal($"{method.Written()} {what}");

    /// <summary>A delegate, or the array of a constant span, that is made on first use: <c>field ??= constant</c>. Returns the store.</summary>
    private static int? CacheAt(Instruction[] code, int load) =>
        code.AsSpan(load) is [{ Name: "ldsfld" }, { Name: "dup" }, { Name: "brtrue", Operand: int[] to }, { Name: "pop" }, ..]
        && to[0] > load + 5 && code[(load + 4)..to[0]] is [.. var making, { Name: "dup" }, { Name: "stsfld" } store]
        && store.Operand!.Equals(code[load].Operand)
        && (making is [{ Name: "ldnull" } or { Operand: FieldInfo { IsStatic: true, IsInitOnly: true } }, { Name: "ldftn" }, { Name: "newobj" }]
            || (making.All(one => one.Family is "ldc" or "ldstr" or "ldtoken" or "newarr" or "dup" or "stelem"
                    || one.Operand is MethodInfo { Name: "InitializeArray", Module.Name: "System.Private.CoreLib.dll" })
                && (code[to[0]].Operand as ConstructorInfo)?.Owner() == typeof(ReadOnlySpan<>)))
            ? to[0] - 1
            : null;

    /// <summary>The prover calls a generic override with unknowns. Any other is read as it is written.</summary>
    private static MethodInfo OnUnknowns(MethodInfo method)
    {
        var unknowns = Array.ConvertAll(method.GetGenericArguments(), parameter =>
            parameter.GetInterface(typeof(IWhole<>).Name) is not null ? typeof(Number)
            : parameter.GetInterface(typeof(INameSet<,>).Name) is not null ? typeof(Names)
            : null);
        return unknowns is [] || unknowns.Contains(null) ? method : method.MakeGenericMethod(unknowns!);
    }

    /// <summary>A generic type is set up once for runs and again for proofs, so it must not be able to tell which came first.</summary>
    private static bool IsSetUpOnce(MethodBase method) => method is ConstructorInfo { IsStatic: true, DeclaringType.IsGenericType: false };

    private static bool AsksRules(MethodBase called) =>
        called.IsVirtual && called.Name != "get_Name" && called.DeclaringType is { } type && type.IsTrusted()
        && (type.IsProtocol() || (type.IsInterface && type.Namespace == typeof(Coin).Namespace));

    private Exception Refusal(string reason) =>
        strictness == Strictness.Table ? new NoCountFormException(reason) : new InputException($"No proof can be made, since {reason}.");

    private (SizeFlow Flow, Snapshot Memory) ReadProtocol(Delegate creator, object protocol, object? goal)
    {
        // For a file with types alone, ssle only passes n on to the constructor.
        var isOurs = creator.Target is ConstructorInfo && creator.Method.Module.Assembly.GetName().Name == "Ssle.Commands";
        var first = isOurs ? (MethodBase)creator.Target! : creator.Method;
        if (!creator.HasSingleTarget || first.DeclaringType?.IsDotNets() != false)
            throw Refusal("the code that makes the protocol cannot be read");
        unread.Enqueue((first, CodeUse.Plain));
        Mention(protocol.GetType(), CodeUse.Plain, first);
        var memory = ReadAll([creator.Target], CodeUse.Plain, field => namedFields.Contains(field.Identity())).Of([protocol, creator.Target, goal]);

        var arguments = Enumerable.Repeat(Flow.Plain, first.GetParameters().Length + (first.IsStatic ? 0 : 1)).ToArray();
        arguments[isOurs ? 1 : ^1] = first.GetParameters()[^1].ParameterType == typeof(Request) && !isOurs ? Flow.Request : Flow.N;
        var flow = new SizeFlow(this, isTable: strictness == Strictness.Table);
        flow.Follow([(first, arguments), .. entries.Where(one => one.Use != CodeUse.Incidental).Select(one => (one.Method, (Flow[])[]))]);

        RequireNoMemory(first, memory, shared: memory.Of([creator.Target]), flow);
        return (flow, memory);
    }

    /// <summary>A run changes nothing that the protocol keeps, and to make one protocol changes nothing that another can see.</summary>
    private void RequireNoMemory(MethodBase first, Snapshot memory, Snapshot shared, SizeFlow flow)
    {
        var overrides = entries.Where(one => one.Method.IsVirtual)
            .ToLookup(one => one.Method.DeclaringType.IsProtocol() && Makers.Contains(one.Method.Name), one => one.Method);
        var running = Reached([.. overrides[false], .. memory.Code.OfType<MethodBase>(), .. deferred, .. flow.Functions]);
        var readInRuns = running.SelectMany(Body).Select(one => one.Operand).OfType<FieldInfo>().Select(Members.Identity).ToHashSet();
        var effects = new Effects(this, memory);
        effects.RequireNoneHeld();
        effects.RequireNone(running);
        effects.RequireNone(Reached(overrides[true]), mayStore: field => !readInRuns.Contains(field.Identity()));

        var borrowed = shared.Places.Select(Members.Identity).ToHashSet();
        borrowed.UnionWith(
            from method in bodies.Keys.ToList()
            from store in Body(method).Index()
            where store.Item.Name == "ldflda" || (store.Item.Name == "stfld" && !Origins(method).IsNew(store.Index, 1))
            select ((FieldInfo)store.Item.Operand!).Identity());
        var making =
            Reached([first, .. overrides[true], .. entries.Select(one => one.Method).Where(one => one is ConstructorInfo && !IsSetUpOnce(one))]);
        new Effects(this, shared).RequireNone(making, isOwn: field => !borrowed.Contains(field.Identity()));
    }

    /// <summary>
    /// Some methods, and those that they call or make a delegate of. An override runs for whoever calls its slot, or has made its object.
    /// </summary>
    private HashSet<MethodBase> Reached(IEnumerable<MethodBase> roots)
    {
        var overrides = entries.Select(one => one.Method).Where(one => one.IsVirtual).ToList();
        var (ofSlot, ofType) = (overrides.ToLookup(Members.Slot), overrides.ToLookup(one => one.DeclaringType));
        return Instruction.Reached(roots.Where(bodies.ContainsKey), method =>
            from called in Body(method).Select(one => one.Operand).OfType<MethodBase>()
            from target in called is ConstructorInfo && !called.DeclaringType.IsProtocol() ? ofType[called.DeclaringType].Append(called)
                : called.IsVirtual && !called.DeclaringType!.IsDotNets() ? ofSlot[called.Slot()].Append(called)
                : [called]
            where bodies.ContainsKey(target)
            select target);
    }

    /// <summary>An object or a static field may hold further code, which may name further fields.</summary>
    private Snapshot ReadAll(IReadOnlyList<object?> roots, CodeUse use, Func<FieldInfo, bool>? isRead)
    {
        while (true)
        {
            while (unread.TryDequeue(out var next))
                Read(next.Method, next.Use);
            var state = new Snapshot(roots, [.. statics], isRead);
            foreach (var member in state.Code)
            {
                if (HashOrder.IsRandom(member as Type))
                    throw Refusal($"the protocol's code holds {AllowList.InRandomOrder((Type)member)}");
                if (member is MethodBase method ? !AllowList.Allows(method, use) || method.GetsN() : !CanHold((Type)member))
                    throw Refusal($"the protocol's code holds {(member is Type ? $"a {member.Name}" : member.Written())}, which may depend on n");
                if (member is MethodBase held)
                    Enter(held, use);
                foreach (var type in member.Types())
                    Mention(type, use, member);
            }

            if (unread.Count == 0)
                return state;
        }

        // A protocol or a request that was made earlier has the n of another instance.
        bool CanHold(Type type) => type.IsDotNets()
            ? AllowList.AllowsObject(type)
            : !type.IsProtocol() && type != typeof(Request) && !(use == CodeUse.Generic && AllowList.IsConcreteNumber(type));
    }

    private void Enter(MethodBase? method, CodeUse use)
    {
        if (method is { IsAbstract: false } && method.DeclaringType!.HasCodeToRead()
            && (use != CodeUse.Incidental || strictness != Strictness.Generic))
        {
            entries.Add((method, use));
            Call(method, use);
        }
    }

    private void Call(MethodBase method, CodeUse use)
    {
        if (!method.IsAbstract && method.DeclaringType!.HasCodeToRead() && seen.Add((method, use)))
            unread.Enqueue((method, use));
    }

    private void Read(MethodBase method, CodeUse use)
    {
        var code = Body(method);
        if (code is [] || bodies.Count > MostMethods)
            throw Refusal(method, code is [] ? "has no code to read" : "reaches too much code to read");

        // What throws may depend on n, or on the kind of number, so to catch is to branch on that.
        if (use != CodeUse.Incidental && method.GetMethodBody()!.ExceptionHandlingClauses.Any(Members.Catches))
            throw Refusal(method, "catches exceptions, so it may depend on n");

        for (var (at, fill) = (0, -1); at < code.Length; at++)
        {
            if (AllowList.Objection(method, code, at, use) is { } objection)
                throw Refusal(method, objection);
            if (code[at].Operand is not MemberInfo member || AllowList.ViewsBuffer(code, at))
                continue;
            foreach (var type in member.Types())
                Mention(type, use, method);
            if (member is MethodBase called)
                ReadCall(called, use, method);
            else if (member is FieldInfo { IsStatic: false } && use != CodeUse.Incidental)
                namedFields.Add(member.Identity());
            else if (member is FieldInfo { IsStatic: true } && at != fill && code[at].Name != "ldtoken" && member.DeclaringType!.HasCodeToRead())
                fill = ReadStatic(method, code, at, use) ?? fill;
        }
    }

    private void ReadCall(MethodBase called, CodeUse use, MethodBase caller)
    {
        Call(called, use);

        // Generic rules know n, so what is worked out from them does too.
        if (use != CodeUse.Incidental
            && (strictness == Strictness.Table ? called.Owner() == typeof(GenericProtocol<>)
                : strictness == Strictness.MakingOfRules && AsksRules(called)))
            throw Refusal(caller, "uses a generic protocol, whose rules may depend on n");

        // These two call a constructor that no instruction names.
        if (called.DeclaringType == typeof(Activator) || (called.Owner() == typeof(Lazy<>) && called is ConstructorInfo))
        {
            var made = called.IsGenericMethod ? called.GetGenericArguments()[0] : called.DeclaringType!.GenericTypeArguments[0];
            var constructor = called.GetParameters().Any(one => one.ParameterType.IsClass) ? null : made.GetConstructor(Declared, []);
            if (made.IsGenericParameter || (constructor is not null && !AllowList.Allows(constructor, use)))
                throw Refusal(caller, $"makes a {made.Name}, which the reader of compiled code does not know to be pure");
            Enter(constructor, use);
            deferred.UnionWith(Body(caller).Where(one => one.Name == "ldftn").Select(one => (MethodBase)one.Operand!).Append(constructor)
                .OfType<MethodBase>());
        }

        // An incidental member that other code calls is not incidental.
        if (called.IsVirtual && use != CodeUse.Incidental && (strictness == Strictness.Table || !called.DeclaringType!.IsDotNets())
            && calledSlots.Add(called.Slot()))
        {
            foreach (var (method, _) in entries.Where(one => one.Use == CodeUse.Incidental && one.Method.Slot() == called.Slot()).ToList())
                Enter(method, use);
        }
    }

    /// <returns>The index of the instruction that fills the field, if it is a cache.</returns>
    private int? ReadStatic(MethodBase method, Instruction[] code, int at, CodeUse use)
    {
        var (field, fill) = ((FieldInfo)code[at].Operand!, CacheAt(code, at));
        if (method == field.DeclaringType!.TypeInitializer || field.Attributes.HasFlag(FieldAttributes.HasFieldRVA) && field.IsInitOnly)
            return fill is null ? null : throw Refusal(method, $"changes the static field '{field.Written()}'");

        // If a cache only ever gets one thing, and is read only where it is filled, nobody can tell whether it is full.
        var content = fill is null ? null : code[fill.Value - 3].Operand as MethodBase ?? (object)field;
        var isOpen = field.DeclaringType.ContainsGenericParameters;
        if (code[at].Name == "stsfld" || (code[at].Name == "ldsflda" && !Effects.OnlyLooks(code, at, field.FieldType))
            || (!cached.TryAdd(field, content) && !Equals(cached[field], content))
            || (content is MethodBase target && !isOpen && field.GetValue(null) is Delegate held && held.Method.Identity() != target.Identity()))
        {
            throw Refusal(method, $"changes the static field '{field.Written()}'");
        }

        if (fill is not null)
            return fill;
        Enter(field.DeclaringType.TypeInitializer, use);
        if (isOpen && !(field.IsInitOnly && field.FieldType.IsSealed && field.FieldType.GetFields(Declared).All(one => one.IsStatic)
            && !field.FieldType.IsDotNets()))
            throw Refusal(method, $"reads the static field '{field.Written()}' of a type that is not known");
        if (!isOpen && use != CodeUse.Incidental)
            statics.Add(field);
        return null;
    }

    /// <summary>Any type that is named may have an instance, and anyone may call its overrides.</summary>
    private void Mention(Type type, CodeUse use, MemberInfo where)
    {
        // Generic code names a concrete agent only as the state of its protocol.
        if (use == CodeUse.Generic && type.Ingredients().Any(AllowList.IsConcreteNumber) && !type.IsProtocol())
            return;
        if (type.IsGenericParameter || !type.HasCodeToRead() || !seen.Add((type, use)))
            return;
        if (type.IsExplicitLayout && type.GetFields(Declared).Any(field => !field.IsStatic))
            throw Refusal(where, $"uses {type.Name}, whose fields may overlap");
        if (!type.Attributes.HasFlag(TypeAttributes.BeforeFieldInit))
            Enter(type.TypeInitializer, use);
        foreach (var other in type.GetInterfaces().Append(type.BaseType ?? type).SelectMany(Members.Ingredients))
            Mention(other, use, where);
        var implementations = (type.IsInterface ? [] : type.GetInterfaces()).SelectMany(one => type.GetInterfaceMap(one).TargetMethods);
        foreach (var method in type.GetMethods(Declared).Where(one => one.IsVirtual).Concat(implementations.OfType<MethodInfo>()))
            Enter(OnUnknowns(method), UseOf(method, type, use));
    }

    private CodeUse UseOf(MethodInfo method, Type type, CodeUse use) => method.Slot() switch
    {
        _ when use == CodeUse.Incidental => use,
        _ when method.IsGenericMethod && strictness != Strictness.Table => CodeUse.Generic,
        var slot when calledSlots.Contains(slot) => use,
        nameof(ToString) or "PrintMembers" when use == CodeUse.Generic => CodeUse.Incidental,
        var slot when type.IsProtocol() && IsOnlyForEngines(slot) => CodeUse.Incidental,
        _ => use,
    };

    /// <summary>A proof about generic rules speaks of no states, starts or goals that their protocol writes itself.</summary>
    private bool IsOnlyForEngines(string slot) =>
        slot == "get_Name"
            || (strictness != Strictness.Table && (Makers.Contains(slot) || slot is "get_OtherStarts" or "get_Sampler" or "StablePartOf"))
        || typeof(Coin).Assembly.GetExportedTypes().Any(type => type.IsInterface && type.Namespace == typeof(Coin).Namespace
            && (strictness != Strictness.Table || type != typeof(IHasAdversary<>)) && type.GetMethods().Any(method => method.Name == slot));
}
