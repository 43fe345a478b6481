namespace WettingReference.Tests;

/// <summary>Contact lines in 3D that move fast, or pin on the edges and corners of a pattern.</summary>
public class SurfaceMotionTests
{
    // The solver about an axis shares neither its geometry nor its linear solver with this one.
    [Test]
    public void LineThatStartsFortyDegreesOffMovesAsAboutAnAxis(
        [Values(50, 130)] double angle,
        [Values(4e-3, 1e-3, 2e-4, 4e-5)] double dt
    )
    {
        double Advance(Case problem) =>
            problem.With("solver.end_time=0.004", Invariant($"solver.dt={dt}")).Solve().Interface.HalfWidth - 0.25;
        double inSpace = Advance(
            HalfDisc(angle, 32, Scheme.Corrected, Geometry.ThreeD).With("domain.size=[1, 1, 0.375]")
        );

        // A fine grid takes a long step in parts, so there only the same grid has the same error in time.
        Case round = HalfDisc(angle, dt > 1e-3 ? 16 : 64, Scheme.Corrected, Geometry.Axisymmetric)
            .With("domain.size=[0.5, 0.375]");
        (inSpace / Advance(round)).ShouldBe(1, 0.05);
    }

    // The drop starts at 45° on a ball of 135°. Steps of the default length would tear it at its contact line.
    [Test]
    public void StartFarFromYoungsAngleStaysInOnePieceOnAFineGrid()
    {
        var run = new Simulation(Suite.RandomSpaceSolids.Make("sphere", 135, seed: 812_406, cells: 64));
        for (int step = 0; step < 8; step++)
        {
            run.Step();
            run.Interface.Pieces.Count.ShouldBe(1);
        }
    }

    // Surface Evolver, with the line pinned on the square: area 0.25518, height 0.1715, pressure 8.744. At 32 cells the
    // pad's edges lie on grid lines, and at 34 between them.
    [TestCase(32, 10)]
    [TestCase(34, 10)]
    [TestCase(32, 30)]
    public void DropFillsASquarePad(int cells, double angle)
    {
        Case problem = HalfDisc(180 - angle, cells, Scheme.Corrected, Geometry.ThreeD)
            .With(
                "domain.size=[0.8, 0.8, 0.4]",
                Invariant($"wall.rectangles=[{{from=[0.2, 0.2], to=[0.6, 0.6], angle={angle}}}]"),
                "liquid.volume=0.016",
                "drop=[{center=[0.4, 0.4], half_width=0.195}]"
            );
        Result result = new Simulation(problem).RunOnItsOwnGrid(null, default);
        result.Outcome.ShouldBe(Outcome.AtRest);
        result.Warnings.ShouldBeEmpty();
        result.Energy.ShouldBe(0.25518 - (0.16 * double.CosPi(angle / 180)), 4e-4);
        result.Interface.Height.ShouldBe(0.1715, 1.2e-3);
        result.Pressure.ShouldBe(8.744, 0.2);
    }
}
