using System.Text.Json.Nodes;
using System.Xml.Linq;
using static WettingReference.Tests.Lattices;

namespace WettingReference.Tests;

public class MeasureCommandTests : WithScratchFolder
{
    [Test]
    public void ExitStatusIsTheVerdictAndTheAngleDoesNotDependOnIt()
    {
        string file = Outline("drop", 60);
        var runs = new[] { "60", "62" }
            .Select(angle => Wetting("measure", file, "--expect", angle, "--within", "1", "--json"))
            .Prepend(Wetting("measure", file, "--json"))
            .ToList();
        runs.Select(run => (run.Status, (string)JsonNode.Parse(run.Output)["verdict"]))
            .ShouldBe([(0, null), (0, "pass"), (1, "fail")]);
        runs.Select(run => JsonNode.Parse(run.Output)["frames"].ToJsonString()).Distinct().ShouldHaveSingleItem();
        Wetting("measure", file, "--expect", "60").Errors.ShouldContain("--within");
    }

    [Test]
    public void VerdictOnWhatMayBeABubbleAsksForTheLiquid()
    {
        string[] command = ["measure", Data("openlb/planar100.vti.gz"), "--expect", "100", "--within", "1"];
        var asked = Wetting(command);
        (asked.Status, asked.Errors.Contains("--liquid low")).ShouldBe((2, true));
        Wetting([.. command, "--liquid", "low"]).Status.ShouldBe(0);
        Wetting([.. command, "--liquid", "high"]).Status.ShouldBe(1);
    }

    [Test]
    public void GridsGiveAnOrderATableAndPictures()
    {
        string[] files = [.. new[] { 20, 40, 80 }.Select(n => Outline($"=n{n}<", 60 + (800.0 / n / n), n + 1))];
        var report = JsonNode.Parse(Wetting(["measure", .. files, "--out", At("out"), "--json"]).Output);
        ((double)report["order"]).ShouldBe(2, 0.03);
        ((double)report["extrapolated_angle"]).ShouldBe(60, 0.01);
        File.ReadAllLines(At("out/angles.csv")).Length.ShouldBe(4);
        Directory.GetFiles(At("out"), "*.svg").Select(XDocument.Load).Count().ShouldBe(4);
        File.ReadAllText(At("out/report.html")).ShouldContain("=n20&lt;");

        // The pictures of an earlier report do not stay beside a later one.
        Wetting("measure", files[0], "--out", At("out"));
        Directory.GetFiles(At("out"), "*.svg").ShouldBe([At("out/drop.svg")]);
        Directory.Exists(At("out/replaced")).ShouldBeFalse();
    }

    [Test]
    public void ReportNeverReplacesAnInputOrAFileOfTheUsers([Values("--html", "--junit")] string flag)
    {
        string[] files = [Outline("a", 70), Outline("b", 70), Write("case.toml", File.ReadAllText(CasePath("cap-70")))];
        string[] before = Array.ConvertAll(files, File.ReadAllText);
        Wetting("check", files[2], "--max-error", "1", flag, files[0], files[1])
            .Errors.ShouldContain("not one of our reports");
        Wetting("check", files[2], files[0], "--max-error", "1", flag, files[2]).Errors.ShouldContain("an input");
        Array.ConvertAll(files, File.ReadAllText).ShouldBe(before);

        Write("report.html", "mine");
        Wetting("check", files[2], files[0], "--max-error", "1", "--out", Folder).Errors.ShouldContain("replaced");
        File.ReadAllText(At("replaced/report.html")).ShouldBe("mine");
        Wetting("check", files[2], files[0], "--max-error", "1", flag, At("report.html")).Status.ShouldBe(0);
    }

    [Test]
    public void RefusalReplacesAnEarlierPassWithAnError([Values("nothing.txt", "--no-such-flag")] string fault)
    {
        string[] command = ["check", CasePath("cap-70"), Outline("a", 70), "--max-error", "1", "--junit", At("j.xml")];
        Wetting(command).Status.ShouldBe(0);
        Wetting([.. command, fault]).Status.ShouldBe(2);
        ((string)XDocument.Load(At("j.xml")).Descendants("error").Single().Attribute("message")).ShouldContain(fault);
    }

    [Test]
    public void CheckShowsEachFrameAndJudgesTheLast()
    {
        string file = Write("frames", $"# t = 0\n{Rows(Points(90, 99))}# t = 5\n{Rows(Points(70, 99))}");
        var run = Wetting("check", CasePath("cap-70"), file, "--max-error", "1e-3", "--json");
        run.Status.ShouldBe(0);
        JsonNode
            .Parse(run.Output)["levels"]
            .AsArray()
            .Select(level => (double)level["angle_error"])
            .ShouldBe([20, 0], 0.02);
    }

    [Test]
    public void CheckNeedsNoGridOfOursForAnExactCap() =>
        Wetting(
            "check",
            CasePath("cap-70"),
            Outline("a", 70),
            "--max-error",
            "1e-3",
            "--set",
            "domain.size=[1.01,0.51]"
        )
            .Status.ShouldBe(0);

    private static Point3[] Points(double angle, int count) =>
        (ExactCap.OfSize(2, angle, 0.25) with { X = 0.5 }).Points(count);

    private string Outline(string name, double angle, int count = 99) => Write(name, Rows(Points(angle, count)));
}
