using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace WettingReference.Tests;

public class CommandTests : WithScratchFolder
{
    private static readonly string Cap = CasePath("cap-110");

    [TestCase("run", 0, "run cap-110 --set domain.cells=32")]
    [TestCase("run-json", 0, "run gravity-110 --set domain.cells=32 --set solver.end_time=0.01 --json")]
    [TestCase("run-out-of-steps", 1, "run cap-110 --set domain.cells=16 --set solver.max_steps=3")]
    [TestCase("exact", 0, "exact axisymmetric-gravity")]
    [TestCase("exact-loop", 0, "exact stripes")]
    [TestCase("check", 1, "check cap-110 @full_theta70_N16_facets.txt @full_theta70_N32_facets.txt --min-order 1.8")]
    [TestCase("verify", 0, "verify --only heat/planar-dirichlet-friction-0-")]
    [TestCase("gci", 0, "gci --spacing 1,2,4 --values 0.97050,0.96854,0.96178")]
    [TestCase("stage", 0, "stage")]
    public async Task OutputIsAsBefore(string name, int status, string line)
    {
        var run = Wetting(Words(line));
        run.Status.ShouldBe(status);

        // Columns are as wide as the checkout's path, so they are closed up.
        await Snapshot.Match(
            name,
            System.Text.RegularExpressions.Regex.Replace(
                run.Output + run.Errors,
                name == "check" ? " +" : "\r",
                name == "check" ? " " : ""
            )
        );
    }

    [TestCase("rnu", "Did you mean 'run'?")]
    [TestCase("run", "Required argument")]
    [TestCase("run missing.toml", "There is no file missing.toml")]
    [TestCase("run CASE --jsno", "Did you mean '--json'?")]
    [TestCase("run CASE --set wall.angle=200", "wall.angle is 200")]
    [TestCase("run CASE --resume", "needs --out")]
    [TestCase("run CASE --out CASE", "is a file, not a folder")]
    [TestCase("sweep CASE", "no [sweep]")]
    [TestCase("exact CASE --set liquid.gravity=-40", "no such drop exists")]
    [TestCase("check CASE CASE --min-order 1,8", "decimal point")]
    [TestCase("check CASE CASE --spacing 0.1,0.2", "1 files and 2 spacings")]
    [TestCase("check CASE CASE --columns 1.9,2.9", "whole numbers")]
    [TestCase("run CASE --set wall.profile=[[200,60],[800,60]]", "off the wall")]
    [TestCase("verify --only nothing", "No study")]
    [TestCase("gci --values 1,2,3", "--spacing or --cells")]
    [TestCase("stage heat", "The names are")]
    public void BadInputGetsOneLineAndStatusTwo(string line, string words)
    {
        var (status, output, errors) = Wetting([.. line.Split().Select(word => word == "CASE" ? Cap : word)]);
        (status, output).ShouldBe((2, ""));
        errors.Trim().Split('\n').ShouldHaveSingleItem().ShouldContain(words);
    }

    [TestCase(
        "run cap-110 --set domain.cells=16",
        0,
        "converged steps seconds volume energy height footprint contacts warnings"
    )]
    [TestCase("exact cap-110", 0, "volume energy height footprint")]
    [TestCase("sweep stripes --set domain.cells=48 --set sweep.volume_step=1", 0, "advancing receding")]
    [TestCase("check cap-70 @full_theta70_N16_facets.txt --max-error 0.1", 0, "verdict order levels hints")]
    [TestCase("verify --only volume/circle", 0, "verdict studies")]
    [TestCase("paper --set solver.max_steps=1", 1, "tables")]
    [TestCase("run cap-110 --set wall.angle=0", 2, "verdict message")]
    public void JsonIsOneDocumentWithThePromisedKeys(string line, int status, string keys)
    {
        var run = Wetting([
            .. Words(line),
            line.StartsWith("exact", StringComparison.Ordinal) ? "--json=true" : "--json",
        ]);
        run.Status.ShouldBe(status);
        keys.Split().ShouldBeSubsetOf(JsonNode.Parse(run.Output).AsObject().Select(entry => entry.Key));
    }

    [Test]
    public void UsersOwnFilesAreMovedAsideAndNeverOverwritten()
    {
        Write("interface.csv", "mine");
        Wetting("exact", Cap, "--out", Folder).Errors.ShouldContain("Files of yours");
        Wetting("exact", Cap, "--out", Folder).Errors.ShouldNotContain("Files of yours");
        Write("interface.csv", "edited");
        Wetting("exact", Cap, "--out", Folder).Errors.ShouldContain("2-interface.csv");
        File.ReadAllText(At("replaced/interface.csv")).ShouldBe("mine");
        File.ReadAllText(At("replaced/2-interface.csv")).ShouldBe("edited");
    }

    [Test]
    public void ResultOfAnotherKindLeavesARunWhole()
    {
        string[] small = ["--set", "domain.cells=48", "--out", Folder];
        Wetting(["run", Cap, .. small]).Status.ShouldBe(0);
        string run = File.ReadAllText(At("result.json"));
        Wetting(["exact", Cap, .. small]).Status.ShouldBe(0);
        Wetting(["sweep", CasePath("stripes"), "--set", "sweep.half_widths=[0.32,0.33]", .. small]).Status.ShouldBe(0);
        File.ReadAllText(At("result.json")).ShouldBe(run);
        File.Exists(At("exact/field.npy")).ShouldBeTrue();
        ResultFiles.LoadSweep(At("sweep")).Converged.ShouldBeTrue();
    }

    [Test]
    public void FileThatCannotBeMovedIsReported()
    {
        Write("checkpoint", "earlier");
        Write("replaced", "a file where the folder would be");
        Wetting("run", Cap, "--out", Folder).Status.ShouldBe(2);
    }

    [TestCase("cap-110", 110, false)]
    [TestCase("cap-110", 10, true)]
    [TestCase("cap-3d-110", 110, false)]
    [TestCase("cap-3d-110", 10, true)]
    public void ExactDropThatIsWiderThanTheDomainGetsAWarning(string name, int angle, bool warns) =>
        Wetting("exact", CasePath(name), "--set", Invariant($"wall.angle={angle}"))
            .Errors.Contains("does not fit")
            .ShouldBe(warns);

    [Test]
    public void FailedRunLeavesTheEarlierOutputWhole()
    {
        Wetting("run", Cap, "--set", "domain.cells=16", "--out", Folder).Status.ShouldBe(0);
        Directory
            .GetFiles(Folder)
            .Select(Path.GetFileName)
            .ShouldBe(
                ["drop.svg", "field.npy", "field.vtk", "history.csv", "interface.csv", "interface.vtk", "result.json"],
                ignoreOrder: true
            );
        var before = Directory.GetFiles(Folder).ToDictionary(path => path, File.ReadAllBytes);
        Wetting("run", Cap, "--set", "wall.angle=nan", "--out", Folder).Status.ShouldBe(2);
        Wetting("run", Cap, "--set", "solver.max_steps=2", "--out", Folder).Status.ShouldBe(1);
        before.ShouldAllBe(file => File.ReadAllBytes(file.Key).SequenceEqual(file.Value));
        ResultFiles.Load(At("unconverged")).Steps.ShouldBe(2);
    }

    [Test]
    public void RunThatRanOutOfStepsCanBeResumedWithMore()
    {
        string[] run = ["run", Cap, "--set", "domain.cells=32", "--out", Folder];
        Wetting([.. run, "--set", "solver.max_steps=20"]).Status.ShouldBe(1);
        Wetting([.. run, "--resume"]).Errors.ShouldContain("Resuming");
        ResultFiles.Load(Folder).Field.ToArray().ShouldBe(HalfDisc().Solve().Field.ToArray());
        File.Exists(At("checkpoint")).ShouldBeFalse();
    }

    [Test]
    public void FinishedSweepIsRedoneOnResumingOnlyIfItsCaseDiffers()
    {
        string[] sweep =
        [
            "sweep",
            CasePath("stripes"),
            "--set",
            "domain.cells=48",
            "--set",
            "sweep.half_widths=[0.32,0.33]",
            "--out",
            Folder,
            "--resume",
        ];
        string first = Wetting(sweep).Output;
        var again = Wetting(sweep);
        again.Errors.ShouldContain("finished already");
        (again.Status, again.Output).ShouldBe((0, first));
        Wetting([.. sweep, "--set", "wall.angle=119"]).Errors.ShouldContain("from the beginning");
    }

    [Test]
    public void ExactAnswersOwnFilesPassTheCheck([Values("cap-110", "axisymmetric-gravity", "motion-60")] string name)
    {
        Wetting("exact", CasePath(name), "--out", Folder).Status.ShouldBe(0);
        Wetting("check", CasePath(name), At("interface.csv"), "--max-error", "1e-6")
            .Output.ShouldContain("pass. The errors are at rounding level");
    }

    [Test]
    public void SuiteWritesItsReports()
    {
        Wetting("verify", "--only", "volume/", "--junit", At("ci/junit.xml"), "--html", At("report.html"))
            .Status.ShouldBe(0);
        XDocument.Load(At("ci/junit.xml")).Descendants("testcase").Count().ShouldBe(5);
        string html = File.ReadAllText(At("report.html"));
        html.Split("<svg").Length.ShouldBe(6);
        html.ShouldNotContain("src=");
    }

    // A word with an @ is a file of test data, and the name of a shipped case is that case.
    private static string[] Words(string line) =>
        [
            .. line.Split()
                .Select(word =>
                    word[0] == '@' ? Data(word[1..])
                    : File.Exists(CasePath(word)) ? CasePath(word)
                    : word
                ),
        ];
}
