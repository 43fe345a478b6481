namespace WettingReference.Problem.Solids;

/// <summary>Many solids in 3D. The depth in their union takes about O(log n), by a search among their footprints.</summary>
internal sealed class SolidCopies
{
    private readonly SmoothSolid[] bounded;
    private readonly SmoothSolid[] unbounded;
    private readonly BoxHierarchy footprints;
    private readonly Interval heights;

    public SolidCopies(IEnumerable<SmoothSolid> copies)
    {
        var byKind = copies.ToLookup(copy => double.IsFinite((copy.Max - copy.Min).InPlane.Length));
        bounded = [.. byKind[true]];
        unbounded = [.. byKind[false]];
        heights = Interval.Around(bounded.SelectMany(copy => new[] { copy.Min.Z, copy.Max.Z }));
        footprints = new BoxHierarchy(
            Array.ConvertAll(bounded, copy => new PlaneBox(copy.Min.InPlane, copy.Max.InPlane))
        );
    }

    /// <summary>The largest of their depths at a point, and of one that is known already.</summary>
    public double Depth(Point3 point, double known)
    {
        // A solid whose box is further away than the nearest surface so far cannot be nearer.
        // From above them all, that leaves only a small circle of footprints.
        double depth = known;
        double above = Math.Max(0, Math.Max(point.Z - heights.Max, heights.Min - point.Z));
        double Reach() => -depth > above ? Math.Sqrt((depth * depth) - (above * above)) : 0;
        double Visit(SmoothSolid copy)
        {
            if ((point - new Extent(copy.Min, copy.Max).Clamp(point)).Length <= Math.Max(0, -depth))
            {
                depth = Math.Max(depth, copy.At(point).Depth);
            }

            return Reach();
        }

        footprints.Search(point.InPlane, Reach(), k => Visit(bounded[k]));
        foreach (SmoothSolid copy in unbounded)
        {
            Visit(copy);
        }

        return depth;
    }
}
