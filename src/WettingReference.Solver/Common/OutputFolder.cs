using System.Runtime.InteropServices;
using System.Text;

namespace WettingReference.Common;

/// <summary>All that we write goes through here, under one rule: nothing is lost, and nothing is moved without a word.</summary>
/// <remarks>
/// A file is replaced only if it is empty, has the very contents of the new one, or is our own earlier version of the
/// same work. Any other that is in the way is moved to the subfolder "replaced", and the user is told.
/// Each new file goes to a hidden name first, and nothing else is touched until all are on the disk. So a failure, such
/// as a full disk, leaves the earlier set whole. Writers take turns, so what one finds in the folder is still there
/// when it acts on it.
/// </remarks>
/// <param name="folder">Where to write.</param>
/// <param name="tell">Takes a line for the user. By default it goes to standard error.</param>
internal sealed class OutputFolder(string folder, Action<string>? tell = null)
{
    private const string Aside = "replaced";

    private readonly List<(string Name, Action<Stream> Write)> files = [];
    private readonly Dictionary<string, PartFile> parts = [];
    private readonly HashSet<string> superseded = [];
    private string[] otherResult = [];

    /// <summary>Makes the folder and tries it, so that a long run does not find out only at its end.</summary>
    public static void Prepare(string folder) => Alone(folder, () => { });

    public static string FolderOf(string path) => Path.GetDirectoryName(path) is { Length: > 0 } folder ? folder : ".";

    /// <summary>A header, and rows of numbers with every digit.</summary>
    public static string Csv(string header, IEnumerable<IEnumerable<double>> rows) =>
        string.Concat(
            rows.Select(row => string.Join(',', row.Select(value => Invariant($"{value}"))))
                .Prepend(header)
                .Select(line => line + "\n")
        );

    public string Folder => folder;

    public IEnumerable<string> Names => files.Select(file => file.Name);

    public OutputFolder Add(string name, string text) =>
        Add(name, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public OutputFolder Add(string name, Action<Stream> write)
    {
        files.Add((name, write));
        return this;
    }

    /// <summary>Declares a file to be our own earlier version of this work. It goes, even if the new set lacks it.</summary>
    public OutputFolder Supersede(string name)
    {
        superseded.Add(name);
        return this;
    }

    /// <summary>Names the files of another result. They are moved aside together, so that it can still be opened.</summary>
    public void Displace(string[] result) => otherResult = result;

    /// <summary>The checksum of a new file, for a later one of the set to record as it is written.</summary>
    public string ChecksumOf(string name) => parts[name].Checksum();

    /// <summary>Writes the files.</summary>
    /// <param name="survey">Supersedes or displaces what the folder holds, once no other writer can change it.</param>
    public void Commit(Action? survey = null) => Alone(folder, () =>
        {
            survey?.Invoke();
            try
            {
                WriteParts();
                MoveOtherResultAside();
                MoveFilesAside([.. Names.Where(IsInTheWay)]);
                foreach (string name in Names)
                {
                    parts[name].RenameTo(At(name));
                }

                foreach (string name in superseded.Except(Names))
                {
                    File.Delete(At(name));
                }
            }
            finally
            {
                foreach (PartFile part in parts.Values)
                {
                    part.Dispose();
                }
            }
        });

    /// <summary>Moves a file to the subfolder "replaced", if it is there, and says so.</summary>
    public void MoveAside(string name) => Alone(folder, () => MoveFilesAside(File.Exists(At(name)) ? [name] : []));

    private string At(string name) => Path.Combine(folder, name);

    private void Tell(string line) => (tell ?? Console.Error.WriteLine)(line);

    private void WriteParts()
    {
        foreach (var (name, write) in files)
        {
            InputException.Unless(
                name.Length > 0 && !Directory.Exists(At(name)),
                $"{At(name)} is a folder. Name a file, or move the folder away."
            );
            parts[name] = new PartFile(folder);
            parts[name].Write(write);
        }
    }

    private bool IsInTheWay(string name)
    {
        string path = At(name);
        if (!File.Exists(path) || superseded.Contains(name) || FileMarks.IsEmpty(path))
        {
            return false;
        }

        // A checkpoint is there to be replaced by the next. CheckpointKeeper has dealt with one of other work before.
        if (FileMarks.IsCheckpoint(path) && parts[name].IsCheckpoint())
        {
            return false;
        }

        return FileMarks.Checksum(path) != ChecksumOf(name);
    }

    private void MoveFilesAside(string[] names)
    {
        var places = new List<string>();
        foreach (string name in names)
        {
            places.Add(FreePlace(name));
            File.Move(At(name), places[^1]);
        }

        if (places.Count > 0)
        {
            Tell($"Files of yours, or of earlier work, were in the way. They are now {string.Join(", ", places)}.");
        }
    }

    private void MoveOtherResultAside()
    {
        if (otherResult.Length == 0)
        {
            return;
        }

        string place = FreePlace("result");
        Directory.CreateDirectory(place);
        foreach (string name in otherResult.Where(name => File.Exists(At(name))))
        {
            File.Move(At(name), Path.Combine(place, name));
        }

        Tell($"{folder} held another result. It is now in {place}.");
    }

    private string FreePlace(string name)
    {
        Directory.CreateDirectory(At(Aside));
        string place = Path.Combine(At(Aside), name);
        for (int copy = 2; Path.Exists(place); copy++)
        {
            place = Path.Combine(At(Aside), Invariant($"{copy}-{name}"));
        }

        return place;
    }

    // Every change to a folder is made here, by its only writer. So any part that is found is that of a killed run.
    private static void Alone(string folder, Action write)
    {
        try
        {
            Directory.CreateDirectory(folder);
            using FileStream held = FolderLock.Take(folder);
            PartFile.ClearAbandoned(folder);
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"Cannot write in '{folder}': {Cause(error, folder)}. Mend that, or choose another folder."
            );
        }
    }

    // .NET's own messages name our hidden files, and call a file that is in the way a missing part of the path.
    private static string Cause(Exception error, string folder)
    {
        for (string? path = folder; !string.IsNullOrEmpty(path); path = Path.GetDirectoryName(path))
        {
            if (File.Exists(path))
            {
                return $"'{path}' is a file, not a folder";
            }
        }

        // On Unix a positive code is the system's own errno, such as that of a full disk or a read-only file system.
        Exception root = error.GetBaseException();
        return root is IOException { HResult: > 0 }
            ? Marshal.GetPInvokeErrorMessage(root.HResult)
            : root.Message.TrimEnd('.');
    }
}
