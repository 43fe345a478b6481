namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>The interface beside its contact lines in 3D, and its continuation past them, which step 2 measures to.</summary>
/// <remarks>
/// Each <see cref="Rim"/> has a fitted surface. A point takes a weighted mean of those that are about equally near, so
/// that its distance changes continuously as the line moves over the grid.
/// </remarks>
internal sealed class Wedge(Grid grid)
{
    /// <summary>The field goes on smoothly this far from a contact line, in cells: a quintic's 3, and a step's move.</summary>
    public const double SmoothCells = 6;

    /// <summary>The strip in which the fits count, and the half cell by which a point may miss a vertex of the line.</summary>
    public const double StripInCells = 3;

    // The mean takes in this many cells of the line to either side. Each cell holds a vertex or two.
    private const double BlendInCells = 1.5;

    // The fits take over between these distances before the line, in cells. So each step 2 wipes out any ripple there
    // that is too fine for the fits, and hence for the contact law, to see.
    private const double FitsBegin = 2.5;
    private const double FitsAreAll = 1;

    private readonly int[] nearest = new int[grid.Nodes];
    private List<Rim> rims = [];
    private List<Rim>[] neighbours = [];

    public void Follow(SpaceInterface shape)
    {
        double reach = 3 * BlendInCells * grid.Spacing;
        rims = shape.Rims;
        neighbours = [.. rims.Select(rim => rims.FindAll(other => Square(other.Place - rim.Place) < reach * reach))];
        Array.Fill(nearest, -1);
        for (int index = 0; index < rims.Count; index++)
        {
            Claim(index);
        }
    }

    /// <summary>A node's nearest rim, or null if none is within <see cref="SmoothCells"/>.</summary>
    public Rim? NearestTo(int node) => nearest[node] < 0 ? null : rims[nearest[node]];

    /// <summary>How much the fits count at a point, from 0 to 1, and their mean of some quantity there.</summary>
    /// <param name="node">A node at the point, or beside it.</param>
    /// <param name="place">The point.</param>
    /// <param name="quantity">What one rim gives at a point.</param>
    public (double Share, double Mean) Blend(int node, Point3 place, Func<Rim, Point3, double> quantity)
    {
        double h = grid.Spacing;
        if (NearestTo(node) is not Rim near || near.Past(place) < -(FitsBegin + 1) * h)
        {
            return (0, 0);
        }

        double least = double.PositiveInfinity;
        foreach (Rim rim in neighbours[nearest[node]])
        {
            least = Math.Min(least, Square(place - rim.Place));
        }

        double total = 0;
        double sum = 0;
        double past = 0;
        foreach (Rim rim in neighbours[nearest[node]])
        {
            double fade = 1 - ((Square(place - rim.Place) - least) / (BlendInCells * BlendInCells * h * h));
            if (fade > 0)
            {
                double weight = (rim.Length + (1e-12 * h)) * fade * fade * fade;
                total += weight;
                sum += weight * quantity(rim, place);
                past += weight * rim.Past(place);
            }
        }

        double ramp = Math.Clamp((FitsBegin + (past / total / h)) / (FitsBegin - FitsAreAll), 0, 1);
        return (ramp * ramp * (3 - (2 * ramp)), sum / total);
    }

    private static double Square(Point3 vector) => vector.Dot(vector);

    // Offers one rim to the nodes in the ball round it.
    private void Claim(int index)
    {
        double h = grid.Spacing;
        Point3 centre = 1 / h * rims[index].Place;
        int From(double middle) => Math.Max(0, (int)Math.Ceiling(middle - SmoothCells));
        int To(double middle, int cells) => Math.Min(cells, (int)(middle + SmoothCells));
        for (int k = From(centre.Z); k <= To(centre.Z, grid.CellsZ); k++)
        {
            for (int j = From(centre.Y); j <= To(centre.Y, grid.CellsY); j++)
            {
                int last = To(centre.X, grid.CellsX);
                for (int i = From(centre.X); i <= last; i++)
                {
                    var at = new Point3(i, j, k);
                    double square = Square(at - centre);
                    ref int best = ref nearest[(k * grid.LayerSize) + (j * grid.Columns) + i];
                    if (
                        square < SmoothCells * SmoothCells
                        && (best < 0 || h * h * square < Square((h * at) - rims[best].Place))
                    )
                    {
                        best = index;
                    }
                }
            }
        }
    }
}
