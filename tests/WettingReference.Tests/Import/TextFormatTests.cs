using WettingReference.Import.Text;
using static WettingReference.Tests.Lattices;

namespace WettingReference.Tests;

/// <summary>Text files of fields and particles, and the real output of other programs.</summary>
public class TextFormatTests : WithScratchFolder
{
    private static readonly ExactCap Drop = Cap(60, 16, 32.3);
    private static readonly Point3[] Field =
    [
        .. Enumerable
            .Range(0, 64 * 24)
            .Select(k => new Point3((k % 64) + 0.5, (k / 64) + 0.5, 0))
            .Select(at => at with { Z = Density(Drop.Distance(at)) }),
    ];
    private static readonly Point3[] Atoms =
    [
        .. Enumerable
            .Range(0, 48 * 48 * 14)
            .Select(k => new Point3((k % 48) + 0.5, (k / 48 % 48) + 0.5, (k / 48 / 48) + 0.5))
            .Where(at => (ExactCap.OfSize(3, 60, 14) with { X = 24, Y = 24 }).Distance(at) > 0),
    ];

    private static Dictionary<string, string> Texts() =>
        new Dictionary<string, string>
        {
            ["rows"] = Rows(Field, "{0} {1} {2}"),
            ["rows with velocities"] = "x y u v rho\n" + Rows(Field, "{0} {1} {0}e-6 {1}e-7 {2}"),
            ["rows with a text column"] = "zone,x,y,phi\n" + Rows(Field, "fluid,{0},{1},{2}"),
            ["rows with NaN in the solid"] = Rows(Field[..64], "{0} -0.5 nan") + Rows(Field, "{0} {1} {2}"),
            ["rows of a slab"] = "x,y,z,alpha\n" + Rows(Field, "{0},0,{1},{2}\n{0},0.1,{1},{2}"),
            ["matrix from pandas"] =
                ","
                + string.Join(',', Enumerable.Range(0, 64))
                + "\n"
                + string.Concat(Field.Chunk(64).Select((row, j) => $"{j}{Rows(row, ",{2}").Replace("\n", "")}\n")),
            ["tecplot points"] =
                "variables = x, y, rho\nzone t=\"a\", i=64, j=24, f=point\n" + Rows(Field, "{0} {1} {2}"),
            ["tecplot block"] =
                "TITLE = \"a\"\nVARIABLES = \"X\"\n\"Y\" \"RHO\"\nZONE I=64, J=24\n DATAPACKING=BLOCK\n"
                + Rows(Field, "{0}")
                + Rows(Field.Where(at => at.X < 1), "64*{1}")
                + Rows(Field, "{2},"),
            ["tecplot cells"] =
                "VARIABLES = X Y C\nZONE I=65, J=25, DATAPACKING=BLOCK, VARLOCATION=([3]=CELLCENTERED)\n"
                + string.Join(' ', Enumerable.Range(0, 65 * 25).Select(k => k % 65))
                + "\n"
                + string.Join(' ', Enumerable.Range(0, 65 * 25).Select(k => k / 65))
                + "\n"
                + Rows(Field, "{2}"),
            ["points from pandas"] = "0,1\n" + Rows(Drop.Points(40), "{0},{1}"),
            ["points from pandas with an index"] =
                ",0,1\n" + string.Concat(Drop.Points(40).Select((point, k) => Invariant($"{k},{point.X},{point.Y}\n"))),
            ["points in the plane y = 0"] = Rows(Drop.Points(40), "{0} 0 {1}"),
            ["particles"] = Rows(Atoms, "{0} {1} {2}"),
            ["xyz"] = $"{Atoms.Length}\nwater\n" + Rows(Atoms, "O {0} {1} {2}"),
            ["scaled lammps dump"] =
                $"ITEM: TIMESTEP\n5\nITEM: NUMBER OF ATOMS\n{Atoms.Length}\nITEM: BOX BOUNDS pp pp ff\n0 48\n0 48\n0 48\nITEM: ATOMS type xs ys zs\n"
                + Rows(Atoms.Select(at => 1.0 / 48 * at.With(0, (at.X + 20) % 48)), "1 {0} {1} {2}"),
        };

    private static IEnumerable<TestCaseData> Files() =>
        Texts()
            .Select(file =>
                new TestCaseData(
                    file.Value,
                    file.Key is "particles" or "xyz" or "scaled lammps dump" ? 1.5 : 0.01
                ).SetArgDisplayNames(file.Key)
            );

    [TestCaseSource(nameof(Files))]
    public void FileGivesItsAngle(string text, double within) =>
        Measurement.Of([Write("file", text)]).Frames.ShouldHaveSingleItem().Drops[0].Angle.Value.ShouldBe(60, within);

    // The expected angles are those of a separate least-squares circle or sphere, without the three cells on the wall.
    [TestCase("openfoam/planar60_40x20", 58.19, 0.7, "flat along z")]
    [TestCase("openfoam/planar60_40x20/0.2/alpha.water", 58.19, 0.7, "a wall patch")]
    [TestCase("openfoam/planar60_decomposed", 58.19, 0.7, "in 2 blocks")]
    [TestCase("openfoam/graded125_binary", 128.80, 0.7, "planar")]
    [TestCase("openfoam/wedge50_gz", 50.87, 0.7, "axisymmetric")]
    [TestCase("openfoam/quarter110", 112.16, 0.7, "a quarter")]
    [TestCase("openfoam/planar60_60x30_interface.vtp", 56.83, 0.7, "flat along z")]
    [TestCase("openlb/planar100.vti.gz", 99.63, 0.7, "wall at y = 0.5")]
    [TestCase("lammps/cylinder71.lammpstrj.gz", 71.3, 3, "mean of 10 frames")]
    public void RealOutputNeedsNoOption(string name, double angle, double within, string guess)
    {
        var frame = Measurement.Of([Data(name)]).Frames.ShouldHaveSingleItem();
        frame.Drops.ShouldHaveSingleItem().Angle.Value.ShouldBe(angle, within);
        frame.Reading.ShouldContain(guess);
    }

    [Test]
    public void FramesOfATableAreToldByCommentsOrByAColumn([Values] bool byColumn)
    {
        string Frame(int time) =>
            byColumn
                ? Rows(Cap(90 - time).Points(30), time + " {0} {1}")
                : $"# t = {time}\n{Rows(Cap(90 - time).Points(30))}\n";
        var measured = Measurement.Of(
            [Write("frames", (byColumn ? "time x y\n" : "") + Frame(0) + Frame(20) + Frame(30))],
            new() { Expect = 60, Within = 0.1 }
        );
        measured.Frames.Select(frame => frame.Time.Value + frame.Drops[0].Angle.Value).ShouldBe([90, 90, 90], 1e-6);
        measured.Passed.ShouldBe(true);
    }

    [Test]
    public void EvolversBoundaryVerticesHaveTheirCoordinatesInAComment()
    {
        const string Dump =
            "STRING\nvertices\n1 0.9 boundary 1 /* ( 0.75 0) */ fixed\n2 0.5 0.25\n3 0.1 boundary 1 /* ( 0.25 0) */\nedges\n1 1 2\n2 2 3\n";
        EvolverDump.Read(Dump, "dump").Select(edge => edge.A.X + edge.B.X).ShouldBe([1.25, 0.75]);
    }

    [Test]
    public void FullWidthLettersInAFileNameAreKept()
    {
        Write("壁（1）.csv", "0,1\n0.1,60\n0.9,80\n");
        var problem = CaseFile.Load(
            Write("case.toml", "wall.angle=７０\nwall.profile = \"壁（1）.csv\"\n[drop]\nhalf_width = 0.25\n")
        );
        problem.Wall.Profile.ShouldBe([new(0.1, 60), new(0.9, 80)]);
    }

    [Test]
    public void MangledFileIsMeasuredOrRefusedButNeverCrashes(
        [Values("tecplot cells", "rows with a text column", "xyz", "scaled lammps dump", "vtp", "foam")] string kind
    )
    {
        string target = At("file");
        string path = target;
        byte[] clean;
        if (kind == "foam")
        {
            path = Folder;
            foreach (
                string file in Directory.GetFiles(Data("openfoam/planar60_40x20"), "*", SearchOption.AllDirectories)
            )
            {
                string copy = At(Path.GetRelativePath(Data("openfoam/planar60_40x20"), file));
                Directory.CreateDirectory(Path.GetDirectoryName(copy));
                File.WriteAllBytes(copy, File.ReadAllBytes(file));
            }

            target = At("constant/polyMesh/faces");
            clean = File.ReadAllBytes(target);
        }
        else
        {
            clean =
                kind == "vtp"
                    ? File.ReadAllBytes(Data("openfoam/planar60_60x30_interface.vtp"))
                    : System.Text.Encoding.UTF8.GetBytes(Texts()[kind]);
        }

        string[] pieces = ["-1", "1e999", "1e200", "99999999999", "\n", ",", "\"", "0", "nan", "(", "=", "*", " "];
        var random = new Random(3);
        int refusals = 0;
        for (int trial = 0; trial < 40; trial++)
        {
            int at = random.Next(
                trial % 3 == 0 ? clean.Length : Math.Min(clean.Length, kind is "vtp" or "foam" ? 900 : 130)
            );
            File.WriteAllBytes(
                target,
                [
                    .. clean[..at],
                    .. System.Text.Encoding.ASCII.GetBytes(pieces[random.Next(pieces.Length)]),
                    .. trial % 7 == 0 ? [] : clean[Math.Min(clean.Length, at + random.Next(4))..],
                ]
            );
            try
            {
                JsonReport.Of(Measurement.Of([path])).ShouldStartWith("{");
            }
            catch (InputException)
            {
                refusals++;
            }
        }

        refusals.ShouldBeGreaterThan(2);
    }
}
