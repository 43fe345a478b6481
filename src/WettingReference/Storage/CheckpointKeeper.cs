using System.Diagnostics;
using WettingReference.Common;

namespace WettingReference.Storage;

/// <summary>Runs a simulation or a sweep, and saves its checkpoint now and then and when it is interrupted.</summary>
/// <param name="path">The checkpoint's file, or null to keep none.</param>
/// <param name="seconds">The time between two saves.</param>
/// <param name="tell">Takes a line for the user.</param>
internal sealed class CheckpointKeeper(string? path, double seconds, Action<string> tell)
{
    public const double UsualSeconds = 10;

    private readonly Stopwatch sinceSaved = Stopwatch.StartNew();
    private bool warned;

    public string? Path => path;

    public bool Exists => File.Exists(path);

    public Result Run(Simulation run, Action watch, CancellationToken cancellation) =>
        Run(file => Checkpoint.Save(run, file), watch, tick => run.Run(_ => tick(), cancellation));

    public SweepResult Run(Sweep sweep, Action watch, CancellationToken cancellation) =>
        Run(file => Checkpoint.Save(sweep, file), watch, tick => sweep.Run(_ => tick(), cancellation));

    /// <summary>Makes room for a fresh start, by moving aside whatever has the checkpoint's name.</summary>
    public void MoveAside(Action<string> say)
    {
        if (Exists)
        {
            new OutputFolder(OutputFolder.FolderOf(path!), say).MoveAside(System.IO.Path.GetFileName(path!));
        }
    }

    /// <summary>Saves a run as it ended, for it to go on with more steps, or because its result is not on the disk.</summary>
    public void Keep(Simulation run) => TrySave(file => Checkpoint.Save(run, file));

    public void Keep(Sweep sweep) => TrySave(file => Checkpoint.Save(sweep, file));

    /// <summary>Call only once the result is on the disk.</summary>
    public void Remove()
    {
        if (Exists && FileMarks.IsCheckpoint(path!))
        {
            File.Delete(path!);
        }
    }

    private T Run<T>(Action<string> save, Action watch, Func<Action, T> work)
    {
        InputException.Unless(seconds >= 0, $"The time between checkpoints is {seconds}; give 0 or more seconds.");
        try
        {
            return work(() =>
            {
                watch();
                if (sinceSaved.Elapsed.TotalSeconds >= seconds)
                {
                    TrySave(save);
                }
            });
        }
        catch (OperationCanceledException)
        {
            TrySave(save);
            if (Exists)
            {
                tell($"The checkpoint {path} can be resumed from.");
            }

            throw;
        }
    }

    // A full disk should cost the checkpoint and not the run, so it is only reported, once.
    private void TrySave(Action<string> save)
    {
        sinceSaved.Restart();
        try
        {
            if (path is not null)
            {
                save(path);
            }
        }
        catch (InputException error)
        {
            if (!warned)
            {
                tell($"warning: No checkpoint was saved. {error.Message}");
            }

            warned = true;
        }
    }
}
