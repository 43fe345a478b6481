namespace WettingReference.Tests;

public class CheckTests
{
    internal static readonly CheckOptions Order = new() { MinOrder = 1.8 },
        Close = new() { MaxError = 1e-3 };

    // The errors were computed apart from this project, from the segments' ends and midpoints.
    [TestCase(
        "cap-70",
        "full_theta70_N64_facets.txt full_theta70_N16_facets.txt full_theta70_N32_facets.txt",
        new[] { 4.77e-3, 1.03e-3, 2.98e-4 }
    )]
    [TestCase("cap-110", "half_theta110_N32_facets.txt half_theta110_N64_facets.txt", new[] { 1.12e-3, 2.73e-4 })]
    [TestCase("cap-110", "string_theta110_n32.dmp string_theta110_n16.dmp", new[] { 1.13e-3, 2.83e-4 })]
    [TestCase("cap-110", "string_theta110_n32.dmp string_theta110_n16_vertices.txt", new[] { 1.13e-3, 2.83e-4 })]
    public void RealOutputHasItsKnownErrorsAndOrderTwo(string name, string files, double[] errors)
    {
        var report = Files(name, files, Order with { Mirror = files.StartsWith("half", StringComparison.Ordinal) });
        report.Levels.Zip(errors, (level, error) => level.Error / error).ShouldBe(errors.Select(_ => 1.0), 0.01);
        (report.Passed, Math.Round(report.Order.Value), report.Hints.Count).ShouldBe((true, 2, 0));
    }

    [Test]
    public void EvolversSoapFilmIsGradedInsideItsFacets()
    {
        var level = Files("cap-3d-110", "cap3d_theta110_f256.dmp", Close).Levels[0];
        level.Error.ShouldBe(2.63e-3, 2e-5);
        level.VolumeError.ShouldBe(0, 1e-9);
        (level.EnergyError + KnownAnswer.For(CaseFile.Load(CasePath("cap-3d-110"))).Energy).ShouldBe(
            0.450244608144039,
            1e-9
        );
    }

    [Test]
    public void BasilisksFractionsGiveItsAreaAndOrderTwo()
    {
        var report = Files("cap-70", "full_theta70_N16_cells.txt full_theta70_N32_cells.txt", Order);
        report.Levels.Select(level => level.VolumeError).ShouldBe([-0.020, -0.0049], 5e-4);
        report.Passed.ShouldBeTrue();
        Files("cap-70", "full_theta70_N32_field.txt", Close)
            .Levels[0]
            .Hausdorff.ShouldBe(report.Levels[1].Hausdorff, 2e-6);
    }

    [Test]
    public void MeasuresOfAnInscribedPolygonAreItsOwn()
    {
        const int Sides = 20;
        var level = Grade(HalfDisc(90), Close, Arc(90, Math.PI / 32, Sides, center: 0.43)).Levels[0];
        double half = Math.PI / (2 * Sides);
        level.Slide.X.ShouldBe(-0.07, 1e-12);
        level.Error.ShouldBe(0, 1e-12);
        level.Hausdorff.ShouldBe(0.25 * (1 - Math.Cos(half)), 1e-12);
        level.VolumeError.ShouldBe((Math.Sin(2 * half) / (2 * half)) - 1, 1e-12);
        level.EnergyError.ShouldBe((0.5 * Sides * Math.Sin(half)) - (Math.PI / 4), 1e-12);
        level.FootprintError.ShouldBe(0, 1e-12);
        level.Spacing.ShouldBe(0.5 * Math.Sin(half), 1e-12);
    }

    [Test]
    public void OrderOfPointsAndAClosingBaseDoNotMatter()
    {
        var points = Arc(110, 1.01 * Math.PI / 32, 40);
        Point[] shuffled =
        [
            .. points,
            .. points[..7],
            .. Enumerable.Range(0, 9).Select(k => new Point(0.4 + (0.02 * k), 0)),
        ];
        new Random(1).Shuffle(shuffled);
        Grade(HalfDisc(), Close, shuffled)
            .Levels[0]
            .EnergyError.ShouldBe(Grade(HalfDisc(), Close, points).Levels[0].EnergyError, 1e-12);
    }

    [Test]
    public void PointsSpacedEvenlyInXAreNotTakenForAHole() =>
        Grade(
            HalfDisc(90),
            Close,
            [
                .. Enumerable
                    .Range(-100, 201)
                    .Select(k => new Point(0.5 + (k / 400.0), Math.Sqrt(0.0625 - (k * k / 160_000.0)))),
            ]
        )
            .Passed.ShouldBeTrue();

    [TestCase("vapour", "through the vapour")]
    [TestCase("radians", "used as radians")]
    [TestCase("another angle", "cap of 75.0°")]
    [TestCase("swapped", "swapped")]
    [TestCase("upside down", "--wall top")]
    [TestCase("half a cell", "half a cell")]
    [TestCase("volume", "lost 5")]
    [TestCase("half", "--mirror")]
    [TestCase("millimetres", "--scale")]
    [TestCase("floor", "stopped falling")]
    public void PlantedMistakeFailsWithItsHint(string mistake, string hint)
    {
        Point[] Planted(int n) =>
            mistake switch
            {
                "vapour" => Arc(110, Math.PI / 32, n),
                "radians" => Arc(double.RadiansToDegrees(70 - (22 * Math.PI)), Math.PI / 32, n),
                "another angle" => Arc(75, Math.PI / 32, n),
                "volume" => Arc(70, 0.95 * Math.PI / 32, n),
                "half" => Arc(70, Math.PI / 32, n)[..((n / 2) + 1)],
                _ =>
                [
                    .. Arc(70, Math.PI / 32, n)
                        .Select(point =>
                            mistake switch
                            {
                                "swapped" => new Point(point.Y, point.X),
                                "upside down" => point with { Y = 1 - point.Y },
                                "half a cell" => point with { Y = point.Y + (0.5 / n) },
                                "millimetres" => 1000 * point,
                                _ => point with { Y = point.Y * (1 + (0.03 * Math.Cos(40 * point.X))) },
                            }
                        ),
                ],
            };
        var report = Grade(
            HalfDisc(70),
            Order with
            {
                Spacings = [1.0 / 32, 1.0 / 64, 1.0 / 128],
            },
            Planted(32),
            Planted(64),
            Planted(128)
        );
        report.Passed.ShouldBeFalse();
        report.Hints[0].ShouldContain(hint);
    }

    [TestCase(0, 150)]
    [TestCase(12, 201)]
    [TestCase(95, 105)]
    public void PartialInterfaceFailsHoweverLooseTheBound(int from, int to)
    {
        var whole = Arc(110, Math.PI / 32, 200);
        var report = Grade(
            HalfDisc(),
            new() { MaxError = 10 },
            from == 95 ? [.. whole[..from], .. whole[to..]] : whole[from..to]
        );
        report.Failures.ShouldHaveSingleItem().ShouldContain("lacks a piece");
    }

    [Test]
    public void NothingToJudgeByNeverPasses()
    {
        var exact = Arc(110, Math.PI / 32, 500);
        Grade(HalfDisc(), new(), exact).Failures.ShouldHaveSingleItem().ShouldContain("nothing to judge by");
        Grade(HalfDisc(), Order, exact).Failures.ShouldHaveSingleItem().ShouldContain("No order can be fitted");
        Refused(() => Grade(HalfDisc(), Close, [.. exact, new(double.NaN, 0)]), "NaN");
    }

    [Test]
    public void BoundIsOnTheFinestLevelAndIsSharp()
    {
        Point[][] levels = [Arc(90, Math.PI / 32, 20), Arc(90, Math.PI / 32, 10)];
        double sagitta = 0.25 * (1 - double.CosPi(1.0 / 40));
        new[] { 1.001, 0.999 }
            .Select(factor => Grade(HalfDisc(90), new() { MaxError = factor * sagitta }, levels).Passed)
            .ShouldBe([true, false]);
        Point[][] fat = [Arc(90, 1.04 * Math.PI / 32, 400), Arc(90, 1.01 * Math.PI / 32, 800)];
        new[] { 1.98, 2.0 }
            .Select(order => Grade(HalfDisc(90), new() { MinOrder = order, Spacings = [0.2, 0.1] }, fat).Passed)
            .ShouldBe([true, false]);
    }

    [Test]
    public void GoodFitDoesNotHideThatTheErrorHasStoppedFalling()
    {
        Point[][] levels =
        [
            Arc(90, 1.2 * Math.PI / 32, 999),
            Arc(90, 1.01 * Math.PI / 32, 999),
            Arc(90, 1.01 * Math.PI / 32, 999),
        ];
        var report = Grade(HalfDisc(90), Order with { Spacings = [0.04, 0.02, 0.01] }, levels);
        report.Order.Value.ShouldBeGreaterThan(2);
        report.Failures.ShouldHaveSingleItem().ShouldContain("two finest files");
    }

    [Test]
    public void ExactPointsAreReportedAsAtRoundingLevel()
    {
        var exact = Arc(110, Math.PI / 32, 100_000);
        var report = Grade(HalfDisc(), Order with { Spacings = [0.1, 0.05] }, exact, exact);
        (report.Passed, report.AtRoundingLevel, report.Order).ShouldBe((true, true, null));
    }

    [Test]
    public void SeriesThatEndsAtRoundingLevelPassesWithTheOrderOfTheRest()
    {
        Point[] Swollen(double share) => Arc(110, (1 + share) * Math.PI / 32, 100_000);
        CheckOptions options = Order with { Spacings = [0.04, 0.02, 0.01] };
        var report = Grade(HalfDisc(), options, Swollen(16e-6), Swollen(1e-6), Swollen(0));
        (report.Passed, report.AtRoundingLevel).ShouldBe((true, false));
        report.Order.Value.ShouldBe(4, 0.01);
    }

    [TestCase(WallSide.Top)]
    [TestCase(WallSide.Left)]
    [TestCase(WallSide.Right)]
    public void OtherWallsOriginsAndUnitsGiveTheSameGrade(WallSide side)
    {
        var points = Arc(110, 1.02 * Math.PI / 32, 40);
        Point[] theirs =
        [
            .. points.Select(p =>
                new Point(7, -3)
                + (
                    1000
                    * (side == WallSide.Top ? new Point(p.X, -p.Y) : new Point(side == WallSide.Left ? p.Y : -p.Y, p.X))
                )
            ),
        ];
        var level = Grade(HalfDisc(), Close with { Wall = side, Origin = [7, -3], Scale = 1e-3 }, theirs).Levels[0];
        level.Hausdorff.ShouldBe(Grade(HalfDisc(), Close, points).Levels[0].Hausdorff, 1e-12);
        level.Slide.X.ShouldBe(0, 1e-12);
    }

    [Test]
    public void CloudOfPointsIn3DMustCoverTheDrop()
    {
        var problem = HalfDisc(90, geometry: Geometry.ThreeD);
        CheckReport Cloud(Func<Point3, bool> keep, int count = 3000)
        {
            double[] values =
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(k =>
                        (k + 0.5) / count is var z
                            ? new Point(Math.Sqrt(1 - (z * z)), 0).Rotated(2.39996 * k).InSpace with
                            {
                                Z = z,
                            }
                            : default
                    )
                    .Where(keep)
                    .SelectMany(unit => new[] { 0.5 + (0.2502 * unit.X), 0.5 + (0.2502 * unit.Y), 0.2502 * unit.Z }),
            ];
            return Check.Run(
                problem,
                [Specimen.FromArray("cloud", values, [values.Length / 3, 3], problem, Close)],
                Close
            );
        }

        Cloud(_ => true).Levels[0].Hausdorff.ShouldBe(2e-4, 2e-6);
        Cloud(unit => unit.Z < 0.9).Levels[0].Partial.ShouldBeTrue();
        Cloud(_ => true, count: 400).Levels[0].Hausdorff.ShouldBe(2e-4, 2e-5);

        // The highest point left is 0.0103 under the apex. The rim is ragged, so the widest gap is a little wider than that one.
        var holed = Cloud(unit => unit.Z < 0.96, count: 400);
        holed.Levels[0].Hausdorff.ShouldBeInRange(0.0103, 0.011);
        holed.Hints.ShouldContain(hint => hint.Contains("Give facets"));
    }

    [Test]
    public void SegmentsInThePlaneOfSymmetryFailOrAreRefused()
    {
        double[] upright = [0.5, 0, 0.5, 0.1, 0.5, 0.1, 0.5, 0.2];
        Check
            .Run(HalfDisc(), [Specimen.FromArray("upright", upright, [2, 2, 2], HalfDisc(), Close)], Close)
            .Passed.ShouldBeFalse();
        Refused(
            () => Specimen.FromArray("upright", upright, [2, 2, 2], HalfDisc(), Close with { Mirror = true }),
            "plane of symmetry"
        );
    }

    [Test]
    public void ArraysTakeAThirdCoordinateAndColumnsAsTextDoes()
    {
        var points = Arc(110, 1.02 * Math.PI / 32, 40);
        double Error(Func<Point, double[]> row, int[]? columns) =>
            Check
                .Run(
                    HalfDisc(),
                    [
                        Specimen.FromArray(
                            "rows",
                            [.. points.SelectMany(row)],
                            [41, 3],
                            HalfDisc(),
                            Close with
                            {
                                Columns = columns,
                            }
                        ),
                    ],
                    Close
                )
                .Levels[0]
                .Error;
        double plain = Grade(HalfDisc(), Close, points).Levels[0].Error;
        Error(point => [point.X, point.Y, 7], null).ShouldBe(plain, 1e-14);
        Error(point => [point.Y, point.X * point.Y, point.X], [3, 1]).ShouldBe(plain, 1e-14);
        Refused(() => Error(point => [point.X, point.Y, 7], [1, 4]), "Name 2 of them");
        Refused(
            () => Specimen.FromArray("field", new double[25], [5, 5], HalfDisc(), Close with { Columns = [2, 1] }),
            "no columns"
        );
    }

    /// <summary>The corners of a polygon inscribed in the cap of an angle and an area, from right to left.</summary>
    internal static Point[] Arc(double degrees, double area, int sides, double center = 0.5)
    {
        double angle = double.DegreesToRadians(degrees),
            radius = Math.Sqrt(area / (angle - (Math.Sin(angle) * Math.Cos(angle))));
        return
        [
            .. Enumerable
                .Range(0, sides + 1)
                .Select(k => angle * (1 - (2.0 * k / sides)))
                .Select(psi => new Point(
                    center + (radius * Math.Sin(psi)),
                    radius * (Math.Cos(psi) - Math.Cos(angle))
                )),
        ];
    }

    internal static CheckReport Grade(Case problem, CheckOptions options, params Point[][] levels) =>
        Check.Run(
            problem,
            [
                .. levels.Select(points =>
                    Specimen.FromArray(
                        "points",
                        [.. points.SelectMany(point => new[] { point.X, point.Y })],
                        [points.Length, 2],
                        problem,
                        options
                    )
                ),
            ],
            options
        );

    /// <summary>A function of the distance to the half disc, on cell centres.</summary>
    internal static Specimen Matrix(int cells, Func<double, double> profile) =>
        Specimen.FromArray(
            "matrix",
            [
                .. Enumerable
                    .Range(0, cells * cells)
                    .Select(k =>
                        profile(0.25 - double.Hypot((((k % cells) + 0.5) / cells) - 0.5, ((k / cells) + 0.5) / cells))
                    ),
            ],
            [cells, cells],
            HalfDisc(90),
            Order
        );

    private static CheckReport Files(string name, string files, CheckOptions options) =>
        CaseFile.Load(CasePath(name)) is var problem
            ? Check.Run(
                problem,
                [.. files.Split().Select(file => ForeignFile.Read(Data(file), problem, options))],
                options
            )
            : null;
}
