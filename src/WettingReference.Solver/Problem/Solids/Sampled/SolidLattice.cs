namespace WettingReference.Problem.Solids.Sampled;

/// <summary>The nodes on which a solid's distance is sampled: those about it, as far as they lie in the box.</summary>
/// <param name="Grid">Their number and spacing.</param>
/// <param name="Origin">The place of the first, as the solid lies before it is moved.</param>
/// <param name="CutFaces">Bit 2a is set if the box cuts the solid at the lower end of axis a, and bit 2a + 1 at the upper.</param>
internal sealed record SolidLattice(Grid Grid, Point3 Origin, int CutFaces)
{
    // The radius of an edge is this many cells. The cubic follows it well, and the lattice of a default radius is the grid's.
    private const double CellsInARadius = 3;

    // The cells of fluid round the solid: nearly three deviations of the wider Gaussian of the kernel.
    private const int Margin = 10;

    // It bounds the memory at about 500 MB, and the time at some seconds.
    private const double MostNodes = 250 * 250 * 250;

    // The cubic needs five nodes along each axis.
    private const int LeastNodes = 5;

    public static SolidLattice About(Extent bounds, Point3 shift, Domain domain, double rounding)
    {
        double spacing = domain.Width / Math.Ceiling((CellsInARadius * domain.Width / rounding) - 1e-6);
        Extent extended = bounds.Moved(shift).ExtendedThrough(domain);
        Extent box = Extent.Of(domain).Moved(-1 * shift);
        var cells = new int[3];
        Point3 origin = default;
        int cutFaces = 0;
        for (int axis = 0; axis < 3; axis++)
        {
            // The nodes lie at the centres of cells that start on a face of the box, or else lie evenly about the solid.
            bool isCutBelow = double.IsInfinity(extended.Min[axis]);
            bool isCutAbove = double.IsInfinity(extended.Max[axis]);
            double from = isCutBelow ? box.Min[axis] : bounds.Min[axis] - (Margin * spacing);
            double to = isCutAbove ? box.Max[axis] : bounds.Max[axis] + (Margin * spacing);
            int nodes = Math.Max(LeastNodes, (int)Math.Round((to - from) / spacing));
            double spare = to - from - (nodes * spacing);
            double share = isCutBelow == isCutAbove ? 0.5 : Convert.ToInt32(isCutAbove);
            origin = origin.With(axis, from + (share * spare) + (spacing / 2));
            cells[axis] = nodes - 1;
            cutFaces |= ((isCutBelow ? 1 : 0) | (isCutAbove ? 2 : 0)) << (2 * axis);
        }

        return new SolidLattice(new Grid(cells, spacing, Geometry.ThreeD), origin, cutFaces);
    }

    /// <summary>The least radius whose lattice keeps within the limit on nodes.</summary>
    public static double LeastRounding(Extent bounds, Domain domain)
    {
        Point3 size = Extent.Of(domain).Clamp(bounds.Size);
        double Nodes(double spacing) =>
            Enumerable.Range(0, 3).Aggregate(1.0, (product, axis) => product * ((size[axis] / spacing) + (2 * Margin)));

        // The spacing divides the box's width, so bisect on the count of cells in it.
        int fits = 1;
        for (int step = 1 << 24; step > 0; step /= 2)
        {
            fits += Nodes(domain.Width / (fits + step)) <= MostNodes ? step : 0;
        }

        return CellsInARadius * domain.Width / fits;
    }

    public bool IsCut(int axis, bool isUpper) => (CutFaces & ((isUpper ? 2 : 1) << (2 * axis))) != 0;

    public Point3 PlaceOf(Point3 indices) => Origin + (Grid.Spacing * indices);

    public Point3 IndicesOf(Point3 place) => 1 / Grid.Spacing * (place - Origin);
}
