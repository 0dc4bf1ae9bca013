using Ssle.Explorer;
using Ssle.Model;

namespace Ssle.Formats;

/// <summary>Saves the Murphi model of a problem of any state type, and says how large it is.</summary>
internal sealed class MurphiExport(string path) : IProblemVisitor<(int AgentStates, int Rules)>
{
    public (int AgentStates, int Rules) Visit<TState>(Problem<TState> problem)
        where TState : notnull
    {
        if (WellSpecification.IsAsked(problem))
            throw new InputException("Murphi cannot ask whether an input always gets the same consensus. Give a predicate with --goal.");
        var model = new MurphiModel<TState>(problem);
        WholeFile.WriteText(path, model.Write);
        return model.Size;
    }
}
