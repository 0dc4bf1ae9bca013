using System.Globalization;
using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>This process's part of a sweep. Ranks share nothing but the folder, so no MPI library is needed.</summary>
internal readonly record struct Share(int Rank, int Ranks)
{
    /// <summary>
    /// MPI comes first, since mpiexec inside a Slurm job sees Slurm's variables too. SLURM_NTASKS would not do: a batch script
    /// has it even when it starts one process, without srun.
    /// </summary>
    private static readonly (string Rank, string Ranks)[] Launchers =
        [("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"), ("PMI_RANK", "PMI_SIZE"), ("SLURM_PROCID", "SLURM_STEP_NUM_TASKS")];

    public static Share Whole => new(0, 1);

    public static Share From(Func<string, string?> environment)
    {
        foreach (var names in Launchers)
        {
            var (rank, ranks) = (environment(names.Rank), environment(names.Ranks));
            if (string.IsNullOrEmpty(rank) || string.IsNullOrEmpty(ranks))
                continue;
            return int.TryParse(rank, CultureInfo.InvariantCulture, out var own)
                && int.TryParse(ranks, CultureInfo.InvariantCulture, out var all)
                && own >= 0 && own < all
                ? new(own, all)
                : throw new InputException($"{names.Rank}={rank} and {names.Ranks}={ranks} do not name one process of several.");
        }

        return Whole;
    }

    public bool Has(int job) => job % Ranks == Rank;
}
