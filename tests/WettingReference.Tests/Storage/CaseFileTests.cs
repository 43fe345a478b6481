using WettingReference.Import.Arrays;

namespace WettingReference.Tests;

public class CaseFileTests : WithScratchFolder
{
    private const string Least = "[wall]\nangle = 110\n[[drop]]\nhalf_width = 0.25\n";

    private static IEnumerable<string> ShippedCases() =>
        Directory.GetFiles(Path.GetDirectoryName(CasePath("any"))).Select(Path.GetFileNameWithoutExtension).Order();

    [TestCaseSource(nameof(ShippedCases))]
    public void ShippedCaseSurvivesJson(string name)
    {
        string json = CaseFile.ToJson(CaseFile.Load(CasePath(name)));
        CaseFile.ToJson(CaseFile.FromJson(json)).ShouldBe(json);
    }

    [TestCase(Least)]
    [TestCase("\uFEFF[WALL]\r\nAngle = 110.0\r\n\r\n[Drop]\r\nshape = 'Cap'\r\ncenter = 0.5\r\nhalf_width = 0.25\r\n")]
    public void AngleAndOneDropAreEnough(string text) =>
        CaseFile.ToJson(CaseFile.Load(Write("a.toml", text))).ShouldBe(CaseFile.ToJson(HalfDisc(cells: 128)));

    [TestCase("[wall]\nangel = 110\n", "Unknown key 'wall.angel'. Did you mean 'angle'?")]
    [TestCase("[wal]\nangle = 110\n", "Did you mean 'wall'?")]
    [TestCase(Least + "[solver]\ngravity = 1\n", "belongs under [liquid]")]
    [TestCase(Least + "[solver]\nscheme = 'corected'\n", "Did you mean 'corrected'?")]
    [TestCase(Least + "radii = [1, 2]\n", "Unknown key 'drop.radii'")]
    [TestCase("[wall]\nangle = '110'\n", "wall.angle must be a number")]
    [TestCase("[wall]\nangle = 110,5\n", "line 2")]
    [TestCase("[wall]\nangle = 110\nangle = 120\n", "line 3")]
    [TestCase("[wall]\nangle = 110\n", "no drop")]
    [TestCase(Least + "[wall]\nfriction = 1\n", "line 5 is not valid TOML: 'wall' is already defined")]
    [TestCase(Least + "[[Drop]]\nhalf_width = 0.1\n", "given twice")]
    [TestCase(Least + "[liquid]\ngravity = 0xFFFFFFFFFFFFFFFF\n", "line 6")]
    [TestCase("[wall]\nangle = 1979-05-27\n", "wall.angle must be a number")]
    [TestCase("", "lacks wall.angle")]
    [TestCase(Least + "[wall.profile]\n", "list of pairs")]
    public void MistakeIsNamed(string text, string words) => Refused(() => CaseFile.Load(Write("a.toml", text)), words);

    [Test]
    public void DropsAndStripesAreAllKeptWhenOtherTablesStandBetweenThem()
    {
        const string Drops =
            "[wall]\nangle=70\n[[drop]]\nhalf_width=0.1\ncenter=[0.3]\n[[wall.stripes]]\nfrom=0.1\nto=0.2\nangle=60\n"
            + "[solver]\nscheme='corrected'\n[[drop]]\nhalf_width=0.15\ncenter=[0.7]\n[[wall.stripes]]\nfrom=0.7\nto=0.8\nangle=60\n";
        var problem = CaseFile.Load(Write("a.toml", Drops));
        problem.Volume().ShouldBe(Math.PI / 2 * ((0.1 * 0.1) + (0.15 * 0.15)), 1e-6);
        problem.Wall.Stripes.ShouldBe([new Stripe(0.1, 0.2, 60), new Stripe(0.7, 0.8, 60)]);
    }

    [Test]
    public void EndlessNestingIsRefused([Values("[", "{a=", "{a.")] string step) =>
        Refused(
            () => CaseFile.Load(Write("a.toml", "a = " + string.Concat(Enumerable.Repeat(step, 100_000)))),
            "not valid TOML"
        );

    [Test]
    public void OverridesTakeFractionsWordsListsAndNumberedDrops()
    {
        var problem = CaseFile.Load(
            CasePath("merge"),
            "solver.dt=1/4096",
            "solver.far_boundary=Neumann",
            "domain.size=[1, 0.5]",
            "drop.2.half_width=0.1",
            "drop.1.center.1=0.3"
        );
        (problem.Solver.Dt, problem.Solver.FarBoundary, problem.Domain.Height).ShouldBe(
            (1.0 / 4096, FarBoundary.Neumann, 0.5)
        );
        problem.Drops.Cast<Cap>().Select(cap => (cap.Center[0], cap.HalfWidth)).ShouldBe([(0.3, 0.11), (0.65, 0.1)]);
        Refused(() => CaseFile.Load(CasePath("merge"), "drop.half_width=0.1"), "has 2 entries");
        Refused(() => CaseFile.Load(CasePath("merge"), "solver.dt"), "table.key=value");
    }

    [Test]
    public void NamedFilesAreFoundBesideTheCaseAndStoredInIt()
    {
        Write("wall.csv", "angle;x\n120,5;1\n60,5;0\n");
        Write("outline.txt", "0.3 0\n0.5 0.2\n0.7 0\n");
        using (var stream = File.Create(At("field.npy")))
        {
            Npy.Write(stream, Circle(Square(40), 0.5, 0.6, 0.2));
        }

        var problem = CaseFile.Load(
            Write(
                "a.toml",
                "[wall]\nprofile = 'wall.csv'\n[[drop]]\nshape = 'outline'\nfile = 'outline.txt'\n[[drop]]\nshape = 'field'\nfile = 'field.npy'\n"
            )
        );
        var stored = CaseFile.FromJson(CaseFile.ToJson(problem));
        stored.Wall.AngleAt(0.25).ShouldBe(75.5, 1e-12);
        stored.Volume().ShouldBe(0.04 + (Math.PI * 0.04), 1e-5);
    }
}
