using System.Text.Json.Nodes;

namespace WettingReference.Python;

/// <summary>The calls that run, sweep and save, and the documents of their results.</summary>
internal static class RunCalls
{
    public static JsonObject Solve(Job job)
    {
        var keeper = Keeper(job);
        var run = keeper.Exists
            ? Checkpoint.ResumeRun(job.Request.Case(), keeper.Path!)
            : new Simulation(job.Request.Case());
        var latest = run.Latest;
        job.Progress = () => $"step {latest.Step}   energy {latest.Energy:F9}   change {latest.Change:0.0e+0}";
        var result = keeper.Run(run, () => latest = run.Latest, job.Cancellation);
        keeper.Close(result.Outcome == Outcome.OutOfSteps ? run : null);
        return Write(result, job.Reply);
    }

    public static JsonObject Trace(Job job)
    {
        var keeper = Keeper(job);
        var sweep = keeper.Exists
            ? Checkpoint.ResumeSweep(job.Request.Case(), keeper.Path!)
            : new Sweep(job.Request.Case());
        var latest = sweep.Latest;
        job.Progress = () => $"volume {latest?.Volume:G4}   half-width {latest?.HalfWidth:F4}";
        var result = keeper.Run(sweep, () => latest = sweep.Latest, job.Cancellation);
        keeper.Close();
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

    public static JsonObject Save(Packet request)
    {
        var (document, folder) = (JsonNode.Parse(request.Word("document")!)!, request.Word("folder")!);
        if (request["field"] is { } field)
        {
            ResultFiles.Save(
                ResultFiles.Restore(
                    document,
                    request.ArrayAt(field).Values,
                    request.ArrayAt(request["history"]!).Values
                ),
                folder
            );
        }
        else
        {
            ResultFiles.Save(ResultFiles.RestoreSweep(document, ResultFiles.CaseOf(document)), folder);
        }

        return [];
    }

    public static JsonObject Write(Result result, Packet reply) =>
        new()
        {
            ["document"] = Stored(JsonReport.Node(result), result.Case),
            ["field"] = reply.Put(result.Field),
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
            ["record"] = reply.Put(ResultFiles.Row(run.Latest), 5),
            ["field"] = reply.Put(run.Field),
            ["interface"] = Write(run.Interface, reply),
        };

    private static CheckpointKeeper Keeper(Job job) =>
        new(job.Request.Word("checkpoint"), CheckpointKeeper.UsualSeconds, Console.Error.WriteLine);

    // The text of result.json, which Python keeps so that it can save the result again, in any process.
    private static string Stored(JsonObject document, Case problem)
    {
        document["case"] = CaseWriter.Write(problem);
        return document.ToJsonString();
    }
}
