using WettingReference.Problem;
using WettingReference.Shapes;
using WettingReference.Shapes.Plane;
using WettingReference.Shapes.Surface;

namespace WettingReference.Method.Paper;

/// <summary>Step 4 of the paper's scheme: how far a step has moved the interface, apart from its creep along the grid.</summary>
/// <remarks>
/// The paper stops when ‖dₖ₊₁ − dₖ‖ is small, and names no norm. Ours is the largest change on the interface, which is
/// the distance that it moved. On a uniform wall a drop is at rest anywhere, but the grid is not quite uniform, and an
/// off-centre drop creeps along it for ever. The algorithm has nothing to stop that, so the part of the change that is
/// a translation, c nₓ, is fitted and left out of the norm.
/// </remarks>
internal sealed class PaperChange
{
    // A translation faster than this, in cells for each step, is taken for real motion.
    private const double FastestCreep = 1e-3;

    // A creeping drop's error changes as it goes, by a small fraction of the distance that it creeps. At steep angles
    // a larger fraction is needed, which is allowed up to a change that is nothing beside the scheme's error.
    private const double ShareOfCreep = 0.02;
    private const double ShareOfCreepAtSteepAngles = 0.3;
    private const double NegligibleInCells = 1e-5;

    // In 3D the wall is tried this many cells to either side: enough to tell a gradient from rounding.
    private const double NudgeInCells = 1e-6;
    private const double Rounding = 1e-13;

    private readonly Crossing[] crossings;
    private readonly double[] before;
    private readonly double[][] translations;

    /// <summary>Notes the state before a step.</summary>
    public PaperChange(State state)
    {
        crossings = state.Interface.Crossings;
        before = Array.ConvertAll(crossings, at => at.Sample(state.Distance));
        translations = state.Interface is SurfaceInterface surface
            ? [.. InSpace(surface, state)]
            : [.. InThePlane((PlaneInterface)state.Interface, state.Case)];
    }

    /// <summary>The change that is compared with the tolerance.</summary>
    public double To(ILevelSet after)
    {
        double[] displacement = [.. crossings.Select((at, k) => at.Sample(after) - before[k])];
        double creep = 0;
        foreach (double[] mode in translations)
        {
            double amount = VectorLoops.Dot(displacement, mode) / VectorLoops.Dot(mode, mode);
            VectorLoops.AddScaled(displacement, -amount, mode);
            creep = Math.Max(creep, Math.Abs(amount));
        }

        double h = after.Grid.Spacing;
        double largest = displacement.Max(Math.Abs);
        if (creep > FastestCreep * h)
        {
            return Math.Max(largest, creep);
        }

        double allowed = (ShareOfCreep * creep) + Math.Min(ShareOfCreepAtSteepAngles * creep, NegligibleInCells * h);
        return Math.Max(0, largest - allowed);
    }

    // Each drop moves by itself. The outward normal is the tangent t turned a quarter clockwise: n = (t_y, −t_x).
    private static IEnumerable<double[]> InThePlane(PlaneInterface shape, Case problem)
    {
        double h = shape.Grid.Spacing;
        foreach (Curve drop in shape.Curves)
        {
            // Young's angle must be one and the same within a cell of both contact points.
            IEnumerable<double> beside = drop.Contacts.SelectMany(contact => new[] { contact.X - h, contact.X + h });
            var angles = beside.Select(x => problem.Wall.AngleAt(Math.Clamp(x, 0, problem.Domain.Width)));
            if (shape.Grid.Geometry == Geometry.Planar && angles.Distinct().Count() <= 1)
            {
                yield return shape.AtVertices((curve, k) => curve == drop ? curve.TangentAt(k).Y : 0);
            }

            // A weightless drop that is off the wall may rise or sink too.
            if (problem.Liquid.Gravity == 0 && !drop.Contacts.Any())
            {
                yield return shape.AtVertices((curve, k) => curve == drop ? -curve.TangentAt(k).X : 0);
            }
        }
    }

    // In 3D all the liquid moves as one body.
    private static IEnumerable<double[]> InSpace(SurfaceInterface shape, State state)
    {
        CosineTable wall = state.Solids.Wall;
        bool IsTheSameAlong(Point nudge) =>
            shape.ContactLines.SelectMany(line => line.Points.Zip(line.Points.Skip(1))).All(chord =>
            {
                double ahead = wall.MeanAlong(chord.First + nudge, chord.Second + nudge);
                return Math.Abs(ahead - wall.MeanAlong(chord.First - nudge, chord.Second - nudge)) < Rounding;
            });

        for (int axis = 0; axis < 3; axis++)
        {
            Point3 along = Point3.Along(axis);
            bool isFree = axis < 2
                ? wall.Wall.IsUniform || IsTheSameAlong(NudgeInCells * shape.Grid.Spacing * along.InPlane)
                : shape.Wetted.IsEmpty && state.Case.Liquid.Gravity == 0;
            if (isFree)
            {
                yield return [.. Enumerable.Range(0, shape.Crossings.Length).Select(k => shape.NormalAt(k).Dot(along))];
            }
        }
    }
}
