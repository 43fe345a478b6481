using WettingReference.Shapes;

namespace WettingReference.Problem.Solids;

/// <summary>The side of a plane that its unit normal points into.</summary>
internal readonly record struct HalfSpace(Point3 Point, Point3 Normal)
{
    public static HalfSpace AboveTheWall => new(default, new Point3(0, 0, 1));

    /// <summary>The four upright sides of a 3D box.</summary>
    public static HalfSpace[] WithinTheSides(Domain domain) =>
        [
            new(default, Point3.Along(0)),
            new(default, Point3.Along(1)),
            new(Solid.InSpace(domain.Size), -1 * Point3.Along(0)),
            new(Solid.InSpace(domain.Size), -1 * Point3.Along(1)),
        ];

    /// <summary>How far a point lies behind the plane.</summary>
    public double Depth(Point3 point) => Normal.Dot(Point - point);
}

/// <summary>What planes leave of an ellipsoid or of a layer: the area of each level slice exactly, and the volume from those.</summary>
internal static class ConvexCut
{
    /// <summary>The volume of an ellipsoid along the axes within some half-spaces.</summary>
    public static double Volume(Point3 center, Point3 radii, IReadOnlyList<HalfSpace> planes)
    {
        // Scaled to the unit sphere, the slice at height z is a disc of radius √(1 − z²).
        var scaled = new List<HalfSpace>();
        foreach (HalfSpace plane in planes)
        {
            var normal = new Point3(plane.Normal.X * radii.X, plane.Normal.Y * radii.Y, plane.Normal.Z * radii.Z);
            scaled.Add(new HalfSpace(plane.Depth(center) / normal.Length * normal.Unit(), normal.Unit()));
        }

        List<Point> square = [new(-2, -2), new(2, -2), new(2, 2), new(-2, 2)];
        double Slice(double z) => InDisc(Clip(square, scaled, z), Math.Sqrt(1 - (z * z))).Area;

        // A plane meets the sphere in a circle. The slices' area has a kink at that circle's top and bottom.
        List<double> levels = [-1, 1];
        foreach (var (point, normal) in scaled.Where(plane => plane.Point.Length < 1))
        {
            double rise = Math.Sqrt(1 - point.Dot(point)) * normal.InPlane.Length;
            levels.AddRange([point.Z - rise, point.Z + rise]);
        }

        return radii.X * radii.Y * radii.Z * Quadrature.Adaptive(Slice, levels, 1e-14);
    }

    /// <summary>The volume of a 3D box between two heights, within some half-spaces.</summary>
    public static double Volume(Domain domain, Interval heights, IReadOnlyList<HalfSpace> planes)
    {
        List<double> levels = [heights.Min, heights.Max];
        levels.AddRange(planes.Select(plane => Math.Clamp(plane.Point.Z, heights.Min, heights.Max)));
        return Quadrature.Adaptive(z => Area(Clip(Floor(domain), planes, z)), levels, 1e-14 * domain.Capacity);
    }

    /// <summary>The corners of a 3D box's floor, anticlockwise.</summary>
    public static List<Point> Floor(Domain domain) =>
        [default, new(domain.Width, 0), new(domain.Width, domain.Size[1]), new(0, domain.Size[1])];

    /// <summary>The part of a convex polygon at height z that lies in all the half-spaces (Sutherland and Hodgman).</summary>
    public static List<Point> Clip(List<Point> corners, IEnumerable<HalfSpace> planes, double z)
    {
        foreach (HalfSpace plane in planes)
        {
            var kept = new List<Point>();
            for (int k = 0; k < corners.Count; k++)
            {
                Point a = corners[k];
                Point b = corners[(k + 1) % corners.Count];
                double depthA = plane.Depth(new Point3(a.X, a.Y, z));
                double depthB = plane.Depth(new Point3(b.X, b.Y, z));
                if (depthA <= 0)
                {
                    kept.Add(a);
                }

                if (depthA * depthB < 0)
                {
                    kept.Add(a + (depthA / (depthA - depthB) * (b - a)));
                }
            }

            corners = kept;
        }

        return corners;
    }

    public static double Area(List<Point> corners) =>
        corners.Select((corner, k) => corner.Cross(corners[(k + 1) % corners.Count])).Sum() / 2;

    /// <summary>The part of an anticlockwise polygon within a disc about the origin.</summary>
    public static DiscPart InDisc(IReadOnlyList<Point> corners, double radius)
    {
        // Seen from the origin, each side sweeps a triangle where it is in the disc, and a sector where it is not.
        // Both count with a sign, so the sectors add up to the arcs of the rim that lie in the polygon.
        double triangles = 0;
        double triangleMoment = 0;
        double angle = 0;
        Point chords = default;
        void AddSector(Point from, Point to)
        {
            angle += Math.Atan2(from.Cross(to), from.Dot(to));
            chords += radius * (to.Unit() - from.Unit());
        }

        for (int k = 0; k < corners.Count; k++)
        {
            Point a = corners[k];
            Point b = corners[(k + 1) % corners.Count];
            double length = (b - a).Length;
            if (length == 0 || a.Cross(b) == 0)
            {
                continue;
            }

            Point along = 1 / length * (b - a);
            double halfChord = Math.Sqrt(Math.Max(0, (radius * radius) - Math.Pow(a.Cross(along), 2)));
            double enters = Math.Clamp(-a.Dot(along) - halfChord, 0, length);
            double leaves = Math.Clamp(-a.Dot(along) + halfChord, 0, length);
            Point p = a + (enters * along);
            Point q = a + (leaves * along);
            triangles += p.Cross(q) / 2;
            triangleMoment += p.Cross(q) * (p.Dot(p) + p.Dot(q) + q.Dot(q)) / 12;
            if (enters > 0)
            {
                AddSector(a, p);
            }

            if (leaves < length)
            {
                AddSector(q, b);
            }
        }

        double sectors = radius * radius * angle / 2;
        return new DiscPart(
            Area: triangles + sectors,
            PolarMoment: triangleMoment + (sectors * radius * radius / 2),
            RimLength: radius * angle,
            RimNormal: -1 * chords.Left
        );
    }
}

/// <summary>The measures of a part of a disc about the origin.</summary>
/// <param name="Area">∫ dA.</param>
/// <param name="PolarMoment">∫ r² dA.</param>
/// <param name="RimLength">∫ ds along what is left of the disc's rim.</param>
/// <param name="RimNormal">∫ m ds along the same, where m is the rim's outward normal.</param>
internal readonly record struct DiscPart(double Area, double PolarMoment, double RimLength, Point RimNormal);
