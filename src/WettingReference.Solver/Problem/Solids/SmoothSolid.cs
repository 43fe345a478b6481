namespace WettingReference.Problem.Solids;

/// <summary>One copy of a solid in 3D. It may be asked from several threads at once.</summary>
/// <param name="At">The signed distance, positive inside, and its unit gradient, which points into the solid.</param>
/// <param name="Min">The lower corner of a box that holds it. A coordinate may be infinite.</param>
/// <param name="Max">The upper corner.</param>
internal sealed record SmoothSolid(Func<Point3, (double Depth, Point3 Gradient)> At, Point3 Min, Point3 Max)
{
    public SmoothSolid(Func<Point3, (double Depth, Point3 Gradient)> at, Extent extent)
        : this(at, extent.Min, extent.Max) { }

    /// <summary>A point of the surface as it was given, near which the rounded solid has no surface at all.</summary>
    public Point3? LostToRounding { get; init; }

    /// <summary>The region on the right of some smooth chains in (x, height), drawn out along y.</summary>
    public static SmoothSolid DrawnOut(Chain[] chains, Extent extent) => new(at => AtChains(chains, at), extent);

    private static (double Depth, Point3 Gradient) AtChains(Chain[] chains, Point3 at)
    {
        var point = new Point(at.X, at.Z);
        var (index, foot) = Chain.Nearest(chains, point);
        if (index < 0)
        {
            return (double.NegativeInfinity, -1 * Point3.Along(2));
        }

        Point outward = chains[index].Faces[foot.Face].Tangent(foot.Parameter).Left;
        return (chains[index].Depth(point, foot), new Point3(-outward.X, 0, -outward.Y));
    }
}
