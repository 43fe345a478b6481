using WettingReference.Problem;

namespace WettingReference.Tests.Problem;

/// <summary>Symmetric sides, layers from above, boxes, cylinders and arrays: their volumes, known answers and plane runs.</summary>
public class UnitCellTests
{
    private const string Pillars = """
        solid = [{ shape = "box", from = [0.1, 0], to = [0.4, 0.3], repeat = { count = [5], pitch = [0.5] } }]
        """;

    [TestCase("planar", "[0.0]", Math.PI * 0.09 / 4)]
    [TestCase("planar", "[1.0]", Math.PI * 0.09 / 4)]
    [TestCase("3d", "[0.0, 0.0]", Math.PI * 0.027 / 6)]
    [TestCase("3d", "[1.0, 0.5]", Math.PI * 0.027 / 3)]
    public void VolumeIsThatInsideTheBox(string geometry, string center, double volume)
    {
        Case problem = Parse(
            $"domain = {{ geometry = '{geometry}', sides = 'symmetric' }}\ndrop = [{{ center = {center}, half_width = 0.3 }}]"
        );
        problem.Volume().ShouldBe(volume, 1e-12);
        problem.Solver.Scheme.ShouldBe(Scheme.Corrected);
        Refused(() => _ = new Simulation(problem.With("solver.scheme=paper")), "symmetric domain.sides");
        Refused(() => problem.With("domain.sides=open"), "does not fit");
    }

    [TestCase("planar", "[0.5]", 0.6 - (0.4 * 0.2))]
    [TestCase("axisymmetric", "[0.0]", Math.PI * (0.6 - (0.04 * 0.2)))]
    public void LayerAboveHasTheVolumeUpToTheTop(string geometry, string center, double volume)
    {
        Case problem = Parse(
            $$"""
            domain = { geometry = '{{geometry}}' }
            drop = [{ shape = 'layer', height = 0.4, above = true }]
            solid = [{ shape = 'cylinder', center = {{center}}, radius = 0.2, height = 0.6 }]
            """
        );
        problem.Volume().ShouldBe(volume, 1e-12);
        Refused(() => KnownAnswer.For(problem), "above its surface");
    }

    [TestCase(0, 70, 0)]
    [TestCase(1, 120, 0)]
    [TestCase(0, 110, 20)]
    public void HalfADropIsTheWholeOne(double side, double angle, double gravity)
    {
        Case whole = Parse(
                "domain = { size = [2, 1], cells = 96 }\ndrop = [{ half_width = 0.4 }]\nsolver.scheme = 'corrected'"
            )
            .With(Invariant($"wall.angle={angle}"), Invariant($"liquid.gravity={gravity}"));
        Case half = whole.With(
            "domain.size=[1, 1]",
            "domain.cells=48",
            "domain.sides=symmetric",
            Invariant($"drop.center={side}")
        );
        KnownAnswer exact = KnownAnswer.For(whole);
        KnownAnswer.For(half).Height.ShouldBe(exact.Height, 1e-9);
        KnownAnswer.For(half).Energy.ShouldBe(exact.Energy / 2, 1e-9);

        Result result = half.Solve();
        result.Converged.ShouldBeTrue();
        result.Interface.Height.ShouldBe(exact.Height, 1e-4);
        result.Energy.ShouldBe(exact.Energy / 2, 1e-4);
    }

    [Test]
    public void DropThatIsClearOfTheMirrorsHasItsUsualAnswerUntilItSpreadsToThem()
    {
        Case problem = Parse("domain.sides = 'symmetric'\ndrop = [{ half_width = 0.3 }]");
        KnownAnswer.For(problem).Name.ShouldBe("circular cap");
        Refused(() => KnownAnswer.For(problem.With("wall.angle=20")), "merges with its image");
        Refused(
            () =>
                KnownAnswer.For(
                    problem.With("wall.angle=170", "drop.center=0", "liquid.volume=1.8", "domain.size=[1, 2.5]")
                ),
            "bulges through"
        );
        Refused(
            () => KnownAnswer.For(problem.With("domain.geometry=3d", "domain.size=[1,1,1]", "drop.center=[0, 0]")),
            "symmetric side"
        );
    }

    [Test]
    public void ReservoirBetweenMirrorsRisesAsInASlitOfThatWidth()
    {
        const string Liquid = "liquid = { gravity = 20, level = 0.4 }\ndrop = [{ shape = 'layer', height = 0.4 }]\n";
        Case slit = Parse(Liquid + "solid = [{ shape = 'tube', radius = 0.25, angle = 60 }]");
        Case cell = Parse(
            Liquid
                + """
                domain = { size = [0.5, 1], cells = 32, sides = 'symmetric' }
                solid = [{ shape = 'box', from = [0.25, 0], to = [0.5, 1], angle = 60 }]
                """
        );
        double lowest = KnownAnswer.For(slit).Lowest;
        KnownAnswer.For(cell).Lowest.ShouldBe(lowest, 1e-9);
        cell.Solve().Interface.Samples.Min(point => point.Y).ShouldBe(lowest, 1e-3);
    }

    [Test]
    public void LiquidAbovePillarsHangsInArcsAtYoungsAngle()
    {
        Result result = Parse(
                $"domain.cells = 64\ndrop = [{{ shape = 'layer', height = 0.2, above = true }}]\n{Pillars}"
            )
            .With("wall.angle=120")
            .Solve();
        result.Converged.ShouldBeTrue();

        // Across a gap of half-width a, the arc has the curvature −cos θ / a.
        result.Pressure.ShouldBe(0.5 / 0.1, 0.05);
        result.Interface.Volume.ShouldBe(0.8 - (2 * 0.3 * 0.1), 1e-9);
        result.Interface.Contacts.Count.ShouldBe(4);
        result.Forces.Solids.Count.ShouldBe(1);

        // The top of the box bears what the pillars do.
        result.Residuals.Force.ShouldBeLessThan(1e-3);
    }

    [Test]
    public void DropOnACopyOfABoxIsPinnedOnItsCorners()
    {
        // A half disc that covers the second pillar's top meets it at 90°, within Gibbs's range from 60° to 150°.
        Case problem = Parse(
                $"domain.cells = 64\ndrop = [{{ shape = 'ellipse', center = [0.75, 0.31], radii = [0.148, 0.148] }}]\n{Pillars}"
            )
            .With("wall.angle=60", Invariant($"liquid.volume={Math.PI * 0.15 * 0.15 / 2:R}"));
        KnownAnswer.For(problem).Height.ShouldBe(0.45, 1e-9);
        problem.Solve().Interface.Height.ShouldBe(0.45, 1e-3);
    }

    [TestCase("center = [0.5, 0.5]")]
    [TestCase("center = [0.1, 0.1], repeat = { count = [3, 3], pitch = [0.4, 0.4] }")]
    public void DropOnTheAxisOfACylinderIsKnownIn3D(string keys)
    {
        Case problem = Parse(
            $$"""
            domain.geometry = '3d'
            drop = [{ shape = 'ellipse', center = [0.5, 0.5, 0.3], radii = [0.14, 0.14, 0.14] }]
            solid = [{ shape = 'cylinder', radius = 0.15, height = 0.3, angle = 60, {{keys}} }]
            """
        );
        KnownAnswer hemisphere = KnownAnswer.For(
            problem.With(Invariant($"liquid.volume={2 * Math.PI * Math.Pow(0.15, 3) / 3:R}"))
        );
        hemisphere.Height.ShouldBe(0.45, 1e-9);
        hemisphere.Forces.Solids.Count.ShouldBe(1);

        // On a rounded edge the contact line rests at Young's angle, on the torus.
        Contact contact = KnownAnswer
            .For(problem.With("solid.rounding=0.03", "drop.radii=[0.119, 0.119, 0.2]"))
            .Contacts[^1];
        contact.Angle.ShouldBe(60, 1e-7);
        (new Point(contact.X, contact.Y) - new Point(0.62, 0.27)).Length.ShouldBe(0.03, 1e-9);
    }

    [TestCase(0.6, "share an axis")]
    [TestCase(0.77, "spreads over another solid")]
    public void SmallSolidUnderTheDropLeavesNoKnownAnswer(double x, string cause) =>
        Refused(
            () =>
                KnownAnswer.For(
                    Parse(
                            Invariant(
                                $$"""
                                domain.geometry = '3d'
                                drop = [{ half_width = 0.25 }]
                                solid = [{ shape = 'box', from = [{{x}}, 0.503, 0], to = [{{x
                                    + 0.002}}, 0.505, 0.002] }]
                                """
                            )
                        )
                        .With("wall.angle=50")
                ),
            cause
        );

    [Test]
    public void RidgesAlongYHaveTheAnswerOfTheirSection()
    {
        Case problem = Parse(
            """
            domain = { geometry = '3d', size = [1, 0.5, 1] }
            drop = [{ shape = 'layer', height = 0.3 }]
            solid = [{ shape = 'box', from = [-0.1, 0, 0], to = [0.1, 0.5, 0.6], angle = 60, repeat = { count = [3, 2], pitch = [0.5, 0.1] } }]
            """
        );
        InitialLiquid.Volume(problem).ShouldBe(0.6 * 0.3 * 0.5, 1e-12);
        KnownAnswer
            .TryFor(problem.With("solid.repeat.count=[2, 1]", "solid.repeat.pitch=[1, 1]"))!
            .Pressure.ShouldBe(-0.5 / 0.4, 1e-9);
    }

    private static Case Parse(string toml) => CaseFile.Parse("wall.angle = 90\n" + toml, "case.toml", []);
}
