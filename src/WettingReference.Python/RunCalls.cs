using System.Text.Json.Nodes;
using WettingReference.Common;
using WettingReference.Method.Corrected;
using WettingReference.Method.Running;
using WettingReference.Shapes.Bands;
using WettingReference.Storage;
using WettingReference.Storage.Cases;

namespace WettingReference.Python;

/// <summary>The calls that run, sweep and save, and the documents of their results.</summary>
internal static class RunCalls
{
    public static JsonObject Solve(Job job)
    {
        Case problem = job.Request.Case();
        var keeper = Keeper(job, "run", problem, out FinishedMark? mark);
        var run = keeper.Exists ? Checkpoint.ResumeRun(problem, keeper.Path!) : new Simulation(problem);
        var latest = run.Latest;
        job.Progress = () => $"step {latest.Step}   energy {latest.Energy:F9}   change {latest.Change:0.0e+0}";
        var result = keeper.Run(run, () => latest = run.Latest, job.Cancellation);

        // The result is only in memory until the user saves it, so the checkpoint stays.
        keeper.Keep(run);
        if (result.Outcome != Outcome.OutOfSteps)
        {
            mark?.Write(job.Tell);
        }

        return Write(result, job.Reply);
    }

    public static JsonObject Trace(Job job)
    {
        Case problem = job.Request.Case();
        var keeper = Keeper(job, "sweep", problem, out FinishedMark? mark);
        var sweep = keeper.Exists ? Checkpoint.ResumeSweep(problem, keeper.Path!) : new Sweep(problem);
        var latest = sweep.Latest;
        job.Progress = () => $"volume {latest?.Volume:G4}   half-width {latest?.HalfWidth:F4}";
        var result = keeper.Run(sweep, () => latest = sweep.Latest, job.Cancellation);
        keeper.Keep(sweep);
        mark?.Write(job.Tell);
        return Write(result);
    }

    public static JsonObject Start(Job job) =>
        Write((Simulation)(job.Reply.Handle = new Simulation(job.Request.Case())), job.Reply);

    public static JsonObject Step(Job job)
    {
        var run = (Simulation)job.Request.Handle!;
        run.Step();
        return Write(run, job.Reply);
    }

    public static JsonObject Save(Job job)
    {
        Packet request = job.Request;
        JsonNode document = JsonNode.Parse(request.Word("document")!)!;
        var output = new OutputFolder(request.Word("folder")!, job.Tell);
        double[]? Numbers(string key) => request[key] is { } array ? request.ArrayAt(array).Values : null;
        if (Numbers("history") is { } history)
        {
            ResultFiles.Save(ResultFiles.Restore(document, Numbers("field"), Numbers("band"), history), output);
        }
        else
        {
            ResultFiles.Save(ResultFiles.RestoreSweep(document, ResultFiles.CaseOf(document)), output);
        }

        return [];
    }

    /// <summary>The whole signed distance of a band. Python asks for it when a field is first read.</summary>
    public static JsonObject WholeField(Job job)
    {
        Case problem = job.Request.Case();
        Grid grid = problem.Domain.ToGrid();
        grid.RequireRoomForAField(Result.OnlyTheBand);
        ReadOnlySpan<double> numbers = job.Request.ArrayAt(job.Request["band"]!).Values;
        return job.Reply.Put(StoredBand.WholeField(Band.Read(grid, ref numbers), SolidGeometry.Of(problem), problem.Liquid));
    }

    public static JsonObject Write(Result result, Packet reply) =>
        new()
        {
            ["document"] = Stored(JsonReport.Node(result), result.Case),
            ["field"] = result.WholeField is Field whole ? reply.Put(whole) : null,
            ["band"] = result.LevelSet is Band band ? Put(band, reply) : null,
            ["nodes"] = Json.List(result.Grid.Cells, cells => cells + 1),
            ["history"] = reply.Put([.. result.History.SelectMany(ResultFiles.Row)], result.History.Count, 5),
            ["interface"] = Write(result.Interface, reply),
        };

    public static JsonObject Write(SweepResult result) =>
        new() { ["document"] = Stored(JsonReport.Node(result, withProfiles: true), result.Case) };

    public static JsonObject Write(Interface shape, Packet reply)
    {
        var node = new JsonObject { ["curves"] = Json.List(shape.Curves, curve => reply.Put(curve.Points)) };
        JsonReport.AddMeasures(node, shape);
        var mesh = shape.Mesh ?? new Mesh([], []);
        node["vertices"] = reply.Put(
            [.. mesh.Vertices.SelectMany(vertex => new[] { vertex.X, vertex.Y, vertex.Z })],
            mesh.Vertices.Count,
            3
        );
        node["triangles"] = reply.Put([.. mesh.Triangles.Select(index => (double)index)], mesh.Triangles.Count / 3, 3);
        return node;
    }

    private static JsonObject Write(Simulation run, Packet reply) =>
        new()
        {
            ["running"] = run.Outcome == Outcome.Running,
            ["nodes"] = Json.List(run.State.Grid.Cells, cells => cells + 1),
            ["record"] = reply.Put(ResultFiles.Row(run.Latest), 5),
            ["field"] = run.State.Distance is Field whole ? reply.Put(whole) : null,
            ["band"] = run.State.Distance is Band band ? Put(band, reply) : null,
            ["interface"] = Write(run.Interface, reply),
        };

    private static JsonObject Put(Band band, Packet reply)
    {
        double[] numbers = band.ToArray();
        return reply.Put(numbers, numbers.Length);
    }

    private static CheckpointKeeper Keeper(Job job, string command, Case problem, out FinishedMark? mark)
    {
        problem.Validate();
        string? path = job.Request.Word("checkpoint");
        var keeper = new CheckpointKeeper(path, CheckpointKeeper.UsualSeconds, Console.Error.WriteLine);
        mark = path is null ? null : new FinishedMark(path, command, problem);
        if (mark is not null && mark.IsOfOtherWork())
        {
            keeper.MoveAside(job.Tell);
        }

        return keeper;
    }

    // The text of result.json, which Python keeps so that it can save the result again, in any process.
    private static string Stored(JsonObject document, Case problem)
    {
        document["case"] = CaseWriter.Write(problem);
        return document.ToJsonString();
    }
}
