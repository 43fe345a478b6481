using System.CommandLine;

namespace WettingReference.Cli;

/// <summary>The output folder of a run or a sweep, which holds its checkpoint while it goes on and its result at the end.</summary>
internal sealed class Destination(string? folder, ParseResult parsed, Terminal terminal)
{
    public static Option<bool> Resume { get; } =
        new("--resume") { Description = "Go on from the checkpoint in the folder of --out." };

    public static Option<string> Every { get; } =
        Flags.Text(
            "--checkpoint-every",
            "SECONDS",
            "How often to save a checkpoint in the folder of --out. The default is 10."
        );

    public CheckpointKeeper Keeper { get; } =
        new(
            folder is null ? null : Path.Combine(folder, "checkpoint"),
            parsed.Number(Every) ?? CheckpointKeeper.UsualSeconds,
            terminal.Note
        );

    /// <summary>The work from its checkpoint if that is asked for and there is one, and otherwise from its start.</summary>
    public T Open<T>(Func<T> start, Func<string, T> resume)
    {
        if (!parsed.GetValue(Resume))
        {
            var fresh = start();
            if (Keeper.Exists)
            {
                File.Move(Keeper.Path!, Keeper.Path + ".old", overwrite: true);
                terminal.Note(
                    $"Starting afresh. The earlier checkpoint is now {Keeper.Path}.old; to use it, rename it back and add --resume."
                );
            }

            return fresh;
        }

        InputException.Unless(
            folder is not null,
            $"--resume needs --out, naming the folder that holds the checkpoint."
        );
        var work = Keeper.Exists ? resume(Keeper.Path!) : start();
        terminal.Note(
            Keeper.Exists
                ? $"Resuming from {Keeper.Path}."
                : $"There is no checkpoint in {folder}, so this starts from the beginning."
        );
        return work;
    }

    /// <summary>The sweep's result, if it is to be resumed but has finished already, and so has left no checkpoint.</summary>
    public SweepResult? FinishedSweep(Case problem)
    {
        var finished =
            parsed.GetValue(Resume) && folder is not null && !Keeper.Exists
                ? ResultFiles.FinishedSweepOf(problem, folder)
                : null;
        if (finished is not null)
        {
            terminal.Note($"{folder} holds this sweep, finished already.");
        }

        return finished;
    }

    public void Write(Result result) =>
        Write(result.Converged, isSweep: false, target => ResultFiles.Save(result, target));

    public void Write(SweepResult result) =>
        Write(result.Converged, isSweep: true, target => ResultFiles.Save(result, target));

    // A converged result gives way only to another of its kind. Any other goes to a subfolder.
    private void Write(bool converged, bool isSweep, Action<string> write)
    {
        string? subfolder =
            folder is null || !ResultFiles.HoldsConverged(folder) ? null
            : !converged ? "unconverged"
            : ResultFiles.HoldsSweep(folder) != isSweep ? (isSweep ? "sweep" : "run")
            : null;
        terminal.Write(subfolder is null ? folder : Path.Combine(folder!, subfolder), write);
        if (subfolder is not null)
        {
            terminal.Note($"The earlier result in {folder} is left as it was.");
        }
    }
}
