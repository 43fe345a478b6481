using System.CommandLine;
using WettingReference.Common;
using WettingReference.Storage;

namespace WettingReference.Cli;

/// <summary>The output folder of a run or a sweep, which holds its checkpoint while it goes on and its result at the end.</summary>
internal sealed class Destination(string? folder, ParseResult parsed, Terminal terminal)
{
    private const string Unconverged = "unconverged";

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
                terminal.Note("Starting afresh. To use the earlier checkpoint, move it back and add --resume.");
                Keeper.MoveAside(terminal.Note);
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

    /// <summary>The stored result, if the work is to be resumed but has finished already.</summary>
    public T? Finished<T>(string command, Case problem, Func<string, T> load)
        where T : class
    {
        if (!parsed.GetValue(Resume) || folder is null)
        {
            return null;
        }

        foreach (string place in new[] { folder, Path.Combine(folder, command), Path.Combine(folder, Unconverged) })
        {
            if (StoredResult.In(place) is { } stored && stored.Answers(command, problem))
            {
                terminal.Note($"{place} holds this {command}, finished already.");
                return load(place);
            }
        }

        return null;
    }

    /// <summary>Writes a result. A converged one stays on top of the folder, unless another of its kind comes.</summary>
    public static void Write(
        string? folder,
        string command,
        bool converged,
        Terminal terminal,
        Action<OutputFolder> write
    )
    {
        if (
            folder is not null
            && StoredResult.In(folder) is { Converged: true } stored
            && (!converged || stored.Command != command)
        )
        {
            terminal.Write(Path.Combine(folder, converged ? command : Unconverged), write);
            terminal.Note($"The earlier result in {folder} is left as it was.");
        }
        else
        {
            terminal.Write(folder, write);
        }
    }

    public void Write(Result result) =>
        Write(folder, "run", result.Converged, terminal, output => ResultFiles.Save(result, output));

    public void Write(SweepResult result) =>
        Write(folder, "sweep", result.Converged, terminal, output => ResultFiles.Save(result, output));
}
