using System.Text;
using WettingReference.Common;
using WettingReference.Import;

namespace WettingReference.Tests;

public class ForeignFileTests : WithScratchFolder
{
    private static readonly Point[] Points =
    [
        .. CheckTests.Arc(110, 0.1, 12).Select(point => new Point(Math.Round(point.X, 6), Math.Round(point.Y, 6))),
    ];

    private static IEnumerable<TestCaseData> Layouts() =>
        new Dictionary<string, string>
        {
            ["plain"] = Rows("{0} {1}"),
            ["csv with a title and units"] = "My drop, run 3\n\nx (m),y (m)\n" + Rows("{0},{1}"),
            ["columns named the other way round"] = "Y,X\n" + Rows("{1},{0}"),
            ["windows"] = "\uFEFFx,y\r\n" + Rows("{0},{1}\r"),
            ["full-width digits"] = Rows("{0},{1}").Replace('0', '\uFF10'),
            ["old mac"] = Rows("{0},{1}").Replace('\n', '\r'),
            ["semicolons and decimal commas"] = "sep=;\nx;y\n" + Rows("{0};{1}").Replace('.', ','),
            ["tabs and decimal commas"] = Rows("{0}\t{1}").Replace('.', ','),
            ["quoted decimal commas"] = Rows("\"{0}\"|\"{1}\"").Replace('.', ',').Replace('|', ','),
            ["empty rows and columns"] = ",,\n" + Rows("{0},{1},\n") + ",,\n",
            ["fortran"] = Rows("  {0:0.000000E+00}  {1:0.000000E+00}").Replace('E', 'D'),
            ["pandas"] = ",x,y\n" + Rows("{2},{0},{1}"),
            ["numbered rows"] = Rows("{2} {0} {1}"),
            ["repeated points and header"] = "x y\n" + Rows("{0} {1}") + "x y\n" + Rows("{0} {1}"),
            ["paraview"] = "\"alpha\",\"Points:0\",\"Points:1\",\"Points:2\"\n" + Rows("0.5,{0},{1},0"),
            ["comsol"] =
                "% Model: a.mph\n% Description: Total volume fraction\n% x   y   Volume fraction of fluid 1 (1)\n"
                + Rows("{0}  {1}  0.5"),
            ["openfoam slab"] =
                "# alpha.water  POINT_DATA 26\n#  x  y  z  alpha.water\n" + Rows("{0} 0.01 {1} 0.5\n{0} -0.01 {1} 0.5"),
            ["matlab contour"] = Invariant(
                $"0.5,{Row(..5, p => p.X)},0.5,{Row(5.., p => p.X)}\n5,{Row(..5, p => p.Y)},8,{Row(5.., p => p.Y)}\n"
            ),
            ["matlab contour, transposed"] = "0 13\n" + Rows("{0} {1}"),
            ["two rows"] = $"{Row(.., p => p.X)}\n{Row(.., p => p.Y)}\n",
            ["vtk points"] =
                "# vtk DataFile Version 2.0\nPOINTS in the title\nASCII\nDATASET POLYDATA\nPOINTS 13 float\n"
                + Rows("{0} {1} 0"),
        }.Select(layout => new TestCaseData(layout.Value).SetArgDisplayNames(layout.Key));

    [TestCaseSource(nameof(Layouts))]
    public void LayoutGivesTheCleanPoints(string text) =>
        Corners(Read(Write("file", text))).ShouldBe(Points, ignoreOrder: true);

    [Test]
    public void EncodingDoesNotMatter(
        [Values("utf-16", "utf-16BE", "utf-32", "latin1")] string name,
        [Values] bool mark
    )
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes =
        [
            .. mark || name == "utf-32" ? encoding.GetPreamble() : [],
            .. encoding.GetBytes("Angle 110°\n" + Rows("{0},{1}")),
        ];
        Corners(Read(Write("file", bytes))).ShouldBe(Points, ignoreOrder: true);
    }

    [TestCase("LINES 1 14\n13 0 1 2 3 4 5 6 7 8 9 10 11 12\nPOINT_DATA 13\n")]
    [TestCase(
        "METADATA\nINFORMATION 0\n\nLINES 3 14\nOFFSETS vtktypeint64\n0 4 14\nCONNECTIVITY vtktypeint64\n0 1 2 3 3 4 5 6 7 8 9 10 11 12\n"
    )]
    public void VtkLinesAreSegments(string cells)
    {
        var specimen = Read(
            Write(
                "a.vtk",
                "# vtk DataFile Version 5.1\nout\nASCII\nDATASET POLYDATA\nPOINTS 13 double\n"
                    + Rows("{0} {1} 0")
                    + cells
            )
        );
        specimen.Reading.ShouldContain("12 segments");
        Corners(specimen).ShouldBe(Points, ignoreOrder: true);
    }

    [TestCase("", "is empty")]
    [TestCase("x,y\n", "no rows")]
    [TestCase("0.1,0.2\n0.3,nan\n0.5,0.6\n", "line 2: a value is NaN")]
    [TestCase("0.1,0.2\n0.3,0.4\nerror here\n", "line 3: 'error here' is not a number")]
    [TestCase("x,y\nn/a,0\n0.3,0.4\n0.5,0.4\n0.6,0.1\n", "line 2")]
    [TestCase("x,y\n#DIV/0!,0\n0.3,0.4\n0.5,0.4\n0.6,0.1\n", "line 2")]
    [TestCase("0.3;0.4\n0.5;0.4\n#N/A;#N/A\n0.6;0.1\n", "line 3")]
    [TestCase(",0.2\n0.3,0.4\n0.5,0.4\n0.6,0.1\n", "line 1")]
    [TestCase("0.1,0.2x\n0.3,0.4\n0.5,0.4\n0.6,0.1\n", "line 1")]
    [TestCase("0.1,0.2\n0.3,0.4\n0.5\n", "line 3: the row has 1 numbers")]
    [TestCase("0,1,0,2\n0,3,0,4\n0,5,0,4\n0,7,0,2\n", "decimal commas")]
    [TestCase("0.1,0.2\n0.1,0.2\n0.1,0.2\n", "no interface")]
    [TestCase("<?xml version=\"1.0\"?><VTKFile/>", "XML")]
    [TestCase(
        "# vtk DataFile Version 2.0\nt\nASCII\nDATASET POLYDATA\nPOINTS 2000000000 float\n0 0 0\n",
        "ends before"
    )]
    [TestCase("vertices\n1 0 0\nedges\n1 1 2\n", "line 4: it refers to element 2")]
    public void BadFileIsRefusedWithItsCause(string text, string words) =>
        Refused(() => Read(Write("file", text)), words);

    [Test]
    public void FileOverTheLimitIsRefusedUnread()
    {
        using (var file = File.Create(At("huge")))
        {
            file.SetLength(InputFile.MaxBytes + 1);
        }

        Refused(() => Read(At("huge")), "256 MiB");
    }

    [Test]
    public void FieldAsRowsOrAsAMatrixGivesTheSameInterface()
    {
        var field = Circle(Square(16), 0.5, 0.1, 0.3);
        string[] rows =
        [
            .. field.ToArray().Select((value, node) => Invariant($"{node % 17 / 16.0} {node / 17 / 16.0} {value}")),
        ];
        new Random(2).Shuffle(rows);
        double Misfit(Specimen specimen) =>
            Corners(specimen).Max(point => Math.Abs((point - new Point(0.5, 0.1)).Length - 0.3));
        var fromRows = Read(Write("rows", string.Join('\n', rows)));
        Corners(Read(Write("matrix", OutputFolder.Csv("# phi", field.ToArray().Chunk(17)))))
            .ShouldBe(Corners(fromRows), ignoreOrder: true);
        fromRows.Elements.Length.ShouldBe(Interface.Of(field).Curves[0].Points.Count);

        // A cubic is off by about h⁴/R³. Rows that fill no grid are resampled, which keeps those that lie on one.
        Misfit(fromRows).ShouldBeLessThan(Math.Pow(1.0 / 16, 4) / Math.Pow(0.3, 3));
        var gappy = Read(
            Write("gappy", string.Join('\n', rows.Where(row => !row.StartsWith("0 1 ", StringComparison.Ordinal))))
        );
        gappy.Reading.ShouldContain("resampled");
        Misfit(gappy).ShouldBe(Misfit(fromRows), 1e-12);
    }

    [Test]
    public void OurOwn3DFilesAreReadAsTheSameSurface()
    {
        var problem = HalfDisc(110, 24, Scheme.Corrected, Geometry.ThreeD);
        var result = problem.Solve();
        ResultFiles.Save(result, Folder);
        var triangles = result
            .Interface.Mesh.Triangles.Chunk(3)
            .Select(facet => facet.Select(corner => result.Interface.Mesh.Vertices[corner]))
            .ToList();
        Write(
            "facets.txt",
            string.Concat(
                triangles.Select(facet => string.Concat(facet.Select(p => Invariant($"{p.X} {p.Y} {p.Z}\n"))) + "\n")
            )
        );
        Write(
            "text.stl",
            $"solid a\n{string.Concat(triangles.Select(facet => $"facet normal 0 0 0\nouter loop\n{string.Concat(facet.Select(p => Invariant($"vertex {p.X} {p.Y} {p.Z}\n")))}endloop\nendfacet\n"))}"
        );
        double Error(string file) =>
            Check.Run(problem, [ForeignFile.Read(At(file), problem, new())], new()).Levels[0].Error;
        new[] { "interface.stl", "text.stl", "facets.txt" }
            .Select(Error)
            .ShouldBe(Enumerable.Repeat(Error("interface.vtk"), 3), 1e-6);

        // The facets are ours, so a field is graded at its crossings alone, to within our own contouring.
        Error("field.vtk").ShouldBe(Error("field.npy"), 1e-9);
        Error("field.npy").ShouldBe(Accuracy.Of(result).Error, 1e-4);
        Error("interface.csv").ShouldBe(Accuracy.Of(result).Error, 1e-5);
    }

    [Test]
    public void MangledFileIsReadOrRefusedButNeverCrashes(
        [Values("interface.vtk", "interface.csv", "field.npy", "dump", "facets", "cells", "case")] string kind
    )
    {
        ResultFiles.Save(HalfDisc(cells: 12).Solve(), Folder);
        byte[] clean = File.ReadAllBytes(
            kind switch
            {
                "dump" => Data("string_theta110_n16.dmp"),
                "facets" => Data("full_theta70_N16_facets.txt"),
                "cells" => Data("full_theta70_N16_cells.txt"),
                "case" => CasePath("stripes"),
                _ => At(kind),
            }
        );
        string[] pieces =
        [
            "-1",
            "1e999",
            "1e200",
            "99999999999",
            "\n",
            "\n\n",
            ",",
            ";",
            "\"",
            "0",
            "nan",
            "\0",
            "[",
            "\\",
            "#",
            " ",
        ];
        var (random, refusals) = (new Random(3), 0);
        for (int trial = 0; trial < 250; trial++)
        {
            int at = random.Next(trial % 2 == 0 ? clean.Length : Math.Min(clean.Length, 130));
            string path = Write(
                "mangled",
                [
                    .. clean[..at],
                    .. Encoding.ASCII.GetBytes(pieces[random.Next(pieces.Length)]),
                    .. trial % 7 == 0 ? [] : clean[Math.Min(clean.Length, at + random.Next(4))..],
                ]
            );
            try
            {
                (
                    kind == "case"
                        ? CaseFile.ToJson(CaseFile.Load(path))
                        : JsonReport.Of(Check.Run(HalfDisc(), [Read(path)], new() { MaxError = 1 }))
                ).ShouldStartWith("{");
            }
            catch (InputException)
            {
                refusals++;
            }
        }

        refusals.ShouldBeGreaterThan(10);
    }

    private static string Rows(string format) =>
        string.Concat(
            Points.Select(
                (point, k) =>
                    string.Format(System.Globalization.CultureInfo.InvariantCulture, format, point.X, point.Y, k) + "\n"
            )
        );

    private static string Row(Range range, Func<Point, double> part) =>
        string.Join(',', Points[range].Select(point => Invariant($"{part(point)}")));

    private static Specimen Read(string path) => ForeignFile.Read(path, HalfDisc(), new CheckOptions());

    private static IEnumerable<Point> Corners(Specimen specimen) =>
        specimen.Elements.SelectMany(element => new[] { element.A.InPlane, element.B.InPlane }).Distinct();
}
