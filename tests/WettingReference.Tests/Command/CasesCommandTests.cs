using System.Text.Json.Nodes;

namespace WettingReference.Tests;

public class CasesCommandTests : WithScratchFolder
{
    [Test]
    public void EveryShippedCaseIsListedDescribedAndInTheManual()
    {
        JsonArray listed = JsonNode.Parse(Wetting("cases", "--json").Output)!["cases"]!.AsArray();
        var files = Directory.GetFiles(Path.GetDirectoryName(CasePath("any"))).Select(Path.GetFileNameWithoutExtension);
        listed.Select(entry => entry!["name"]!.ToString()).ShouldBe(files, ignoreOrder: true);
        string manual = File.ReadAllText(Path.Combine(Root, "docs", "benchmarks.md"));
        foreach (JsonNode? entry in listed)
        {
            entry!["description"]!.ToString().ShouldMatch(@"^[A-Z][^#]{20,}\.$");
            manual.ShouldMatch($"`(wetting exact )?{entry["name"]}`");
        }
    }

    [Test]
    public void PrintedCaseIsTheNamedOne()
    {
        string path = Write("mine.toml", Wetting("cases", "slit-gruending").Output);
        CaseFile.ToJson(CaseFile.Load(path)).ShouldBe(CaseFile.ToJson(CaseFile.Load("slit-gruending")));
    }

    [Test]
    public void NameServesForAFile()
    {
        JsonNode answer = JsonNode.Parse(Wetting("exact", "wall-meniscus", "--json").Output)!;
        ((double)answer["contacts"]![0]!["y"]!).ShouldBe(0.2 + (1.0 / 15), 1e-10);
        Wetting("check", "cap-70", Data("full_theta70_N32_facets.txt"), "--max-error", "0.01").Status.ShouldBe(0);
    }

    [Test]
    public void MisspeltNameIsCorrected([Values("cases", "exact")] string command)
    {
        var (status, _, errors) = Wetting(command, "cilinder");
        status.ShouldBe(2);
        errors.ShouldContain("Did you mean 'cylinder'?");
    }

    [Test]
    public void AccelerationTypedForGravityIsPointedOut() =>
        Wetting("exact", "cap-70", "--set", "liquid.gravity=9.81").Errors.ShouldContain("looks like the acceleration");
}
