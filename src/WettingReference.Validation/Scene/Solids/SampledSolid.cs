using WettingReference.Scene.Fitting;
using WettingReference.Shapes;

namespace WettingReference.Scene.Solids;

/// <summary>A solid of any shape, known by samples of its surface: grains, rock, or a rough wall.</summary>
internal sealed record SampledSolid : SolidDistance
{
    // The distance is searched for within so many cells. It only has to tell the layer on the solid from the rest.
    private const double SearchInCells = 4;

    // A right-angled edge in the middle of a window leaves a misfit of a twentieth of its radius, and may turn the
    // normal by some 15°.
    private const double TurnPerMisfit = 5;

    private readonly SurfaceSample[] samples;
    private readonly SampledSurface fits;
    private readonly CellLists cells;
    private readonly int axes;

    /// <param name="surface">What the data show of it.</param>
    /// <param name="outline">Points of the interface. Only the solid near those is kept.</param>
    /// <param name="spacing">The size of the interface's cells or elements.</param>
    public SampledSolid(SolidSurface surface, Point3[] outline, double spacing)
    {
        axes = surface.Axes;
        Spacing = surface.Inward is null ? spacing : surface.Spacing;
        double widest = SampledSurface.WidestWindow(axes, Spacing);
        samples = surface.SamplesNear(outline, widest, Spacing);
        cells = new CellLists(samples.Select(sample => sample.At), SearchInCells * Spacing);
        fits = new SampledSurface(samples, axes, widest)
        {
            Spacing = Spacing,
            Scatter = Spacing * (surface.IsSegmented ? Finding.RoundingInCells : Finding.ContouringInCells),
            IsSegmented = surface.IsSegmented,
        };
    }

    /// <summary>The plane that stands for it, if it is a rough wall.</summary>
    public RoughWall? Roughness { get; init; }

    /// <summary>The distance between its samples.</summary>
    public double Spacing { get; }

    /// <summary>The points of its surface near the interface that have the solid toward a side.</summary>
    public Point3[] FacingAwayFrom(Side side) =>
        [.. samples.Where(sample => side.Inward * sample.Inward[side.Axis] < 0).Select(sample => sample.At)];

    public override string Words(int axes, Geometry geometry, double spacing) =>
        Roughness is null ? "of no plain shape" : "a rough wall";

    /// <summary>The signed distance to the nearest sample. Far from all of them it is only some negative number.</summary>
    public override double Depth(Point3 point)
    {
        // One face of the grid may be seen edge on, so all the near ones vote on the side, weighted by 1/r⁵.
        double nearest = double.PositiveInfinity;
        double vote = 0;
        foreach (int k in cells.Near(point))
        {
            Point3 way = point - samples[k].At;
            double square = way.Dot(way);
            nearest = Math.Min(nearest, square);
            vote += square > 0 ? way.Dot(samples[k].Inward) / (square * square * square) : 0;
        }

        return double.IsFinite(nearest)
            ? (vote > 0 ? 1 : -1) * Math.Sqrt(nearest)
            : -SampledSurface.WidestWindow(axes, Spacing);
    }

    /// <summary>The quadric whose window Lepski's method chooses, by the normals that the windows give.</summary>
    public override LocalSolid? Near(Point3 point)
    {
        var estimates = new List<(SurfacePatch Patch, Point3 Normal, double Error)>();
        foreach (SurfacePatch patch in fits.Patches(point, degree: 2))
        {
            Point3 normal = patch.Normal(point);
            Point3[] tangents = Basis.Upright(point, normal, axes).Directions[..^1];
            double error = fits.ScatterAbout(patch) * tangents.Max(tangent => patch.SlopeError(point, tangent));

            // A smooth mask has no noise, so a misfit there is an edge, which turns the normal by about misfit / radius.
            error = Math.Max(error, fits.IsSegmented ? 0 : TurnPerMisfit * patch.Rms / patch.Radius);
            if (double.IsFinite(error))
            {
                estimates.Add((patch, normal, error));
            }
        }

        if (estimates.Count == 0)
        {
            return null;
        }

        var (best, uncertainty) = Lepski.Choose(
            estimates,
            estimate => estimate.Error,
            (one, other) => (one.Normal - other.Normal).Length
        );
        return new LocalSolid(best.Patch.Depth, uncertainty);
    }
}
