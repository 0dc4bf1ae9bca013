using Ssle.Model;
using Ssle.Model.Proofs;

namespace Ssle.Prover;

// What a leg may take for granted, and what it pays for that. The premises of a race may rest on earlier races, but never on itself or a later one.
internal sealed partial class LegRules<TAgent>
{
    private readonly List<(Leg<Number, TAgent>.Race Race, Knowledge Earlier)> races = [];

    private Knowledge Raced(Knowledge known, Leg<Number, TAgent>.Race race)
    {
        races.Add((race, known));
        if (race is Leg<Number, TAgent>.Lasting(var grant) && reader.Conditions(known, grant.Conditions) is var granted)
        {
            opening.AddRange(granted);
            return known.Hoping(granted);
        }

        if (race is Leg<Number, TAgent>.Climbing climb)
        {
            var height = reader.Weight(known, climb.Height);
            opening.Add(new(Over.Every, height <= reader.Size(known, climb.From), $"'{climb.Name}' no higher than where it climbs from"));
            return known.Hoping(new Said(Over.Every, height < reader.Size(known, climb.Below), ""));
        }

        var (counter, below) = race is Leg<Number, TAgent>.RareDraw draw
            ? (draw.Counter, draw.Below)
            : (((Leg<Number, TAgent>.RareMeeting)race).Counter, ((Leg<Number, TAgent>.RareMeeting)race).Below);
        var number = reader.Value(known, s => s[counter]);
        opening.Add(Fact(number <= 0, $"'{race.Name}' to begin at 0"));
        return known.Hoping(Fact(number < reader.Size(known, below)));
    }

    /// <summary>A rare meeting needs only the mean time. A climb needs a time that is sure, so Markov's inequality comes between.</summary>
    private Prospect Risked(Prospect chance)
    {
        var mean = chance.Time;
        chance = leg.Patience is { } odds ? chance.Surely(odds) : chance;
        foreach (var (race, earlier) in races)
        {
            chance = race switch
            {
                Leg<Number, TAgent>.Climbing climb => Outruns(climb, earlier, chance),
                Leg<Number, TAgent>.Lasting(var grant) => chance.Granting(grant.Claim, grant.Odds),
                Leg<Number, TAgent>.RareDraw draw => RarelyDraws(draw, earlier, chance),
                _ => RarelyMeets((Leg<Number, TAgent>.RareMeeting)race, earlier, chance, mean),
            };
        }

        return chance;
    }

    private Prospect Outruns(Leg<Number, TAgent>.Climbing climb, Knowledge earlier, Prospect chance)
    {
        if (chance.IsMean)
            throw new InputException($"The leg '{title}' must outrun '{climb.Name}', but has only a mean time. Call ExceptOnceIn(…) on it.");
        var (height, rise) = (reader.Weight(earlier, climb.Height), reader.Size(earlier, climb.Below) - reader.Size(earlier, climb.From));
        var leads = climb.Leader is { } leader ? reader.Test(earlier, (s, a) => s.Is(a, leader)) : null;
        Arithmetic(inside, $"'{climb.Name}' has far enough to climb", Prospect.ClimbIsUnlikely(lemma.Eta, rise, chance.Time, leads is not null));
        Meets($"outruns {climb.Name}", running, earlier, onlookers: 1, (cast, after) =>
        {
            var (u, v) = (cast.First[0], cast.First[1]);
            var (ofU, ofV) = (cast.Now.Of(height, u), cast.Now.Of(height, v));
            var (mostOfU, mostOfV) = leads is null
                ? (Max(ofU, ofV) + 1, Max(ofU, ofV) + 1)
                : (ofU, Max(ofU + Term.If(cast.Now.Of(leads, v), 1, 0), ofV));
            return
            [
                new("the initiator climbs too fast", after.Of(height, u) <= mostOfU),
                new("the responder climbs too fast", after.Of(height, v) <= mostOfV),
                new("an agent that did not meet climbs", IsBystander(cast, after, height, (then, now) => then <= now)),
            ];
        });
        return chance.Missing();
    }

    private Prospect RarelyMeets(Leg<Number, TAgent>.RareMeeting rare, Knowledge earlier, Prospect chance, Term time)
    {
        var number = reader.Of(rare.Counter).Term;
        (Term Most, Few[] Sets)[] sides = [Side(rare.Pairs.First), Side(rare.Pairs.Second)];
        Arithmetic(inside, $"'{rare.Name}' is rare enough",
            Prospect.MeetingsAreRare(sides[0].Most * sides[1].Most, time, reader.Size(earlier, rare.Below), rare.Odds));
        Meets($"rarely raises {rare.Name}", running, earlier, onlookers: 2, (cast, after) =>
        [
            new("it rises by more than 1", after.Of(number) <= number + 1),
            .. sides.Zip(cast.First).SelectMany(side => (Need[])
            [
                new($"it rises, and {side.Second.Name} is not one of the few",
                    (after.Of(number) <= number) | cast.Now.Of(Term.Any(side.First.Sets.Select(few => few.Has)), side.Second)),
                new("the few are too many", cast.Now.Of(side.First.Sets.Aggregate(Term.Zero, (sum, few) => sum + few.Size) <= side.First.Most)),
                .. side.First.Sets.Select(few => KeysDiffer(few, cast, [])),
            ]),
        ]);
        return chance.Risking(rare.Odds);

        (Term, Few[]) Side(Crowd<Number, TAgent>? crowd) =>
            crowd is null ? (N, [new(Term.True, N)])
            : crowd.Role is { } role ? (1, [new(reader.Test(earlier, (s, a) => s.Is(a, role)), 1)])
            : (reader.Size(earlier, crowd.Count), [.. crowd.Insiders.Select(Keyed), .. crowd.CountedInsiders.Select(Counted)]);
    }

    private Prospect RarelyDraws(Leg<Number, TAgent>.RareDraw rare, Knowledge earlier, Prospect chance)
    {
        var (number, hit, left) = (reader.Of(rare.Counter).Term, reader.Value(earlier, rare.Hit), reader.Weight(earlier, rare.DrawsLeft));
        var (among, most, (drawn, values)) = (reader.Size(earlier, rare.Among), reader.Size(earlier, rare.Most), lemma.FirstDraw);
        opening.Add(new(Over.Every, left <= most, "no more draws left than it says"));
        Arithmetic(inside, $"'{rare.Name}' is rare enough",
            Prospect.HitsAreRare(lemma.Eta, N * most, among, reader.Size(earlier, rare.Below), reader.Size(earlier, rare.Margin)));
        Meets($"rarely raises {rare.Name}", running, earlier, onlookers: 1, (cast, after) =>
        [
            new("it rises by more than 1", after.Of(number) <= number + 1),
            new("it rises without that draw", (after.Of(number) <= number) | ((among <= values) & Term.Equal(drawn, cast.Now.Of(hit)))),
            new("a draw is not counted", Term.Implies(among <= values, Term.Any(cast.First.Select(a => after.Of(left, a) < cast.Now.Of(left, a))))),
            new("an agent's draws left rise, or fall below 0",
                (0 <= after.Of(left, cast.Onlookers[0])) & (after.Of(left, cast.Onlookers[0]) <= cast.Now.Of(left, cast.Onlookers[0]))),
        ]);
        return chance.Missing();
    }
}
