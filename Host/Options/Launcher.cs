using System.Globalization;
using TrotterLcu.Sampling;

namespace TrotterLcu.Host.Options;

/// <summary>Finds this process's place among those that Slurm or mpirun started, from their variables.</summary>
internal sealed class Launcher(Func<string, string?> variable)
{
    private const string StepSize = "SLURM_STEP_NUM_TASKS";
    private const string ArrayTask = "SLURM_ARRAY_TASK_ID";

    private bool IsInArray => variable(ArrayTask) is not null;

    /// <exception cref="InputException">There is no launcher, or its variables can be read in two ways.</exception>
    public (long Index, long Count) Place()
    {
        (long Index, long Count)? process = MpiProcess() ?? SrunProcess();
        if (!IsInArray)
        {
            return process
                ?? throw new InputException(
                    "--shard auto found no Slurm array, srun or mpirun. Run it under one of them, or give --shard I/N."
                );
        }

        // Each task of an array may itself launch several processes.
        (long task, long tasks) = TaskOfArray();
        (long rank, long size) = process ?? (0, 1);
        return ((task * size) + rank, tasks * size);
    }

    private (long, long)? MpiProcess()
    {
        if (variable("OMPI_COMM_WORLD_SIZE") is not null)
        {
            return (Number("OMPI_COMM_WORLD_RANK"), Number("OMPI_COMM_WORLD_SIZE"));
        }

        return variable("PMI_SIZE") is null ? null : (Number("PMI_RANK"), Number("PMI_SIZE"));
    }

    // A batch script's own process has SLURM_PROCID and SLURM_NTASKS too, so only the size of a step shows srun.
    private (long, long)? SrunProcess()
    {
        if (variable(StepSize) is null)
        {
            return null;
        }

        long rank = Number("SLURM_PROCID");
        long size = Number(StepSize);
        if (rank == 0 && size > 1 && MayHaveInheritedStep())
        {
            throw new InputException(
                $"--shard auto cannot tell whether srun started {size} processes here, or whether this job inherited "
                    + $"{StepSize} from an srun in which it was submitted. "
                    + $"If it was inherited, begin the batch script with 'unset {StepSize}'. "
                    + "Otherwise give --shard I/N."
            );
        }

        return (rank, size);
    }

    // sbatch hands the submitter's variables down, and a batch script always runs as task 0, alone on its node.
    private bool MayHaveInheritedStep()
    {
        string? tasksOnThisNode = variable("SLURM_GTIDS");
        if (tasksOnThisNode?.Contains(',') == true)
        {
            return false;
        }

        // The list is written like "4(x2),3", and begins with the node of task 0.
        string? stepTasksOnThisNode = variable("SLURM_STEP_TASKS_PER_NODE")?.Split('(', ',')[0];
        bool contradicts = tasksOnThisNode is not null && stepTasksOnThisNode is not (null or "1");
        return IsInArray || contradicts;
    }

    private (long Task, long Tasks) TaskOfArray()
    {
        long first = Number("SLURM_ARRAY_TASK_MIN");
        long tasks = Number("SLURM_ARRAY_TASK_COUNT");
        if (first > 1 || Number("SLURM_ARRAY_TASK_MAX") != first + tasks - 1)
        {
            throw new InputException(
                "--shard auto needs an array that counts from 0 or 1 with no gaps. "
                    + $"To run some shards again, give --shard ${ArrayTask}/N."
            );
        }

        return (Number(ArrayTask) - first, tasks);
    }

    private int Number(string name)
    {
        if (!int.TryParse(variable(name), NumberStyles.None, CultureInfo.InvariantCulture, out int value))
        {
            throw new InputException(
                $"--shard auto needs a whole number in the variable {name}, but found '{variable(name)}'."
            );
        }

        return value;
    }
}
