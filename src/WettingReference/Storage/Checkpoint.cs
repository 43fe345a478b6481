using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using WettingReference.Common;
using WettingReference.Import;
using WettingReference.Method;
using WettingReference.Method.Corrected.Surfaces;
using WettingReference.Method.Running;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;
using WettingReference.Storage;
using WettingReference.Storage.Cases;

namespace WettingReference;

/// <summary>Saves a run or a sweep part way, so that it can go on to the very result that it would have reached unbroken.</summary>
/// <remarks>
/// The file holds a magic line, the format version, a JSON header with the case, the field and the history as
/// little-endian doubles, and the SHA-256 of all that. In format 2 the field is a narrow band. The file is
/// written under another name and then renamed.
/// </remarks>
public static class Checkpoint
{
    private static ReadOnlySpan<byte> Magic => Encoding.ASCII.GetBytes(FileMarks.CheckpointStart);

    /// <summary>Saves a run. With Anderson mixing it is saved as it stood when that began, at most 128 steps back.</summary>
    /// <exception cref="InputException">The file cannot be written. An earlier checkpoint is then left whole.</exception>
    public static void Save(Simulation run, string path)
    {
        var (diffused, history, seconds, halvings, anchors, events) = run.Restart;
        Write(
            path,
            new JsonObject
            {
                ["kind"] = "run",
                ["seconds"] = seconds,
                ["halvings"] = halvings,
                ["anchors"] = anchors is null ? null : new JsonArray([.. anchors.Select(number => (JsonNode)number)]),
                ["events"] = Json.List(events, JsonReport.Node),
            },
            run.Case,
            diffused,
            [.. history.SelectMany(ResultFiles.Row)]
        );
    }

    /// <summary>Saves a sweep as it stood after its latest volume. Before the first it writes nothing.</summary>
    /// <exception cref="InputException">The file cannot be written. An earlier checkpoint is then left whole.</exception>
    public static void Save(Sweep sweep, string path)
    {
        if (sweep.Distance is not { } distance)
        {
            return;
        }

        Write(
            path,
            new JsonObject { ["kind"] = "sweep", ["loop"] = JsonReport.Node(sweep.ToResult(), withProfiles: true) },
            sweep.Case,
            distance,
            []
        );
    }

    /// <summary>The run that a checkpoint holds. The case must be the same, but for its threads and its most steps.</summary>
    /// <exception cref="InputException">The checkpoint is damaged, or from another case or a later release.</exception>
    public static Simulation ResumeRun(Case problem, string path)
    {
        problem.Validate();
        RestartState state = Damage.Refused(Damaged(path), () =>
        {
            var (version, header, field, history) = Read(path, "run", problem);
            int halvings = header["halvings"]?.GetValue<int>() ?? 0;
            double[]? anchors = header["anchors"]?.AsArray().Select(Json.Read).ToArray();
            if (anchors is not null && field.Grid.Is3D && version == JsonReport.FormatVersion)
            {
                anchors = SurfaceState.AnchorsFromADistance(new Field(field.Grid.Slice, anchors));
            }

            InputException.Unless(history.Length > 0 && halvings >= 0, $"{Damaged(path)}");
            List<StepRecord> steps = ResultFiles.Steps(history);
            return new RestartState(field, steps, Json.Read(header["seconds"]), halvings, anchors, ResultFiles.Events(header));
        });
        return new Simulation(problem, Stages.Standard, state.Diffused, state);
    }

    /// <summary>The sweep that a checkpoint holds. The case must be the same, but for its threads and its most steps.</summary>
    /// <exception cref="InputException">The checkpoint is damaged, or from another case or a later release.</exception>
    public static Sweep ResumeSweep(Case problem, string path)
    {
        problem.Validate();
        var (past, distance) = Damage.Refused(Damaged(path), () =>
        {
            var (_, header, field, _) = Read(path, "sweep", problem);
            return (ResultFiles.RestoreSweep(header["loop"]!, problem), field);
        });
        return new Sweep(problem, Stages.Standard, past, distance);
    }

    private static string Damaged(string path) =>
        $"{path} is damaged: a value is missing or has the wrong type. Delete it, and start again.";

    private static void Write(string path, JsonObject header, Case problem, ILevelSet field, double[] history)
    {
        header["case"] = CaseWriter.Write(problem);
        byte[] text = Encoding.UTF8.GetBytes(header.ToJsonString());
        new OutputFolder(OutputFolder.FolderOf(path))
            .Add(Path.GetFileName(path), stream =>
            {
                using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
                Put([
                    .. Magic,
                    .. BitConverter.GetBytes(field is Band ? JsonReport.BandFormatVersion : JsonReport.FormatVersion),
                    .. BitConverter.GetBytes(text.Length),
                    .. text,
                ]);
                Put(MemoryMarshal.AsBytes(field is Band band ? band.ToArray() : ((Field)field).Values));
                Put(MemoryMarshal.AsBytes(history.AsSpan()));
                stream.Write(hash.GetHashAndReset());

                void Put(ReadOnlySpan<byte> bytes)
                {
                    hash.AppendData(bytes);
                    stream.Write(bytes);
                }
            })
            .Commit();
    }

    private static (int Version, JsonNode Header, ILevelSet Field, double[] History) Read(string path, string kind, Case problem)
    {
        ReadOnlySpan<byte> bytes = InputFile.Bytes(path, limit: 1L << 30);
        const int Hash = SHA256.HashSizeInBytes;
        InputException.Unless(
            bytes.StartsWith(Magic) && bytes.Length > Magic.Length + 8 + Hash,
            $"{path} is damaged, or is not a checkpoint. Name another file, or start again without resuming."
        );
        int version = BitConverter.ToInt32(bytes[Magic.Length..]);
        ResultFiles.CheckVersion(version, path);
        InputException.Unless(
            SHA256.HashData(bytes[..^Hash]).AsSpan().SequenceEqual(bytes[^Hash..]),
            $"{path} is damaged: its checksum does not match. Delete it, and start again."
        );

        int length = BitConverter.ToInt32(bytes[(Magic.Length + 4)..]);
        var header = JsonNode.Parse(bytes.Slice(Magic.Length + 8, length))!;
        InputException.Unless(
            header["kind"]!.GetValue<string>() == kind,
            $"{path} is the checkpoint of a {header["kind"]}, not of a {kind}. Use the command that made it."
        );

        // The stored case is read and written again, so that a key added by a later release takes its default.
        JsonObject stored = CaseWriter.Write(ResultFiles.CaseOf(header)),
            asked = CaseWriter.Write(problem);
        string[] differences =
        [
            .. asked.SelectMany(table =>
                table.Value is JsonObject entries && stored[table.Key] is JsonObject others
                    ? entries
                        .Where(entry =>
                            entry.Key is not ("threads" or "max_steps")
                            && !JsonNode.DeepEquals(entry.Value, others[entry.Key])
                        )
                        .Select(entry => $"{table.Key}.{entry.Key}")
                : JsonNode.DeepEquals(table.Value, stored[table.Key]) ? []
                : [table.Key]
            ),
        ];
        InputException.Unless(
            differences.Length == 0,
            $"{path} is from another case: it differs in {string.Join(", ", differences)}. Use the case that made it, or start again without resuming."
        );

        var grid = problem.Domain.ToGrid();
        var numbers = MemoryMarshal.Cast<byte, double>(bytes[(Magic.Length + 8 + length)..^Hash]);
        ILevelSet field;
        if (version == JsonReport.BandFormatVersion && !problem.Solver.HasPapersHeatStep)
        {
            field = Band.Read(grid, ref numbers);
        }
        else
        {
            field = new Field(grid, numbers[..grid.Nodes].ToArray());
            numbers = numbers[grid.Nodes..];
        }

        InputException.Unless(field.IsFinite(), $"{Damaged(path)}");
        bool needsABand = field is Field && !problem.Solver.HasPapersHeatStep;
        return (version, header, needsABand ? StoredBand.WithoutJumps(field) : field, numbers.ToArray());
    }
}
