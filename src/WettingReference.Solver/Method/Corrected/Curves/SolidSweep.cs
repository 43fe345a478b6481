using WettingReference.Problem.Solids;
using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>The states from which a <see cref="Sweep"/> relaxes, among solids or with advancing and receding angles.</summary>
internal static class SolidSweep
{
    public const string BreakUp =
        "The drop has touched the solid away from its contact line and broken up, so the path ends. A drop does so wherever it recedes over a face that is steeper than Young's angle. Make such faces less steep, or keep sweep.half_widths clear of them.";

    // On a rough solid about half of the caps in balance are unstable. This share of the volume tips one the right way.
    private const double Tip = 0.005;

    // Each round adds a layer of half a cell at most, so these carry a drop across any grid that a sweep can afford.
    private const int MostRounds = 500;

    /// <summary>The cap in the middle that is in balance at a half-width, with the solid wet all the way beneath it.</summary>
    /// <remarks>It has the angle that the other path leaves, so that it first sticks.</remarks>
    public static Simulation First(Case problem, double halfWidth, bool isAdvancing)
    {
        var stages = new SolidStages(problem);
        SolidGrid solid = SolidGrid.Of(problem);
        double center = problem.Domain.MiddleOfTheWall[0];
        var (chain, s) = solid.Boundary.Topmost(center + halfWidth);
        double angle = double.DegreesToRadians(AngleToTheLevel(chain, s, !isAdvancing));
        double radius = halfWidth / Math.Sin(angle);
        var middle = new Point(center, chain.At(s).Y - (radius * Math.Cos(angle)));
        Field circle = Field.FromFunction(solid.Grid, (x, y) => radius - (new Point(x, y) - middle).Length);

        // Lower down, the circle may come out of the solid again. Only its top is the drop.
        Curve? top = stages.Trace(problem, circle).Curves.MaxBy(curve => curve.Reach(new Point(0, 1)));
        InputException.Unless(
            radius > 0 && top is { StartsAt: Boundary.Solid, EndsAt: Boundary.Solid or Boundary.Axis },
            $"No cap of half-width {halfWidth:G4} in the middle of the solid has Young's angle and fits in the box. Change sweep.half_widths, or enlarge domain.size."
        );
        var shape = new SolidInterface(solid, circle, level: 0, [top!], load: null, sidesAreWalls: false);
        var start = new Field(solid.Grid);
        stages
            .Redistancer(solid.Grid, problem.Solver, Stages.LoadOf(problem, solid.Grid))
            .MeasureTo(shape, circle, start);
        double tip = problem.Solids.Count > 0 ? Tip : 0;
        return Next(problem, start, shape.Volume * (isAdvancing ? 1 + tip : 1 - tip));
    }

    /// <summary>Brings a state to another volume with its contact points held, and starts its relaxation.</summary>
    public static Simulation Next(Case problem, Field state, double volume)
    {
        // With so long a step, u is the shape that a change of pressure gives.
        problem = problem with { Drops = [], Liquid = problem.Liquid with { Volume = volume } };
        var stages = new SolidStages(problem);
        Grid grid = state.Grid;
        SolidRedistancer redistancer = stages.Redistancer(grid, problem.Solver, Stages.LoadOf(problem, grid));
        var step = new SolidStep(problem, volume, 100 * grid.Width * grid.Width, redistancer, stages.Anchors)
        {
            Pins = true,
        };
        var distance = new Field(grid);
        SolidInterface before = stages.Trace(problem, state);
        stages.Anchors.Begin(before, stored: null);
        for (int round = 0; round < MostRounds; round++)
        {
            redistancer.Apply(state, distance);
            SolidInterface shape = redistancer.Interface!;

            // A drop that has run into a corner has new contact points, which must not be held. Step 3 does the rest.
            bool isTheSameDrop = shape.Ends.Count == before.Ends.Count && shape.Ends.Count > 0;
            if (!isTheSameDrop || Math.Abs(shape.Volume - volume) < 1e-7 * volume)
            {
                break;
            }

            step.Apply(distance, state);
        }

        return new Simulation(problem, stages, state);
    }

    /// <summary>By how many degrees the contact line was out of balance, at the least, on its way between two states.</summary>
    /// <remarks>A drop that runs down a step has the same angle after it as before, so the states alone show no slip.</remarks>
    public static double Imbalance(SolidBoundary solid, SweepPoint before, SweepPoint after, bool advancing)
    {
        // Without a slip, the angle on the way is between those of the two states.
        var passed = Interval.Around([before.Angle, after.Angle]);
        double from = before.Center + before.HalfWidth;
        double to = after.Center + after.HalfWidth;
        double most = 0;
        bool hasMoved = Math.Abs(to - from) > 1e-3 * before.HalfWidth && after.Outcome == Outcome.AtRest;
        for (int k = 1; k < 32 && hasMoved; k++)
        {
            var (chain, s) = solid.Topmost(double.Lerp(from, to, k / 32.0));
            double balanced = AngleToTheLevel(chain, s, advancing);
            most = Math.Max(most, advancing ? passed.Min - balanced : balanced - passed.Max);
        }

        return most;
    }

    // Where the solid rises at the angle α, an interface in balance meets the level at θ_Y − α. This is in degrees.
    private static double AngleToTheLevel(SolidChain chain, double s, bool advancing) =>
        chain.AngleInMotion(s, advancing) - double.RadiansToDegrees(Math.Atan2(chain.Tangent(s).Y, chain.Tangent(s).X));
}
