using System.Text;

namespace WettingReference;

/// <summary>
/// Writes a set of files so that a failure, such as a full disk, leaves the earlier set whole. Each goes to a hidden
/// name first, and all are renamed once all are on the disk.
/// </summary>
internal sealed class OutputFolder(string folder)
{
    /// <summary>The subfolder for files that were in the way.</summary>
    public const string Aside = "replaced";

    private readonly List<(string Name, Action<Stream> Write)> files = [];

    /// <summary>Makes the folder and tries it, so that a long run does not find out only at its end.</summary>
    public static void Prepare(string folder) => Guarded(folder, () =>
        {
            Directory.CreateDirectory(folder);
            File.Create(
                    Path.Combine(folder, Invariant($".probe.{Environment.ProcessId}")),
                    1,
                    FileOptions.DeleteOnClose
                )
                .Dispose();
        });

    public static string FolderOf(string path) => Path.GetDirectoryName(path) is { Length: > 0 } folder ? folder : ".";

    /// <summary>Writes one file.</summary>
    public static void Write(string path, string text) =>
        new OutputFolder(FolderOf(path)).Add(Path.GetFileName(path), text).Commit();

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

    /// <summary>Writes the files over any of the same names.</summary>
    public void Commit() => Replace(earlier: [.. Names]);

    /// <summary>Writes the files in place of an earlier set. Any other file that is in the way is moved aside.</summary>
    public void Replace(string[] earlier) => Guarded(folder, () =>
        {
            Directory.CreateDirectory(folder);
            string Hidden(string name) => Path.Combine(folder, Invariant($".{name}.{Environment.ProcessId}.part"));
            try
            {
                foreach (var (name, write) in files)
                {
                    InputException.Unless(
                        name.Length > 0 && !Directory.Exists(Path.Combine(folder, name)),
                        $"{Path.Combine(folder, name)} is a folder. Name a file, or move the folder away."
                    );
                    using var stream = File.Create(Hidden(name));
                    write(stream);
                    stream.Flush(flushToDisk: true);
                }

                foreach (string name in Names)
                {
                    if (!earlier.Contains(name) && File.Exists(Path.Combine(folder, name)))
                    {
                        MoveAside(name);
                    }

                    File.Move(Hidden(name), Path.Combine(folder, name), overwrite: true);
                }

                foreach (string name in earlier.Except(Names))
                {
                    File.Delete(Path.Combine(folder, name));
                }
            }
            finally
            {
                files.ForEach(file => File.Delete(Hidden(file.Name)));
            }
        });

    private void MoveAside(string name)
    {
        string aside = Directory.CreateDirectory(Path.Combine(folder, Aside)).FullName;
        string free = Enumerable
            .Range(1, int.MaxValue)
            .Select(copy => Path.Combine(aside, copy == 1 ? name : Invariant($"{copy}-{name}")))
            .First(path => !Path.Exists(path));
        File.Move(Path.Combine(folder, name), free);
    }

    private static void Guarded(string folder, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"Cannot write in '{folder}': {error.Message} Free some space, or choose another folder."
            );
        }
    }
}
