using MathNet.Numerics.LinearAlgebra;
using WettingReference.Problem.Solids;
using WettingReference.Shapes;

namespace WettingReference.Exact;

/// <summary>The weightless meniscus in an upright tube of plane sides, such as a square one: a part of a sphere.</summary>
/// <remarks>
/// A hollow sphere of curvature κ meets a side at θ if its axis stands at the distance d from it, with κ d = cos θ. That
/// can hold for all sides of a triangle or a regular polygon. A side of the box counts as a mirror, with θ = 90°.
/// </remarks>
internal static class MeniscusInPrism
{
    /// <param name="problem">A 3D case with a layer.</param>
    /// <param name="planes">The flat wall, and then the case's planes.</param>
    public static KnownAnswer Find(Case problem, List<WettedPlane> planes)
    {
        NoKnownAnswerException.Unless(
            planes.Skip(1).All(plane => plane.Fluid.Normal.Z == 0),
            $"in 3D a layer has one only between planes that are upright, or that do not vary along y."
        );
        List<Point> corners = ConvexCut.Clip(
            ConvexCut.Floor(problem.Domain),
            planes.Select(plane => plane.Fluid),
            z: 0
        );
        List<TubeSide> sides = SidesOf(corners, planes, 1e-10 * problem.Domain.Width);
        for (int k = 0; k < sides.Count; k++)
        {
            SphereInPlanes.RequireABoundedEdge(sides[k].Plane, sides[(k + 1) % sides.Count].Plane);
        }

        var (axis, curvature) = SphereFor(sides, corners);

        // The surface rises by (1 − √(1 − κ²r²)) / κ from the axis. Within the radius r, each radian of it has the area
        // rise / κ, and holds the volume r² rise / 2 − (rise² / κ − rise³ / 3) / 2 over its lowest level.
        double Root(double r) => Math.Sqrt(Math.Max(0, 1 - (curvature * curvature * r * r)));
        double AreaWithin(double r) => r * r / (1 + Root(r));
        double Rise(double r) => curvature * AreaWithin(r);
        double VolumeWithin(double r) => Rise(r) * ((r * r) - AreaWithin(r) + (Rise(r) * Rise(r) / 3)) / 2;

        // Along a side at the distance d, a length dl is seen from the axis under the angle d dl / r².
        double size = corners.Max(corner => (corner - axis).Length);
        double Along(TubeSide side, Func<double, double> integrand, double scale) =>
            side.Length
            * Quadrature.Adaptive(
                t => integrand((side.From + (t * (side.To - side.From)) - axis).Length),
                [0, 1],
                1e-15 * scale
            );
        double OverTheTube(Func<double, double> within, double scale) =>
            sides.Sum(side => side.Distance(axis) * Along(side, r => within(r) / (r * r), scale));

        double volume = problem.Volume();
        double floor = ConvexCut.Area(corners);
        double aboveLevel = OverTheTube(VolumeWithin, size);
        double level = (volume - aboveLevel) / floor;
        NoKnownAnswerException.Unless(
            Math.Min(level, level + Rise(size)) > 0,
            $"the meniscus meets the floor. Raise the layer."
        );
        double WettedOn(TubeSide side) => Along(side, r => level + Rise(r), size + level);
        double wetted = (planes[0].Cosine * floor) + sides.Sum(side => side.Plane.Cosine * WettedOn(side));

        // On a side with the normal N, the interface pulls with N sin θ + m cos θ, where m lies in the side and points
        // across the contact line to the wet part. So ∫ m ds is the line's chord, turned by a right angle.
        double pressure = -2 * curvature;
        var frame = SectionFrame.Upright(axis, isRound: true);
        var mechanics = new ExactMechanics(problem, frame);
        mechanics.AddForce(ExactMechanics.Wall, -pressure * floor * frame.Up);
        Point offCentre = default;
        foreach (TubeSide side in sides)
        {
            WettedPlane plane = side.Plane;
            double climb = Rise((side.To - axis).Length) - Rise((side.From - axis).Length);
            Point3 across = (climb * side.Direction.InSpace) - (side.Length * frame.Up);
            mechanics.AddForce(plane.Index, plane.Cosine * across);
            mechanics.AddForce(plane.Index, plane.Sine * side.ContactLength(axis, curvature) * plane.Fluid.Normal);
            mechanics.AddForce(plane.Index, -pressure * WettedOn(side) * plane.Fluid.Normal);

            // The first moment about the axis is ∫ x z dA = ∮ G n dl, where G(r) = ∫ z r dr and n = −N.
            double outward = Along(side, r => (level * r * r / 2) + VolumeWithin(r), size * size * (size + level));
            offCentre -= outward / volume * plane.Fluid.Normal.InPlane;
        }

        // The moment of height is ∫ z²/2 dA, with z = level + rise, and ∫ rise² r dr = rise³ / (3κ) − rise⁴ / 4.
        double SquareWithin(double r) => Rise(r) * Rise(r) * ((AreaWithin(r) / 3) - (Rise(r) * Rise(r) / 4));
        double moment = (level * ((level * floor / 2) + aboveLevel)) + (OverTheTube(SquareWithin, size * size) / 2);
        mechanics.AddBody(volume, (axis + offCentre).InSpace with { Z = moment / volume });

        // The section reaches to the furthest corner, and the sides cut its body of revolution.
        double turn = Math.Asin(Math.Clamp(curvature * size, -1, 1));
        double length = curvature == 0 ? size : turn / curvature;
        var arc = new CircleTrack(new Point(0, level), new Point(1, 0), curvature);
        HalfOutline profile = HalfOutline.From(t => new OutlineSample(arc.At(t * length), -t * turn, length));
        var around = new Chain(
            [Face.Segment(default, new(size, 0)), Face.Segment(new(size, 0), profile.End.Position)],
            isClosed: false
        );

        // The section along x has its contact points in the middles of two sides, if it crosses both squarely.
        List<TubeSide> crossed = sides.FindAll(side =>
            Math.Abs(side.Plane.Fluid.Normal.X) == 1 && side.Distance(axis) > 1e-9 * size
        );
        List<Contact> contacts = [];
        if (crossed is [var left, var right] && left.Plane.Angle == right.Plane.Angle)
        {
            contacts.Add(new Contact(left.Distance(axis), left.Plane.Angle) { Y = level + Rise(left.Distance(axis)) });
        }

        var shape = new ExactShape([profile], [around], contacts, frame)
        {
            Cuts = sides.ConvertAll(side => side.Plane.Fluid with { Point = (side.From - axis).InSpace }),
        };
        return new KnownAnswer("spherical meniscus", problem, shape, mechanics)
        {
            Volume = volume,
            Energy = OverTheTube(AreaWithin, 1) - wetted,
            Pressure = pressure,
        };
    }

    private static List<TubeSide> SidesOf(List<Point> corners, List<WettedPlane> planes, double tolerance)
    {
        var sides = new List<TubeSide>();
        for (int k = 0; k < corners.Count; k++)
        {
            Point from = corners[k];
            Point to = corners[(k + 1) % corners.Count];
            if ((to - from).Length > tolerance)
            {
                bool Holds(WettedPlane plane) => Math.Abs(plane.Fluid.Depth(0.5 * (from + to).InSpace)) < tolerance;
                var mirror = new WettedPlane(new HalfSpace(from.InSpace, (to - from).Unit().Left.InSpace), 90, null);
                sides.Add(new TubeSide(from, to, planes.Skip(1).FirstOrDefault(Holds, mirror)));
            }
        }

        return sides;
    }

    // With the axis at a, each side asks that κ n · (a − p) = cos θ. That is linear in κa and κ.
    private static (Point Axis, double Curvature) SphereFor(List<TubeSide> sides, List<Point> corners)
    {
        Point middle = 1.0 / corners.Count * corners.Aggregate((sum, corner) => sum + corner);
        if (sides.TrueForAll(side => side.Plane.Cosine == 0))
        {
            return (middle, 0);
        }

        Matrix<double> rows = Matrix<double>.Build.DenseOfRowArrays(
            sides.Select(side => new[] { side.Plane.Fluid.Normal.X, side.Plane.Fluid.Normal.Y, side.Distance(middle) })
        );
        Vector<double> found = rows.QR()
            .Solve(Vector<double>.Build.DenseOfEnumerable(sides.Select(side => side.Plane.Cosine)));
        double curvature = found[2];
        Point axis = middle + (1 / curvature * new Point(found[0], found[1]));
        bool Suits(TubeSide side) =>
            Math.Abs((curvature * side.Distance(axis)) - side.Plane.Cosine) < 1e-10
            && side.Distance(axis) > -1e-10 * side.Length;
        NoKnownAnswerException.Unless(
            sides.TrueForAll(Suits),
            $"no sphere meets every side of this tube at its angle, as one does in a square or a triangular tube."
        );
        return (axis, curvature);
    }

    private sealed record TubeSide(Point From, Point To, WettedPlane Plane)
    {
        public double Length => (To - From).Length;

        public Point Direction => (To - From).Unit();

        public double Distance(Point point) => -Plane.Fluid.Depth(point.InSpace);

        /// <summary>The length of the contact line, which is an arc of curvature κ / sin θ.</summary>
        public double ContactLength(Point axis, double curvature)
        {
            double bend = curvature / Plane.Sine;
            double Turn(Point end) => Math.Asin(Math.Clamp(bend * Direction.Dot(end - axis), -1, 1));
            return curvature == 0 ? Length : (Turn(To) - Turn(From)) / bend;
        }
    }
}
