using System.Xml.Linq;
using WettingReference.Common;
using WettingReference.Storage;

namespace WettingReference.Tests;

public class StoredResultTests : WithScratchFolder
{
    private static Case SmallSweep =>
        CaseFile.Load(
            CasePath("stripes"),
            "domain.cells=48",
            "sweep.half_widths=[0.16, 0.27]",
            "sweep.volume_step=0.6"
        );

    [Test]
    public void SavedRunOpensWhole([Values] Geometry geometry)
    {
        var result = HalfDisc(110, 24, Scheme.Corrected, geometry).Solve();
        ResultFiles.Save(result, Folder);
        var opened = ResultFiles.Load(Folder);
        JsonReport.Of(opened).ShouldBe(JsonReport.Of(result));
        opened.Field.ToArray().ShouldBe(result.Field.ToArray());
        opened.History.ShouldBe(result.History);
        Directory.GetFiles(Folder, "*.svg").ShouldAllBe(path => XDocument.Load(path).Root.Name.LocalName == "svg");
    }

    [Test]
    public void SavedSweepOpensWholeAndMovesARunAside()
    {
        var result = new Sweep(SmallSweep).Run();
        ResultFiles.Save(HalfDisc().Solve(), Folder);
        ResultFiles.Save(result, Folder);
        JsonReport.Of(ResultFiles.LoadSweep(Folder)).ShouldBe(JsonReport.Of(result));
        File.Exists(At("field.npy")).ShouldBeFalse();
        ResultFiles.Load(At("replaced/result")).Converged.ShouldBeTrue();
        Refused(() => ResultFiles.Load(Folder), "does not hold a run");
    }

    [Test]
    public void UsersOwnFilesAreLeftAlone()
    {
        Write("loop.csv", "mine");
        ResultFiles.Save(HalfDisc(cells: 16).Solve(), Folder);
        ResultFiles.Save(HalfDisc(cells: 16).Solve(), Folder);
        File.ReadAllText(At("loop.csv")).ShouldBe("mine");
    }

    [Test]
    public void FilesOfFormatOneStillOpen()
    {
        var run = ResultFiles.Load(Data("format-1/run"));
        (run.Outcome, run.Case.Wall.Angle, run.Field.Grid.CellsX, run.History.Count).ShouldBe(
            (Outcome.AtRest, 110, 24, run.Steps + 1)
        );
        Accuracy.Of(run).Error.ShouldBeLessThan(2e-3);
        Checkpoint
            .ResumeRun(run.Case, Data("format-1/run.checkpoint"))
            .Run()
            .Interface.Height.ShouldBe(run.Interface.Height, 1e-5);

        var sweep = ResultFiles.LoadSweep(Data("format-1/sweep"));
        LoopAccuracy.Of(sweep).MedianError.ShouldBeLessThan(1e-4);
        Checkpoint
            .ResumeSweep(sweep.Case, Data("format-1/sweep.checkpoint"))
            .Run()
            .Receding.Select(point => point.HalfWidth)
            .ShouldBe(sweep.Receding.Select(point => point.HalfWidth), 1e-4);
    }

    [TestCase("flat", 1e-5)]
    [TestCase("flat-3d", 3e-4)]
    [TestCase("range-3d", 1e-4)]
    [TestCase("solid", 1e-4)]
    [TestCase("solid-3d", 2e-3)]
    [TestCase("tilt", 1e-3)]
    [TestCase("accuracy", 1e-3)]
    [TestCase("plain", 1e-2)]
    public void StoredRunOfEachKindOpensAndResumes(string kind, double error)
    {
        Result stored = ResultFiles.Load(Data($"format-1/{kind}"));
        (stored.Outcome, stored.Uncertainty is not null).ShouldBe((Outcome.AtRest, kind == "accuracy"));
        Accuracy.Of(stored).Error.ShouldBeLessThan(error);

        // With an accuracy, the stored case is that of the finest grid, and the checkpoint is of the first.
        Case first = kind == "accuracy" ? stored.Case.With("domain.cells=16") : stored.Case;
        Result resumed = Checkpoint.ResumeRun(first, Data($"format-1/{kind}.checkpoint")).Run();
        resumed.Interface.Height.ShouldBe(stored.Interface.Height, error);
    }

    [Test]
    public void StoredSweepOnASolidOpensAndResumes()
    {
        SweepResult stored = ResultFiles.LoadSweep(Data("format-1/rough-sweep"));
        LoopAccuracy.Of(stored).MedianError.ShouldBeLessThan(1e-5);
        SweepResult resumed = Checkpoint.ResumeSweep(stored.Case, Data("format-1/rough-sweep.checkpoint")).Run();
        resumed
            .Receding.Select(point => point.HalfWidth)
            .ShouldBe(stored.Receding.Select(point => point.HalfWidth), 1e-5);
    }

    [TestCase("\"format_version\": 1", "\"format_version\": 3", "Upgrade")]
    [TestCase("\"seconds\"", "\"seconds\": {}, \"was\"", "damaged")]
    [TestCase("\"case\"", "", "damaged")]
    public void LaterOrDamagedResultIsRefused(string from, string to, string words)
    {
        ResultFiles.Save(HalfDisc(cells: 16).Solve(), Folder);
        Write("result.json", File.ReadAllText(At("result.json")).Replace(from, to, StringComparison.Ordinal));
        Refused(() => ResultFiles.Load(Folder), words);
    }

    [TestCase("solver.scheme=paper")]
    [TestCase("solver.scheme=corrected|solver.end_time=0.03")]
    [TestCase("solver.scheme=corrected|wall.angle=60")]
    [TestCase("solver.scheme=corrected|solver.dt=1e-4|wall.friction=0.1")]
    [TestCase("liquid.conserve_volume=false|liquid.volume=0.12|solver.end_time=0.02")]
    public void RunResumedFromAnyCheckpointGivesTheUnbrokenBits(string changes)
    {
        var problem = HalfDisc().With(changes.Split('|'));
        var (run, saved) = (new Simulation(problem), new List<string>());
        do
        {
            string path = At(Invariant($"{run.Latest.Step}"));
            if (run.Latest.Step < 12 || run.Latest.Step % 50 == 0)
            {
                Checkpoint.Save(run, path);
                saved.Add(path);
            }
        } while (run.Step());
        saved.Count.ShouldBeGreaterThan(1);
        foreach (
            var resumed in saved.Select(path => Checkpoint.ResumeRun(problem.With("solver.threads=1"), path).Run())
        )
        {
            resumed.Field.ToArray().ShouldBe(run.Field.ToArray());
            resumed.History.ShouldBe(run.ToResult().History);
        }
    }

    [Test]
    public void SweepResumedAfterEveryVolumeGivesTheUnbrokenLoop()
    {
        var sweep = new Sweep(SmallSweep);
        while (sweep.Step())
        {
            Checkpoint.Save(sweep, At("c"));
            sweep = Checkpoint.ResumeSweep(SmallSweep, At("c"));
        }

        static IEnumerable<(double, double, int)> States(SweepResult result) =>
            result.Advancing.Concat(result.Receding).Select(point => (point.HalfWidth, point.Energy, point.Steps));
        States(sweep.ToResult()).ShouldBe(States(new Sweep(SmallSweep).Run()));
    }

    [Test]
    public void WrongCheckpointIsRefusedWithTheReason()
    {
        Checkpoint.Save(new Simulation(HalfDisc()), At("c"));
        byte[] bytes = File.ReadAllBytes(At("c"));
        Refused(() => Checkpoint.ResumeRun(HalfDisc(100, 16), At("c")), "differs in domain.cells, wall.angle");
        Refused(() => Checkpoint.ResumeSweep(SmallSweep, At("c")), "of a run");
        Refused(() => Checkpoint.ResumeRun(HalfDisc(), Write("cut", bytes[..^100])), "checksum");
        Refused(
            () =>
                Checkpoint.ResumeRun(
                    HalfDisc(),
                    Write("flipped", [.. bytes[..5000], (byte)~bytes[5000], .. bytes[5001..]])
                ),
            "checksum"
        );
        Refused(
            () => Checkpoint.ResumeRun(HalfDisc(), Write("later", [.. bytes[..28], 3, .. bytes[29..]])),
            "format version 3"
        );
        Refused(() => Checkpoint.ResumeRun(HalfDisc(), Write("empty", "")), "not a checkpoint");
    }

    [Test]
    public void WriteThatFailsLeavesTheEarlierFilesWhole()
    {
        new OutputFolder(Folder).Add("a", "old a").Add("b", "old b").Commit();
        Refused(
            () =>
                new OutputFolder(Folder)
                    .Add("a", "new a")
                    .Add("b", _ => throw new IOException("No space left on device."))
                    .Commit(),
            "No space left"
        );
        Directory.GetFiles(Folder).Order().Select(File.ReadAllText).ShouldBe(["old a", "old b"]);
    }

    [Test]
    public void CheckpointThatCannotBeWrittenCostsOneWarningAndNotTheRun()
    {
        var told = new List<string>();
        new CheckpointKeeper(Path.Combine(Write("file", ""), "checkpoint"), 0, told.Add)
            .Run(new Simulation(HalfDisc()), () => { }, default)
            .Converged.ShouldBeTrue();
        told.ShouldHaveSingleItem().ShouldContain("No checkpoint was saved");
    }

    [Test]
    public void FilesNameStaysTextInEveryReport()
    {
        const string Name = "<b onload='x'>&\"\u0001";
        var specimen = Specimen.FromArray(
            Name,
            [.. CheckTests.Arc(100, 0.1, 9)[..5].SelectMany(point => new[] { point.X, point.Y })],
            [5, 2],
            HalfDisc(),
            new()
        );
        var report = Check.Run(HalfDisc(), [specimen], new() { MaxError = 1e-9 });
        XDocument
            .Parse(JUnitReport.Of(report))
            .Descendants("failure")
            .Single()
            .Attribute("message")
            .Value.ShouldContain(Name[..^1]);
        HtmlReport
            .Of(report)
            .ShouldSatisfyAllConditions(
                html => html.ShouldNotContain("<b "),
                html => html.ShouldContain("&lt;b onload")
            );
        System.Text.Json.Nodes.JsonNode.Parse(JsonReport.Of(report))["levels"][0]["file"].ToString().ShouldBe(Name);
    }
}
