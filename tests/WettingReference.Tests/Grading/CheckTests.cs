namespace WettingReference.Tests;

public class CheckTests
{
    private static readonly CheckOptions Order = new() { MinOrder = 1.8 },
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
    public void GuessesThatDifferBetweenFilesAreRefused()
    {
        Refused(() => Check.Run(HalfDisc(90), [Matrix(25, d => d), Matrix(50, d => d)], Order), "--centering");
        Refused(
            () =>
                Check.Run(
                    HalfDisc(90),
                    [Matrix(32, d => 5 + Math.Tanh(40 * d)), Matrix(64, d => 5.1 + Math.Tanh(80 * d))],
                    Order
                ),
            "--level"
        );
    }

    [Test]
    public void ThinPhaseFieldIsContouredAsWellAsItsDistance() =>
        Check
            .Run(HalfDisc(90), [Matrix(64, d => Math.Tanh(64 * d))], Close)
            .Levels[0]
            .Hausdorff.ShouldBe(Check.Run(HalfDisc(90), [Matrix(64, d => d)], Close).Levels[0].Hausdorff, 1e-9);

    [TestCase(1, 999, 0)]
    [TestCase(0, 1, 1e-5)]
    public void DensitiesAndNoisyFractionsAreVolumeFractions(double vapour, double jump, double noise)
    {
        var random = new Random(1);
        double Fraction(double d) => Math.Clamp(0.5 + (64 * d), 0, 1);
        var level = Check
            .Run(
                HalfDisc(90),
                [Matrix(64, d => vapour + (jump * Fraction(d)) + (noise * (random.NextDouble() - 0.5)))],
                Close
            )
            .Levels[0];
        level.Reading.ShouldContain("volume fraction");
        level.Hausdorff.ShouldBe(Check.Run(HalfDisc(90), [Matrix(64, Fraction)], Close).Levels[0].Hausdorff, 1e-6);
    }

    [Test]
    public void ExactPointsAreReportedAsAtRoundingLevel()
    {
        var exact = Arc(110, Math.PI / 32, 100_000);
        var report = Grade(HalfDisc(), Order with { Spacings = [0.1, 0.05] }, exact, exact);
        (report.Passed, report.AtRoundingLevel, report.Order).ShouldBe((true, true, null));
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
    public void PerfectFieldScoresAsPerfect(
        [Values] Geometry geometry,
        [Values("level set", "phase field", "volume fraction")] string kind,
        [Values] bool onNodes,
        [Values(1, -1)] int sign
    )
    {
        var problem = HalfDisc(110, geometry: geometry);
        var answer = KnownAnswer.For(problem);
        int cells = geometry == Geometry.ThreeD ? 32 : 64,
            count = cells + (onNodes ? 1 : 0),
            axes = problem.Domain.Size.Count;
        double h = 1.0 / cells,
            radius = (geometry == Geometry.Planar ? 1 : 2) / answer.Pressure,
            shift = onNodes ? 0 : h / 2;
        Point3 center =
            axes == 3 ? new(0.5, 0.5, answer.Height - radius) : new(answer.Center.X, answer.Height - radius, 0);
        double Distance(Point3 at) => radius - (at - center).Length;
        double Fraction(Point3 at) =>
            Math.Abs(Distance(at)) > h
                ? Math.Max(0, Math.Sign(Distance(at)))
                : Enumerable
                    .Range(0, 512)
                    .Average(k =>
                        Math.Clamp(
                            0.5
                                + (
                                    8
                                    / h
                                    * Distance(
                                        at
                                            + (
                                                h
                                                / 8
                                                * new Point3(
                                                    (k % 8) - 3.5,
                                                    (k / 8 % 8) - 3.5,
                                                    axes == 3 ? (k / 64) - 3.5 : 0
                                                )
                                            )
                                    )
                                ),
                            0,
                            1
                        )
                    );
        double[] values = Field
            .FromFunction(new Grid([.. Enumerable.Repeat(count - 1, axes)], h, geometry), (x, y, z) =>
                new Point3(x + shift, y + shift, axes == 3 ? z + shift : 0) is var at && kind == "level set"
                    ? sign * Distance(at)
                    : 0.5
                        + (
                            sign
                            * (kind == "phase field" ? Math.Tanh(Distance(at) / (1.5 * h)) / 2 : Fraction(at) - 0.5)
                        )
            )
            .ToArray();

        var level = Check
            .Run(
                problem,
                [Specimen.FromArray("field", values, [.. Enumerable.Repeat(count, axes)], problem, Close)],
                Close
            )
            .Levels[0];
        level.Reading.ShouldContain(kind);
        level.Partial.ShouldBeFalse();
        level.Hausdorff.ShouldBeLessThan(h * h / radius);
        level.IsPerfect.ShouldBeTrue($"its error is {level.Error}, and our contouring's {level.ContouringError}");
    }

    [Test]
    public void CaseWithNoKnownAnswerIsGradedAgainstARefinedRun()
    {
        // The drop pins on both edges, so it is the cap of half-width 0.23. A profile, though flat, hides that from the catalogue.
        var problem = HalfDisc(140).With("wall.stripes=[{from=0.27, to=0.73, angle=40}]", "wall.profile=[[0,140],[1,140]]");
        var report = Grade(
            problem,
            new() { MaxError = 2e-6 },
            Arc(CapGeometry.Angle(Geometry.Planar, Math.PI / 32, 0.23), Math.PI / 32, 1000)
        );
        report.Reference.ShouldContain("256 cells");
        report.ReferenceUncertainty.ShouldBeInRange(1e-9, 2e-6);
        report.Passed.ShouldBeTrue();
        Grade(problem, new() { MaxError = 1e-10 }, Arc(90, Math.PI / 32, 50))
            .Failures.ShouldContain(failure => failure.Contains("cannot vouch"));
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
    public void ReferenceRunThatCarriesAWarningFailsTheCheck()
    {
        // With a profile, even a flat one, there is no known answer.
        var problem = HalfDisc(110)
            .With("wall.profile=[[0,110],[1,110]]")
            .With("wall.stripes=[{from=0.1, to=0.106, angle=40}, {from=0.894, to=0.9, angle=40}]");
        var exact = Arc(110, Math.PI / 32, 1000);
        Grade(problem.With("wall.stripes=[{from=0.27, to=0.2705, angle=40}]"), Close, exact)
            .Failures.ShouldContain(failure => failure.Contains("cannot be trusted"));
        Grade(problem, Close, exact).Failures.ShouldBeEmpty();

        // The remedy that the warning names applies to the reference too.
        var thin = problem.With("wall.stripes=[{from=0.1, to=0.1015, angle=40}]");
        Grade(thin, Close, exact).Failures.ShouldHaveSingleItem().ShouldContain("raise domain.cells");
        Grade(thin.With("domain.cells=256"), Close, exact).Failures.ShouldBeEmpty();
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

    [Test]
    public void StageVectorsAreThoseInTheReferenceFolderAndOurStagesPassThem()
    {
        foreach (var vector in StageVector.All)
        {
            double[] Stored(string part) =>
                ForeignFile.ReadMatrix(Path.Combine(Root, "reference", "stages", $"{vector.Name}-{part}.csv")).Values;
            Stored("input").ShouldBe(vector.Input.ToArray(), 1e-13);
            Stored("output").ShouldBe(vector.Output.ToArray(), 1e-13);
            vector.Grade(Stored("input"), [21, 33]).Passed.ShouldBeFalse();
        }

        StageGrade Try(string name, Func<Field, Field> stage) =>
            StageVector.Named(name).Grade(stage(StageVector.Named(name).Input).ToArray(), [21, 33]);
        Try("redistance-circle", field => Redistance.From(field)).Passed.ShouldBeTrue();
        Try("redistance-cap", field => Redistance.From(field)).Passed.ShouldBeTrue();
        Try("redistance-cap", field => Redistance.From(field, Redistancing.FastMarching)).Passed.ShouldBeFalse();
        Try("volume", field => VolumeCorrection.Apply(field, 0.09 * ((Math.PI / 3) - (Math.Sqrt(3) / 4))))
            .Passed.ShouldBeTrue();
        Try("heat-dirichlet", field =>
            new HeatStep(
                new Grid(32, 20, 1.0 / 32),
                new Wall { Angle = 90, AngleFunction = x => 120 - (60 * x) },
                1.0 / 256
            ).Apply(field)
        )
            .Hints.ShouldHaveSingleItem()
            .ShouldContain("wrong sign");
        Try("volume", field => Field.FromFunction(field.Grid, (_, _) => double.NaN)).Passed.ShouldBeFalse();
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

    private static CheckReport Grade(Case problem, CheckOptions options, params Point[][] levels) =>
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
    private static Specimen Matrix(int cells, Func<double, double> profile) =>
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
