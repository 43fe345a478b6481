using System.CommandLine;
using System.Diagnostics;

namespace WettingReference.Cli;

/// <summary>Keeps a checkpoint in the output folder while a run or a sweep goes on, and puts the result there at its end.</summary>
internal sealed class Checkpointer(string? folder, ParseResult parsed, Terminal terminal)
{
    private readonly double interval = parsed.Number(Every) ?? 10;
    private readonly Stopwatch sinceSaved = Stopwatch.StartNew();
    private bool warned;

    public static Option<bool> Resume { get; } = new("--resume") { Description = "Go on from the checkpoint in the folder of --out." };

    public static Option<string> Every { get; } = Flags.Text("--checkpoint-every", "SECONDS", "How often to save a checkpoint in the folder of --out. The default is 10.");

    private string? File => folder is null ? null : Path.Combine(folder, "checkpoint");

    /// <summary>The work from its checkpoint if that is asked for and there is one, and otherwise from its start.</summary>
    public T Open<T>(Func<T> start, Func<string, T> resume)
    {
        InputException.Unless(interval >= 0, $"--checkpoint-every is {interval}; give 0 or more seconds.");
        if (!parsed.GetValue(Resume))
        {
            return start();
        }

        InputException.Unless(File is not null, $"--resume needs --out, naming the folder that holds the checkpoint.");
        bool found = System.IO.File.Exists(File);
        terminal.Note(found ? $"Resuming from {File}." : $"There is no checkpoint in {folder}, so this starts from the beginning.");
        return found ? resume(File!) : start();
    }

    /// <summary>Runs the work, which calls its argument whenever it could be saved. If it is interrupted, it is saved.</summary>
    public T Run<T>(Func<Action, T> work, Func<string, bool> save)
    {
        try
        {
            return work(() =>
            {
                if (sinceSaved.Elapsed.TotalSeconds >= interval && TrySave(save))
                {
                    sinceSaved.Restart();
                }
            });
        }
        catch (OperationCanceledException) when (TrySave(save) && !warned)
        {
            terminal.Note($"A checkpoint is in {folder}. Add --resume to go on from it.");
            throw;
        }
    }

    /// <summary>Writes the result. One that did not converge never replaces one that did.</summary>
    /// <param name="converged">Whether the work converged.</param>
    /// <param name="canGoOn">Whether it only ran out of steps, so that its checkpoint is worth keeping.</param>
    /// <param name="write">Writes the result to a folder.</param>
    /// <param name="save">Saves a checkpoint to a file.</param>
    public void Finish(bool converged, bool canGoOn, Action<string> write, Func<string, bool> save)
    {
        if (folder is null)
        {
            return;
        }

        string target = !converged && ResultFiles.HoldsConverged(folder) ? Path.Combine(folder, "unconverged") : folder;
        write(target);
        if (canGoOn)
        {
            TrySave(save);
        }
        else
        {
            System.IO.File.Delete(File!);
        }

        terminal.Note(target == folder ? $"Wrote {folder}." : $"Wrote {target}, and left the earlier result in {folder} as it was.");
    }

    // A full disk should cost the checkpoint and not the run, so it is only reported, once. That counts as done for now.
    private bool TrySave(Func<string, bool> save)
    {
        try
        {
            return File is not null && save(File);
        }
        catch (InputException error)
        {
            if (!warned)
            {
                terminal.Note($"warning: No checkpoint was saved. {error.Message}");
            }

            return warned = true;
        }
    }
}
