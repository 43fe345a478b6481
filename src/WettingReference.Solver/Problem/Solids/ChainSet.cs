namespace WettingReference.Problem.Solids;

/// <summary>The chains that bound a plane region, which lies on their right. Searches take about O(log n) in their number.</summary>
internal sealed class ChainSet
{
    private readonly BoxHierarchy hierarchy;

    public ChainSet(IReadOnlyList<Chain> chains)
    {
        Chains = chains;
        var boxes = new PlaneBox[chains.Count];
        for (int k = 0; k < boxes.Length; k++)
        {
            boxes[k] = PlaneBox.Around(chains[k].Faces);
        }

        hierarchy = new BoxHierarchy(boxes);
    }

    public IReadOnlyList<Chain> Chains { get; }

    /// <summary>Which chain is nearest to a point, and where. The index is −1 for a point that is not finite.</summary>
    public (int Chain, ChainFoot Foot) Nearest(Point point)
    {
        int nearest = -1;
        var best = new ChainFoot(0, 0, double.PositiveInfinity);
        hierarchy.Search(point, best.Distance, k =>
        {
            nearest = Chains[k].Improve(point, ref best) ? k : nearest;
            return best.Distance;
        });
        return (nearest, best);
    }

    /// <summary>The signed distance to the nearest chain, positive in the region.</summary>
    public double Depth(Point point)
    {
        var (chain, foot) = Nearest(point);
        return chain < 0 ? double.NaN : Chains[chain].Depth(point, foot);
    }

    /// <summary>The faces that come within a reach of a point, and some more that nearly do.</summary>
    public List<Face> FacesNear(Point point, double reach)
    {
        var faces = new List<Face>();
        hierarchy.Search(point, reach, k =>
        {
            Chains[k].AddFacesNear(point, reach, 0, Chains[k].Faces.Length, faces);
            return reach;
        });
        return faces;
    }
}
