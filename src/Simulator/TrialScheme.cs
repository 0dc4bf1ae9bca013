namespace Ssle.Simulator;

/// <summary>
/// The ways of drawing trials, by the numbers that sweep.json stores. Add one whenever a seed comes to give other trials, so that
/// a sweep never mixes two.
/// </summary>
internal enum TrialScheme
{
    /// <summary>Every run holds its agents one by one.</summary>
    Agents = 1,

    /// <summary>A large population with few states runs on counts.</summary>
    Counts = 2,

    /// <summary>Also, starts are uniform over configurations, and the idle outcomes of a rare rule are skipped.</summary>
    Latest = 3,
}
