namespace WettingReference.Shapes;

/// <summary>A triangle, which may have collapsed to a segment or a point.</summary>
/// <remarks>
/// One type then serves for surfaces, curves and bare points, when known answers and grading need the distance to them.
/// </remarks>
internal readonly record struct Triangle(Point3 A, Point3 B, Point3 C)
{
    public Point3 VectorArea => 0.5 * (B - A).Cross(C - A);

    public Point3 Centroid => 1.0 / 3 * (A + B + C);

    public bool IsPoint => A == B && B == C;

    public bool IsFacet => B != C;

    /// <summary>Its one, two or three distinct corners.</summary>
    public Point3[] Corners
    {
        get
        {
            if (IsFacet)
            {
                return [A, B, C];
            }

            return IsPoint ? [A] : [A, B];
        }
    }

    public static Triangle Segment(Point from, Point to) => new(from.InSpace, to.InSpace, to.InSpace);

    public static Triangle At(Point3 point) => new(point, point, point);

    public Triangle Map(Func<Point3, Point3> move) => new(move(A), move(B), move(C));

    public double DistanceTo(Point3 point)
    {
        if (B == C)
        {
            return ToSide(point, A, B);
        }

        // The point is over the triangle if it is on the inner side of all three edges.
        Point3 normal = VectorArea;
        bool isOver =
            normal.Dot((B - A).Cross(point - A)) > 0
            && normal.Dot((C - B).Cross(point - B)) > 0
            && normal.Dot((A - C).Cross(point - C)) > 0;
        if (isOver)
        {
            return Math.Abs(normal.Unit().Dot(point - A));
        }

        return Math.Min(ToSide(point, A, B), Math.Min(ToSide(point, B, C), ToSide(point, C, A)));
    }

    private static double ToSide(Point3 point, Point3 from, Point3 to)
    {
        Point3 along = to - from;
        Point3 offset = point - from;
        double square = along.Dot(along);
        double fraction = square > 0 ? Math.Clamp(offset.Dot(along) / square, 0, 1) : 0;
        return (offset - (fraction * along)).Length;
    }
}
