using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;
using WettingReference.Common;
using WettingReference.Import;
using WettingReference.Import.Text;
using WettingReference.Method.Running;
using WettingReference.Reports.Pictures;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;
using WettingReference.Storage;
using WettingReference.Storage.Cases;

namespace WettingReference;

/// <summary>Saves results to a folder, and opens them again. A save that fails leaves the earlier files whole.</summary>
/// <remarks>
/// Only an earlier result of the same case is replaced. Another result, or any other file that is in the way, is moved
/// to the subfolder "replaced", and a line on standard error says so.
/// </remarks>
public static class ResultFiles
{
    /// <summary>The latest version of stored results and checkpoints. Every later release opens every earlier version.</summary>
    public static int FormatVersion => JsonReport.BandFormatVersion;

    internal const string Document = "result.json";
    internal const string FieldFile = "field.npy";

    /// <summary>Where no whole field fits, this holds <see cref="Band.ToArray"/> as little-endian doubles.</summary>
    internal const string BandFile = "band.bin";

    /// <summary>Saves a run: result.json with its case, the field, the interface, the history and pictures.</summary>
    /// <remarks>On a grid of over 4096² cells the narrow band stands in for the field.</remarks>
    /// <exception cref="InputException">The folder cannot be written.</exception>
    public static void Save(Result result, string folder) => Save(result, new OutputFolder(folder));

    internal static void Save(Result result, OutputFolder output)
    {
        JsonObject document = JsonReport.Node(result);
        if (result.WhyNoField is null)
        {
            // The continuation is what the field lacks for tracing the same interface again.
            ShapeFiles.AddField(output, result.Field);
            var differences = result.LevelSet is Band band ? StoredBand.Differences(band, result.Field) : [];
            document["continuation"] = Json.List(differences, entry => new JsonArray(entry.Key, entry.Value));
        }
        else
        {
            output.Add(BandFile, stream => stream.Write(MemoryMarshal.AsBytes(((Band)result.LevelSet).ToArray().AsSpan())));
        }

        ShapeFiles.Add(output, result.Case, result.Interface, Accuracy.Of(result)?.Answer);
        output.Add("history.csv", OutputFolder.Csv("step,time,energy,volume,change", result.History.Select(Row)));
        Finish(output, document, result.Case);
    }

    /// <summary>Saves a sweep: result.json with its case and profiles, loop.csv, and three pictures.</summary>
    /// <exception cref="InputException">The folder cannot be written.</exception>
    public static void Save(SweepResult result, string folder) => Save(result, new OutputFolder(folder));

    internal static void Save(SweepResult result, OutputFolder output)
    {
        IEnumerable<double[]> Rows(IReadOnlyList<SweepPoint> path, int direction) =>
            path.Select(point =>
                new[]
                {
                    point.Volume,
                    point.HalfWidth,
                    point.Angle,
                    point.CapAngle,
                    point.Energy,
                    point.Center,
                    direction,
                    point.Outcome == Outcome.AtRest ? 1 : 0,
                }
            );
        output
            .Add(
                "loop.csv",
                OutputFolder.Csv(
                    "volume,half_width,angle,cap_angle,energy,center,direction,converged",
                    [.. Rows(result.Advancing, 1), .. Rows(result.Receding, -1)]
                )
            )
            .Add("half-width.svg", LoopPictures.HalfWidth(result))
            .Add("angle.svg", LoopPictures.Angle(result))
            .Add("profiles.svg", LoopPictures.Profiles(result));
        Finish(output, JsonReport.Node(result, withProfiles: true), result.Case);
    }

    /// <summary>Saves a case's known answer: its measures, its interface, its fields on the case's grid, and a picture.</summary>
    /// <exception cref="InputException">There is no known answer, or the folder cannot be written.</exception>
    public static void SaveKnownAnswer(Case problem, string folder) =>
        SaveKnownAnswer(problem, KnownAnswer.For(problem), problem.Domain.Spacing, new OutputFolder(folder));

    internal static void SaveKnownAnswer(Case problem, KnownAnswer answer, double thickness, OutputFolder output)
    {
        var document = JsonReport.Node(answer);
        document.Insert(0, "format_version", JsonReport.FormatVersion);
        Finish(ShapeFiles.Add(output, problem, answer, thickness), document, problem);
    }

    /// <summary>Opens a saved run.</summary>
    /// <exception cref="InputException">The folder holds no saved run, or one that is damaged or from a later release.</exception>
    public static Result Load(string folder) => Open(folder, "outcome", "run", document =>
        {
            string path = Path.Combine(folder, "history.csv");
            var history = new NumberTable(InputFile.Text(InputFile.Bytes(path), path), path);
            if (NumbersFileOf(document) == FieldFile)
            {
                double[] field = ForeignFile.ReadMatrix(Path.Combine(folder, FieldFile)).Values;
                return Restore(document, field, band: null, history.ToArray());
            }

            byte[] bytes = InputFile.Bytes(Path.Combine(folder, BandFile), limit: 1L << 30);
            return Restore(document, field: null, MemoryMarshal.Cast<byte, double>(bytes).ToArray(), history.ToArray());
        });

    /// <summary>Opens a saved sweep.</summary>
    /// <exception cref="InputException">The folder holds no saved sweep, or one that is damaged or from a later release.</exception>
    public static SweepResult LoadSweep(string folder) =>
        Open(folder, "advancing", "sweep", document => RestoreSweep(document, CaseOf(document)));

    internal static double[] Row(StepRecord step) => [step.Step, step.Time, step.Energy, step.Volume, step.Change];

    internal static List<StepRecord> Steps(double[] rows) =>
        [.. rows.Chunk(5).Select(row => new StepRecord((int)row[0], row[1], row[2], row[3], row[4]))];

    /// <summary>The file that holds a run's level-set function.</summary>
    internal static string NumbersFileOf(JsonNode document) => document["no_field"] is null ? FieldFile : BandFile;

    /// <summary>The events of a result or a checkpoint. One from before they were recorded has none.</summary>
    internal static List<TopologyEvent> Events(JsonNode document) =>
        [
            .. (document["events"]?.AsArray() ?? []).Select(entry => new TopologyEvent(
                Json.Read(entry!["time"]),
                Names.Parse<TopologyChange>(entry["kind"]!.GetValue<string>(), "The kind of an event")
            )),
        ];

    /// <summary>A run from its document, with its whole field, its band, or both.</summary>
    internal static Result Restore(JsonNode document, double[]? field, double[]? band, double[] history)
    {
        var problem = CaseOf(document);
        var outcome = Names.Parse<Outcome>(document["outcome"]!.GetValue<string>(), "The outcome");
        Grid grid = problem.Domain.ToGrid();
        Field? whole = field is null ? null : new Field(grid, field);
        ReadOnlySpan<double> numbers = band;
        var differences = (document["continuation"]?.AsArray() ?? []).Select(row => (row![0]!.GetValue<int>(), Json.Read(row[1])));
        ILevelSet levelSet = band is null ? StoredBand.Restore(whole!, differences) : Band.Read(grid, ref numbers);
        return new Result(problem, levelSet, outcome, Steps(history), Json.Read(document["dt"]), Json.Read(document["seconds"]))
        {
            WholeField = whole,
            Events = Events(document),
            Warnings = Warnings(document),
            Uncertainty = document["uncertainty"]?.GetValue<double>(),
        };
    }

    internal static SweepResult RestoreSweep(JsonNode document, Case problem)
    {
        List<SweepPoint> Path(string key) =>
            [
                .. document[key]!
                    .AsArray()
                    .Select(point => new SweepPoint(
                        Json.Read(point!["volume"]),
                        Json.Read(point["half_width"]),
                        Json.Read(point["center"]),
                        Json.Read(point["angle"]),
                        Json.Read(point["cap_angle"]),
                        Json.Read(point["energy"]),
                        point["steps"]!.GetValue<int>(),
                        Names.Parse<Outcome>(point["outcome"]!.GetValue<string>(), "The outcome"),
                        [
                            .. point["profile"]!
                                .AsArray()
                                .Select(pair => new Point(Json.Read(pair![0]), Json.Read(pair[1]))),
                        ]
                    )),
            ];
        return new SweepResult(
            problem,
            Path("advancing"),
            Path("receding"),
            Warnings(document),
            Json.Read(document["seconds"])
        );
    }

    internal static Case CaseOf(JsonNode document) => CaseFile.FromJson(document["case"]!.ToJsonString());

    internal static void CheckVersion(int version, string path) =>
        InputException.Unless(
            version >= 1 && version <= FormatVersion,
            $"{path} has format version {version}, and this release reads up to {FormatVersion}. Upgrade WettingReference."
        );

    private static string[] Warnings(JsonNode document) =>
        [.. document["warnings"]!.AsArray().Select(warning => warning!.GetValue<string>())];

    internal static T Open<T>(string folder, string key, string kind, Func<JsonNode, T> read)
    {
        string path = Path.Combine(folder, Document);
        string refusal =
            $"The result in {folder} is damaged: a value is missing or has the wrong type. Restore it, or run its case again.";
        return Damage.Refused(refusal, () =>
        {
            var document = JsonNode.Parse(InputFile.Text(InputFile.Bytes(path), path))!;
            CheckVersion(document["format_version"]!.GetValue<int>(), path);
            InputException.Unless(document[key] is not null, $"{path} does not hold a {kind}.");
            return read(document);
        });
    }

    // The document goes last, so that it never describes files that are not there yet.
    private static void Finish(OutputFolder output, JsonObject document, Case problem)
    {
        document["case"] = CaseWriter.Write(problem);
        document["files"] = Json.Texts(output.Names);
        string[] names = [.. output.Names];
        output.Add(Document, stream =>
        {
            var checksums = new JsonObject();
            foreach (string name in names)
            {
                checksums[name] = output.ChecksumOf(name);
            }

            document["sha256"] = checksums;
            stream.Write(Encoding.UTF8.GetBytes(Json.Text(document)));
        });
        output.Commit(survey: () => StoredResult.In(output.Folder)?.GiveWayTo(document, problem, output));
    }
}
