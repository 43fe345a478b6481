using System.Text.Json.Nodes;
using WettingReference.Common;
using WettingReference.Grading;
using WettingReference.Import;
using WettingReference.Import.Arrays;
using WettingReference.Measuring;
using WettingReference.Reports;

namespace WettingReference.Python;

/// <summary>The calls that end in a verdict and its reports: measure, check and verify.</summary>
internal static class JudgingCalls
{
    public static JsonNode Measure(Job job) => Reported(job, "measure", reports =>
        {
            Packet request = job.Request;
            var options = new MeasureOptions
            {
                Reading = Reading(request),
                Expect = request.Number("expect"),
                Within = request.Number("within"),
            };
            var measurement = Measurement.Of(Sources(request), options, job.Cancellation);
            reports.Write(measurement);
            job.Reply.Handle = () => HtmlReport.Of(measurement);
            JsonObject reply = MeasureReport.Node(measurement);
            reply["table"] = Json.List(MeasureReport.Table(measurement), row => Json.Texts(row));
            return reply;
        });

    public static JsonNode Check(Job job) => Reported(job, "check", reports =>
        {
            Packet request = job.Request;
            Case problem = request.Case(forGrading: true);
            List<Source> sources = Sources(request);
            var options = new CheckOptions
            {
                MinOrder = request.Number("min_order"),
                MaxError = request.Number("max_error"),
                Spacings = request.Numbers("spacing"),
                Mirror = request.Flag("mirror"),
                Origin = request.Numbers("origin"),
                Scale = request.Number("scale") ?? 1,
                Reading = Reading(request),
            };
            options.Validate(problem, sources.Count);
            Specimen[] specimens =
            [
                .. sources.Select((source, k) => new Placement(problem, options).Read(source, options.Spacings?[k])),
            ];
            CheckReport report = WettingReference.Check.Run(problem, specimens, options, job.Cancellation);
            reports.Write(report);
            job.Reply.Handle = () => HtmlReport.Of(report);
            return JsonNode.Parse(JsonReport.Of(report))!;
        });

    public static JsonNode Verify(Job job) => Reported(job, "verify", reports =>
        {
            var studies = ConvergenceSuite.Run(
                job.Request.Flag("quick"),
                job.Request.Word("only"),
                study => job.Progress = () => $"{study.Name}",
                job.Cancellation
            );
            reports.Write(studies);
            job.Reply.Handle = () => HtmlReport.Of(studies);
            return JsonNode.Parse(JsonReport.Of(studies))!;
        });

    /// <summary>For a notebook, the report of an earlier call, which left the way to draw it as its handle.</summary>
    public static JsonNode Html(Job job) => HtmlReport.Embeddable(((Func<string>)job.Request.Handle!)());

    private static JsonNode Reported(Job job, string command, Func<ReportFiles, JsonNode> judge)
    {
        Packet request = job.Request;
        IEnumerable<string> paths = (request["data"] as JsonArray ?? [])
            .Concat(request["solid_file"] as JsonArray ?? [])
            .OfType<JsonValue>()
            .Select(path => path.ToString());
        var reports = new ReportFiles(
            request.Word("out"),
            request.Word("junit"),
            request.Word("html"),
            paths,
            job.Tell
        );
        try
        {
            reports.Prepare();
            return judge(reports);
        }
        catch (InputException error)
        {
            reports.WriteRefusal(command, error.Message);
            throw;
        }
    }

    private static ReadingOptions Reading(Packet request) =>
        Reading(request, Sources(request, "solid_file").SingleOrDefault());

    private static ReadingOptions Reading(Packet request, Source? solid) =>
        new()
        {
            Name = request.Word("array_name"),
            Liquid = request.Word("liquid"),
            Solid = request.Word("solid"),
            SolidShape = request.Choice<SolidShape>("solid_shape"),
            SolidFile = solid?.InMemory is null ? solid?.Name : null,
            SolidData = solid?.InMemory,
            Wall = request.Word("wall"),
            WallAt = request.Number("wall_at"),
            Geometry = request["geometry"] is null ? null : request.Choice<Geometry>("geometry"),
            Periodic = request.Flag("periodic"),
            Ghost = ReadingOptions.Whole([request.Number("ghost") ?? 0], "ghost")![0],
            Shape = ReadingOptions.Whole(request.Numbers("shape"), "shape"),
            Type = request.Word("type"),
            Time = request.Word("time"),
            Gravity = request.Word("gravity"),
            Format = request.Choice<FileFormat>("format"),
            Columns = ReadingOptions.Whole(request.Numbers("columns"), "columns"),
            Field = request.Choice<FieldKind>("field"),
            Level = request.Number("level"),
            Centering = request.Choice<Centering>("centering"),
        };

    // Each item is a path, { values, coordinates }, or a mesh as { points, cells, arrays }.
    private static List<Source> Sources(Packet request, string key = "data") =>
        [
            .. (request[key] as JsonArray ?? []).Select(
                (item, k) =>
                    item switch
                    {
                        JsonObject mesh when mesh["points"] is not null => new Source(
                            FormattableString.Invariant($"mesh {k + 1}"),
                            _ => Mesh(request, mesh)
                        ),
                        JsonObject array => new Source(FormattableString.Invariant($"array {k + 1}"), options =>
                            Array(request, array, options)
                        ),
                        _ => new Source(item!.ToString()),
                    }
            ),
        ];

    private static Dataset Array(Packet request, JsonObject item, ReadingOptions options)
    {
        var (values, shape) = request.ArrayAt(item["values"]!);
        if (item["coordinates"] is not JsonArray lists)
        {
            return BareArray.Read(values, shape, options);
        }

        NamedArray[] coordinates =
        [
            .. lists
                .Select(list => request.ArrayAt(list!))
                .Select(list => new NamedArray("", list.Shape, () => list.Values)),
        ];
        return ArrayBag.Placed(
            $"an array of {string.Join(" × ", shape)} with coordinates",
            shape,
            [new DataArray("", OnCells: false, () => values)],
            coordinates
        );
    }

    private static Dataset Mesh(Packet request, JsonObject mesh)
    {
        var (points, shape) = request.ArrayAt(mesh["points"]!);
        InputException.Unless(shape is [_, 2 or 3], $"A mesh's points need two or three coordinates each.");
        var cells = new CellList();
        foreach (JsonNode? block in mesh["cells"]!.AsArray())
        {
            var (corners, size) = request.ArrayAt(block!["corners"]!);
            foreach (int[] cell in CellList.Indices(corners).Chunk(Math.Max(1, size[^1])))
            {
                cells.AddVtk(block["type"]!.GetValue<int>(), cell);
            }
        }

        DataArray ArrayOf(JsonNode? array)
        {
            var (values, size) = request.ArrayAt(array!["values"]!);
            return new DataArray(array["name"]!.ToString(), array["on_cells"]!.GetValue<bool>(), () => values)
            {
                Components = size.Skip(1).Aggregate(1, (a, b) => a * b),
            };
        }

        return new Dataset("a mesh")
        {
            Points = Dataset.PointsOf(points, shape[1]),
            Cells = cells,
            Arrays = [.. mesh["arrays"]!.AsArray().Select(ArrayOf)],
        };
    }
}
