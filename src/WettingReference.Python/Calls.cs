using System.Text.Json.Nodes;
using WettingReference.Common;
using WettingReference.Exact;
using WettingReference.Problem;
using WettingReference.Problem.Solids;
using WettingReference.Reports.Pictures;
using WettingReference.Storage.Cases;

namespace WettingReference.Python;

/// <summary>Each function of the Python package, as a call into the library.</summary>
internal static class Calls
{
    public static JsonNode Answer(string name, Job job)
    {
        var (request, reply) = (job.Request, job.Reply);
        return name switch
        {
            "load_case" => CaseWriter.Write(CaseFile.Load(request.Word("path")!, Overrides(request))),
            "cases" => JsonReport.Node(NamedCase.All),
            "solid_depth" => SolidDepths(request, reply),
            "solid_facets" => SolidFacets(request, reply),
            "update_case" => CaseWriter.Write(CaseFile.With(request.Case(), Overrides(request))),
            "angle_at" => AnglesAt(request, reply),
            "solve" => RunCalls.Solve(job),
            "start" => RunCalls.Start(job),
            "step" => RunCalls.Step(job),
            "finish" => RunCalls.Write(((Simulation)request.Handle!).ToResult(), reply),
            "sweep" => RunCalls.Trace(job),
            "whole_field" => RunCalls.WholeField(job),
            "save" => RunCalls.Save(job),
            "load_result" => RunCalls.Write(ResultFiles.Load(request.Word("folder")!), reply),
            "load_sweep" => RunCalls.Write(ResultFiles.LoadSweep(request.Word("folder")!)),
            "heat_step" => reply.Put(Diffuse(request)),
            "redistance" => reply.Put(
                Redistance.From(request.FieldAt("field"), request.Choice<Redistancing>("method"))
            ),
            "correct_volume" => reply.Put(
                VolumeCorrection.Apply(request.FieldAt("field"), request.Number("volume") ?? 0)
            ),
            "interface" => RunCalls.Write(Interface.Of(request.FieldAt("field")), reply),
            "energy" => Energy(request),
            "exact" => JsonReport.Node((KnownAnswer)(reply.Handle = KnownAnswer.For(request.Case()))),
            "outline" => reply.Put(Answer(request).Outline((int)request.Number("count")!)),
            "outlines" => Json.List(Answer(request).Outlines(513), piece => reply.Put(piece)),
            "fractions" => Fractions(request, reply),
            "signed_distance" => SignedDistances(job),
            "exact_loop" => Parsed(
                JsonReport.Of(StickSlipLoop.For(request.Case()).Reaching(request.Numbers("volumes")!))
            ),
            "wall_scale" => WallColors(request),
            "down" => request.Case().Liquid.Down is Point down ? Json.Numbers(down.X, down.Y) : [],
            "manufactured" => Manufactured(request, reply),
            "measure" => JudgingCalls.Measure(job),
            "check" => JudgingCalls.Check(job),
            "verify" => JudgingCalls.Verify(job),
            "html" => JudgingCalls.Html(job),
            "paper" => JsonReport.Node(
                PaperTables.Run(problem => CaseFile.With(problem, Overrides(request)), null, job.Cancellation)
            ),
            "gci" => JsonReport.Node(
                GridConvergence.Of(request.Numbers("spacings") ?? [], request.Numbers("values") ?? [])
            ),
            "stage_vectors" => Json.List(StageVector.All, vector => new JsonObject
            {
                ["name"] = vector.Name,
                ["task"] = vector.Task,
                ["tolerance"] = vector.Tolerance,
                ["input"] = reply.Put(vector.Input),
                ["output"] = reply.Put(vector.Output),
            }),
            "grade_stage" => GradeStage(request),
            "time_stages" => Json.List(StageTimes.Measure(request.Case(), (int)request.Number("steps")!), time => time),
            _ => throw new ArgumentException($"There is no call {name}.", nameof(name)),
        };
    }

    private static JsonNode Parsed(string json) => JsonNode.Parse(json)!;

    private static IEnumerable<string> Overrides(Packet request) =>
        request["overrides"]!.AsArray().Select(assignment => assignment!.ToString());

    // Python's copy of an answer may have been turned or slid beside a run, and then shifted by its user.
    private static KnownAnswer Answer(Packet request)
    {
        var answer = (KnownAnswer)request.Handle!;
        if (request.Numbers("frame") is { Length: 9 } numbers)
        {
            Point3[] vectors = [.. numbers.Chunk(3).Select(vector => new Point3(vector[0], vector[1], vector[2]))];
            answer = answer.PlacedIn(
                answer.Shape.Frame with
                {
                    Origin = vectors[0],
                    Across = vectors[1],
                    Up = vectors[2],
                }
            );
        }

        return request.Numbers("center") is [var x, var y] ? answer.MovedTo(new Point(x, y)) : answer;
    }

    private static JsonObject Fractions(Packet request, Packet reply)
    {
        Grid grid = request.Case().Domain.ToGrid();
        return reply.Put(CellFractions.Of(Answer(request), grid), [.. Enumerable.Reverse(grid.Cells)]);
    }

    private static JsonObject SolidDepths(Packet request, Packet reply)
    {
        var solid = new SolidBoundary(request.Case());
        return AtPoints(request, reply, at => solid.Depth(new Point3(at[0], at[1], at.ElementAtOrDefault(2))));
    }

    private static JsonObject SolidFacets(Packet request, Packet reply)
    {
        var (vertices, corners) = SolidMesh.Of(request.Case());
        return reply.Put(
            [.. corners.SelectMany(index => new[] { vertices[index].X, vertices[index].Y, vertices[index].Z })],
            [corners.Count / 3, 3, 3]
        );
    }

    private static JsonObject AtPoints(Packet request, Packet reply, Func<double[], double> value)
    {
        var (values, shape) = request.ArrayAt(request["points"]!);
        return reply.Put([.. values.Chunk(shape[^1]).Select(value)], shape[..^1]);
    }

    private static JsonObject AnglesAt(Packet request, Packet reply)
    {
        var wall = request.Case().Wall;
        return AtPoints(request, reply, at => wall.AngleAt(at[0], at[1]));
    }

    private static JsonObject WallColors(Packet request)
    {
        Wall wall = request.Case().Wall;
        List<double> keys = WallScale.Keys(request.ArrayAt(request["angles"]!).Values);
        return new JsonObject
        {
            ["anchors"] = Json.Texts(WallScale.Anchors),
            ["keys"] = Json.List(keys, key => new JsonObject
            {
                ["angle"] = key,
                ["title"] = WallScale.Title(key, wall),
            }),
        };
    }

    private static JsonObject SignedDistances(Job job)
    {
        var answer = Answer(job.Request);
        return AtPoints(job.Request, job.Reply, at =>
        {
            job.Cancellation.ThrowIfCancellationRequested();
            return at.Length == 2
                ? answer.SignedDistance(new Point(at[0], at[1]))
                : answer.SignedDistance(new Point3(at[0], at[1], at[2]));
        });
    }

    private static JsonObject Manufactured(Packet request, Packet reply)
    {
        var solution = new ManufacturedHeat(
            request.Choice<Geometry>("geometry"),
            request.Choice<FarBoundary>("far_boundary"),
            request.Number("friction") ?? 0,
            request.Flag("linear_in_time")
        );
        var (time, part) = (request.Number("time") ?? 0, request.Word("part"));
        return AtPoints(request, reply, at =>
        {
            var point = new Point3(at[0], at.Length == 3 ? at[1] : 0, at[^1]);
            return part switch
            {
                "value" => solution.Value(point, time),
                "source" => solution.Source(point, time),
                _ => solution.WallFlux(point.InPlane, time),
            };
        });
    }

    private static Field Diffuse(Packet request)
    {
        var field = request.FieldAt("field");
        return new HeatStep(
            field.Grid,
            request.Wall(field.Grid),
            request.Number("dt") ?? 0,
            request.Choice<FarBoundary>("far_boundary"),
            request.Number("gravity") ?? 0
        ).Apply(field, request["source"] is null ? null : request.FieldAt("source"));
    }

    private static JsonValue Energy(Packet request)
    {
        var field = request.FieldAt("field");
        var (wall, gravity) = (request.Wall(field.Grid), request.Number("gravity") ?? 0);
        wall.Validate(field.Grid.ToDomain());
        InputException.UnlessFinite(gravity, "gravity");
        return JsonValue.Create(Interface.Of(field).Energy(wall, gravity));
    }

    private static JsonObject GradeStage(Packet request)
    {
        var vector = StageVector.Named(request.Word("name")!);
        var (values, shape) = request.ArrayAt(request["output"]!);
        return JsonReport.Node(vector, vector.Grade(values, shape));
    }
}
