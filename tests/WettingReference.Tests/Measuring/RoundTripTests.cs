using System.Text.Json.Nodes;

namespace WettingReference.Tests;

/// <summary>For each named case with an exact answer, "measure" reads back the angles of the fields that "exact" writes.</summary>
public class RoundTripTests : WithScratchFolder
{
    // These have no exact answer at rest, and so no fields.
    private static readonly string[] WithoutFields =
    [
        "hysteresis-k2",
        "hysteresis-k4",
        "stripes",
        "stripes-3d",
        "waves",
        "pillar-cell",
        "cassie-3d",
        "wenzel-3d",
    ];

    // Their interface ends on a corner. A field that goes on past it shows no tangent there, and that is said.
    private static readonly string[] OnCorners = ["pedestal", "pillars"];

    private static IEnumerable<string> Names =>
        Directory
            .GetFiles(Path.Combine(Root, "reference", "cases"), "*.toml")
            .Select(Path.GetFileNameWithoutExtension)
            .Except(WithoutFields)
            .Order();

    [TestCaseSource(nameof(Names))]
    public void AnglesComeBack(string name)
    {
        Case problem = CaseFile.Load(CasePath(name));
        ResultFiles.SaveKnownAnswer(problem, Folder);
        string output = File.ReadAllText(At("result.json"));

        // Under a drop on pillars the inner contacts are no part of its outline. A groove lists none, and has Young's angle.
        double[] angles =
        [
            .. JsonNode
                .Parse(output)["contacts"]
                .AsArray()
                .Select(contact => (double)contact["angle"])
                .Where(angle => angle < 180)
                .DefaultIfEmpty(problem.Wall.Angle),
        ];
        var reading = new ReadingOptions { Centering = Centering.Cells, Geometry = problem.Domain.Geometry };
        foreach (string file in new[] { "fractions.npy", "tanh.npy" })
        {
            MeasuredFrame frame = Measurement.Of([At(file)], new() { Reading = reading }).Frames[0];
            if (file == "tanh.npy" && OnCorners.Contains(name))
            {
                frame.Warnings.ShouldContain(warning => warning.Contains("only at its edges"));
                continue;
            }

            MeasuredDrop drop = frame.Drops[0];
            double[] sides = [drop.Left ?? drop.Angle.Value, drop.Right ?? drop.Angle.Value];
            sides.Order().ShouldBe([angles.Min(), angles.Max()], 0.5, file);
        }
    }
}
