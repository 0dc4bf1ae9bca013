using System.Globalization;
using Ssle.Model;

namespace Ssle.Simulator;

/// <summary>This process's part of a sweep. Ranks share nothing but the folder, so no MPI library is needed.</summary>
internal readonly record struct Share(int Rank, int Ranks, Company Company = Company.Sure)
{
    private const string SlurmRank = "SLURM_PROCID", SlurmTasks = "SLURM_STEP_NUM_TASKS";

    /// <summary>
    /// MPI comes first, since mpiexec inside a Slurm job sees Slurm's variables too. SLURM_NTASKS would not do: a batch script
    /// has it even when it starts one process, without srun.
    /// </summary>
    private static readonly (string Rank, string Ranks)[] Launchers =
        [("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"), ("PMI_RANK", "PMI_SIZE"), (SlurmRank, SlurmTasks)];

    /// <summary>These name a process's rank, but the number of processes is only to be had from the launcher's library.</summary>
    private static readonly string[] RanksAlone = ["PMIX_RANK", "PALS_RANKID", "ALPS_APP_PE"];

    public static Share Whole => new(0, 1);

    /// <summary>A warning, if other processes may be running the same trials.</summary>
    public string? Notice { get; init; }

    /// <summary>A launcher's variable that names this process's rank, whether or not another gives their number.</summary>
    public static (string Variable, int Rank)? RankIn(Func<string, string?> environment)
    {
        // A batch script has SLURM_PROCID=0 though it is one process.
        var names = Launchers.Select(pair => pair.Rank).Union(RanksAlone).OrderBy(name => name == SlurmRank)
            .Where(name => name != SlurmRank || Number(environment(name)) > 0 || Number(environment(SlurmTasks)) > 0);
        return names.FirstOrDefault(name => Number(environment(name)) >= 0) is { } found ? (found, Number(environment(found))!.Value) : null;
    }

    /// <summary>The tasks of one launch split the part of their element of a job array.</summary>
    public static Share From(Func<string, string?> environment)
    {
        var (task, element) = (OfTask(environment), OfElement(environment));
        var ranks = (long)task.Ranks * element.Ranks;
        if (ranks > int.MaxValue)
            throw new InputException($"The launcher's variables name {ranks:N0} processes. Give --rank and --ranks.");
        var company = element.Ranks > 1 || task is not { Rank: 0, Ranks: > 1 } || Number(environment(SlurmTasks)) != task.Ranks ? Company.Sure
            : string.IsNullOrEmpty(environment("SLURM_PTY_PORT")) ? Company.Likely
            : Company.Unlikely;
        return new((element.Rank * task.Ranks) + task.Rank, (int)ranks, company) { Notice = task.Notice ?? element.Notice };
    }

    public bool Has(int job) => job % Ranks == Rank;

    /// <summary>Whether to go on to the other ranks' trials. Being started again with nothing to do is a sign of being alone.</summary>
    public bool TakesOver(bool hadNothingToDo) => Company == Company.Unlikely || (Company == Company.Likely && hadNothingToDo);

    private static int? Number(string? text) => int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static Share OfTask(Func<string, string?> environment)
    {
        foreach (var names in Launchers)
        {
            var (rank, ranks) = (environment(names.Rank), environment(names.Ranks));
            if (string.IsNullOrEmpty(rank) || string.IsNullOrEmpty(ranks))
                continue;
            return (Number(rank), Number(ranks)) is (int own and >= 0, int all) && own < all
                ? new(own, all)
                : throw new InputException($"{names.Rank}={rank} and {names.Ranks}={ranks} do not name one process of several.");
        }

        return RankIn(environment) is not var (variable, number) ? Whole : Whole with
        {
            Notice = $"The launcher sets {variable}={number} but not the number of processes, so each process runs every trial. "
                + "Add --ranks with that number to share them.",
        };
    }

    /// <summary>Indices with gaps, such as 1,5,6, do not tell an element its place. It then does all that is missing.</summary>
    private static Share OfElement(Func<string, string?> environment)
    {
        var (id, count, least) = (Of("ID"), Of("COUNT"), Of("MIN") ?? 0);
        var step = Math.Max(Of("STEP") ?? 1, 1);
        var last = least + ((count - 1L) * step);
        return id >= least && id <= last && (id - least) % step == 0 && (Of("MAX") ?? last) == last
            ? new((id.Value - least) / step, count!.Value)
            : id is null ? Whole
            : Whole with { Notice = "The job array does not tell an element its part, so each runs every trial. --rank and --ranks share them." };

        int? Of(string name) => Number(environment($"SLURM_ARRAY_TASK_{name}"));
    }
}

/// <summary>Whether the other ranks exist. The shell of <c>srun -n 4 --pty bash</c> has the variables of task 0 of 4, and is alone.</summary>
internal enum Company
{
    Sure,
    Likely,
    Unlikely,
}
