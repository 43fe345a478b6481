using System.Text;
using WettingReference.Common;

namespace WettingReference.Storage;

/// <summary>A hidden file beside a checkpoint, which says that its work has ended, and which work that was.</summary>
/// <remarks>
/// A script may use one checkpoint's name for case after case. The checkpoint of another case that has ended then makes
/// room, while one that was interrupted is refused, since the user most likely meant to resume it.
/// </remarks>
internal sealed class FinishedMark(string checkpoint, string command, Case problem)
{
    private readonly string folder = OutputFolder.FolderOf(checkpoint);
    private readonly string name = $".{Path.GetFileName(checkpoint)}.finished";

    public bool IsOfOtherWork()
    {
        string path = Path.Combine(folder, name);
        if (!File.Exists(checkpoint) || !FileMarks.IsCheckpoint(path))
        {
            return false;
        }

        // The mark counts only for the very checkpoint that it was made for.
        return File.ReadAllLines(path) is [_, var checksum, var work]
            && checksum == FileMarks.Checksum(checkpoint)
            && work != Work();
    }

    public void Write(Action<string> tell)
    {
        if (FileMarks.Checksum(checkpoint) is not { } checksum)
        {
            return;
        }

        try
        {
            new OutputFolder(folder, tell).Add(name, $"{FileMarks.CheckpointStart}{checksum}\n{Work()}\n").Commit();
        }
        catch (InputException)
        {
            // A full disk must not cost the result. Without its mark, the checkpoint is only taken for an unfinished one.
        }
    }

    // The limit on steps counts here: a sweep that ended out of steps must start again when it is given more.
    private string Work()
    {
        string json = CaseFile.ToJson(problem with { Solver = problem.Solver with { Threads = 0 } });
        using var text = new MemoryStream(Encoding.UTF8.GetBytes(command + json));
        return FileMarks.Checksum(text);
    }
}
