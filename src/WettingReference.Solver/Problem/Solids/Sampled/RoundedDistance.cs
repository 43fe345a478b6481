using WettingReference.Shapes.Surface;

namespace WettingReference.Problem.Solids.Sampled;

/// <summary>The distance to a mesh or a field's surface, smoothed so that its edges have about a given radius.</summary>
internal sealed class RoundedDistance
{
    // The kernel K sets a right-angled edge back by ∫ |v| K(v) dv = (2 − √2) √(2/π) σ = 0.47 σ, and by a little more
    // since the distance outside an edge is round. An arc of radius r sets it back by (√2 − 1) r. This σ/r matches them.
    private const double SigmaPerRadius = 0.9;

    // The slope is 1 but near an edge, where it is 0.7 or so, and on the medial axis, where it falls to 0. Dividing by
    // less than this would make the depth there much more than the distance.
    private const double LeastSlope = 0.7;

    private readonly SolidLattice lattice;
    private readonly Field smoothed;
    private readonly Extent interpolated;
    private readonly Extent nearby;

    public RoundedDistance(SampledShape shape, SolidLattice lattice, double rounding)
    {
        this.lattice = lattice;
        var (inside, crossings) = shape.Sample(lattice);

        // To the liquid the box's sides are mirror planes, so the solid is mirrored in them too.
        smoothed = Twicing.Smooth(
            LatticeDistance.Of(lattice, inside, crossings),
            SigmaPerRadius * rounding / lattice.Grid.Spacing,
            (axis, isUpper) =>
                axis < 2 && lattice.IsCut(axis, isUpper) ? Twicing.End.MirrorPastNode : Twicing.End.Straight
        );

        // The cubic serves up to a face of the box, half a cell past the last node.
        for (int axis = 0; axis < 3; axis++)
        {
            double last = lattice.Grid.Cells[axis] + 0.5;
            interpolated = interpolated.With(axis, -0.5, last);
            nearby = nearby.With(
                axis,
                lattice.IsCut(axis, isUpper: false) ? double.NegativeInfinity : -0.5,
                lattice.IsCut(axis, isUpper: true) ? double.PositiveInfinity : last
            );
        }

        Lost = crossings
            .Select(crossing => lattice.PlaceOf(crossing.At))
            .Where(place => !HasSurfaceNear(place, rounding))
            .Cast<Point3?>()
            .FirstOrDefault();
    }

    /// <summary>A point of a plate that the smoothing has removed, or of a gap that it has filled. It is null if there is none.</summary>
    public Point3? Lost { get; }

    public (double Depth, Point3 Gradient) At(Point3 place)
    {
        Point3 at = lattice.IndicesOf(place);
        Point3 near = nearby.Clamp(at);
        Point3 onLattice = interpolated.Clamp(at);
        var jet = Jet.Cubic(smoothed, onLattice);
        double slope = jet.Gradient.Length;
        Point3 gradient = slope > 0 ? 1 / slope * jet.Gradient : -1 * Point3.Along(2);

        // Past a face of the box that cuts the solid, the depth goes on linearly.
        double depth = (jet.Value + jet.Gradient.Dot(near - onLattice)) / Divisor(jet.Value, slope);
        if (near != at)
        {
            // The solid lies behind the lattice's face, so Pythagoras gives a lower bound on its distance.
            gradient = ((Math.Abs(depth) * gradient) + near - at).Unit();
            depth = -double.Hypot(depth, (near - at).Length);
        }

        return (lattice.Grid.Spacing * depth, gradient);
    }

    // The corner of a cube is set back by (√3 − 1) r, so any surface that is only rounded lies within a radius or so.
    private bool HasSurfaceNear(Point3 place, double rounding)
    {
        var (depth, gradient) = At(place);
        Point3 toward = -Math.Sign(depth) * rounding / 2 * gradient;
        return Enumerable.Range(1, 3).Any(steps => At(place + (steps * toward)).Depth * depth <= 0);
    }

    // φ / |∇φ| is the distance to first order, so it serves near the surface. A few cells away φ itself is better.
    private static double Divisor(double value, double slope)
    {
        double nearness = 1 / (1 + (value * value / 4));
        return double.Lerp(1, Math.Max(slope, LeastSlope), nearness);
    }
}
