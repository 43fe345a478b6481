using WettingReference.Method.Corrected.Curves;
using WettingReference.Problem;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>The contact law at one vertex of a contact line: the turn that it asks for, as a function of the move.</summary>
/// <remarks>
/// As in <see cref="Landing"/>, the vertex lands a distance m toward the dry side. The interface must then move along its
/// normal by U(m), and turn by θ(m) − θ_Y(m). That is a curve in the plane of move and turn, which is upright where
/// Young's angle jumps. A vertex that lands on the upright part is pinned.
/// </remarks>
internal sealed class RimLaw(Rim rim, SpaceSolid solid, Wall wall, WallAnchors? anchors, double dt)
{
    // The field is smooth no further than this past a stencil at the line, so no step takes the line further.
    private const double ReachInCells = Wedge.SmoothCells - 3;

    // A step turns the interface by no more than this many radians for each τ of its time. The liquid behind a lip then has
    // time to follow it, however far from Young's angle the run begins.
    private const double LargestTurn = 0.6;

    // The root is looked for in strides of this many cells, so that no stripe that the grid can show is jumped.
    private const double StrideInCells = 0.25;

    // The law's slope is taken over this many cells to either side. A jump so becomes a spring that hardly gives.
    private const double NudgeInCells = 1e-4;

    // These narrow a stride to 1e-10 of a cell, far below the tolerance of a run.
    private const int Halvings = 32;

    // As in ContactLaw, a vertex feels the mean of a pattern over this many cells of its line.
    private const double StretchInCells = 1;

    private readonly Body body = solid.Bodies[rim.Body];
    private readonly double h = solid.Grid.Spacing;
    private readonly double tau = SpaceStep.Tau(dt, solid.Grid.Spacing);
    private readonly CosineTable? pattern =
        rim.Body == SpaceSolid.Floor && !wall.IsUniform ? CosineTable.Of(solid.Wall, solid.Grid) : null;

    /// <summary>The point of the law that a trial leads to, and how stiff the law is there: −d turn / d move.</summary>
    /// <remarks>
    /// More turn brings more move, by about √τ for each radian. So the point is sought on the line through the trial
    /// that has this slope. A trial that obeys the law leads to itself, whatever the slope.
    /// </remarks>
    public (double Move, double Turn, double Stiffness) Nearest(double move, double turn)
    {
        double OnTheLine(double landing) => turn + ((Move(landing) - move) / Math.Sqrt(tau));
        double Push(double landing) => AllowedTurn(landing) - OnTheLine(landing);

        // Walk the way that the imbalance pushes, and stop at the first root: a barrier may not be jumped.
        int way = Push(0) > 0 ? 1 : -1;
        double low = 0;
        double high = way * StrideInCells * h;
        while (way * Push(high) > 0 && Math.Abs(high) <= ReachInCells * h)
        {
            low = high;
            high += way * StrideInCells * h;
        }

        for (int halvings = 0; halvings < Halvings; halvings++)
        {
            double middle = (low + high) / 2;
            if (way * Push(middle) > 0)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        // Where the law gives way, the stiffness is negative. That part is left to the next trial.
        double nudge = NudgeInCells * h;
        double stiffness =
            (AllowedTurn(low - nudge) - AllowedTurn(low + nudge)) / (Move(low + nudge) - Move(low - nudge));
        return (Move(low), OnTheLine(low), stiffness > 0 && double.IsFinite(stiffness) ? stiffness : 0);
    }

    /// <summary>θ(m) − θ_Y(m), in radians.</summary>
    public double Turn(double landing)
    {
        // With friction the law is ξ U / δt = cos θ_Y − cos θ. A side of the box is a mirror, and has none.
        Point3 place = PlaceAfter(landing);
        double friction = SpaceInterface.IsSolid(rim.Body) ? wall.Friction : 0;
        double cosine = YoungsCosine(place) - (friction > 0 ? friction * Move(landing) / dt : 0);
        return rim.AngleAt(place, body.NormalAt(place)) - Math.Acos(Math.Clamp(cosine, -1, 1));
    }

    private double AllowedTurn(double landing)
    {
        // The end of the reach pins as an edge does: no angle is enough to pass it.
        if (Math.Abs(landing) > ReachInCells * h)
        {
            return -Math.CopySign(2 * Math.PI, landing);
        }

        double most = LargestTurn * dt / tau;
        return Math.Clamp(Turn(landing), -most, most);
    }

    private Point3 PlaceAfter(double landing) => body.Project(rim.Place + (landing * rim.Outward));

    // U(m): the landing place lies this far outside the present interface.
    private double Move(double landing) => -rim.DistanceTo(PlaceAfter(landing));

    private double YoungsCosine(Point3 place)
    {
        if (anchors is not null && rim.Body == SpaceSolid.Floor)
        {
            return double.CosPi((anchors.WasWet(place.InPlane) ? wall.Receding : wall.Advancing)!.Value / 180);
        }

        if (pattern is null)
        {
            return solid.CosineAt(rim.Body, place);
        }

        // In the wall the line has the curvature κ = girth / sin θ. Over a length L it lies κL²/24 inside its tangent.
        double length = StretchInCells * h;
        double curvature = Math.Clamp(rim.Surface.Girth / Math.Max(Math.Sin(rim.Angle), 1e-9), -1 / h, 1 / h);
        Point middle = (place - (curvature * length * length / 24 * rim.Outward)).InPlane;
        Point half = length / 2 * rim.Along.InPlane;
        return pattern.MeanAlong(middle - half, middle + half);
    }
}
