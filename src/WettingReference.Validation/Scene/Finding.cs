using WettingReference.Scene.Fields;
using WettingReference.Scene.Fitting;
using WettingReference.Scene.Solids;

namespace WettingReference.Scene;

/// <summary>The scene in one frame of another code's output: its interface, its solid and its gravity, with every guess made on the way.</summary>
/// <remarks>Its coordinates are those of <see cref="WallFrame"/>, and its lengths the file's own.</remarks>
internal sealed record Finding(Geometry Geometry, WallFrame Frame, Remarks Remarks)
{
    /// <summary>The standard deviation of rounding to whole cells, 1/√12.</summary>
    public const double RoundingInCells = 0.29;

    /// <summary>The error, in cells, of contouring a smooth field whose interface is a few cells wide.</summary>
    public const double ContouringInCells = 0.002;

    /// <summary>Its connected pieces, the largest first. There are none if the data hold no drop.</summary>
    public IReadOnlyList<Piece> Pieces { get; init; } = [];

    /// <summary>The solid.</summary>
    public SolidDistance Solid { get; init; } = Substrate.Floor(Frame.Axes);

    /// <summary>If the solid is only the reference plane of a rough wall: the same scene on the true solid.</summary>
    public Finding? OnTheRoughness { get; init; }

    /// <summary>The size of a cell at the interface, or of an outline's elements.</summary>
    public double Spacing { get; init; }

    /// <summary>ρg/γ toward the wall, if the user has given it or the file says that it is 0.</summary>
    public double? Gravity { get; init; }

    /// <summary>The vector ρg/γ of the enclosed phase in the data's coordinates, if the file states it.</summary>
    public Point3? Weight { get; init; }

    /// <summary>Whether the file would state its gravity if it had any, so that a fitted one needs more evidence.</summary>
    public bool GravityIsUnlikely { get; init; }

    /// <summary>For particles, the height of the liquid's centroid in each frame that was averaged.</summary>
    public IReadOnlyList<(double? Time, double Height)> Centroids { get; init; } = [];

    /// <summary>Whether the geometry is only the default for data in two dimensions.</summary>
    public bool GeometryIsGuessed { get; init; }

    /// <summary>The other walls or arrays that the data cannot rule out, with the largest drop's angle for each.</summary>
    public IReadOnlyList<AlternativeReading> Alternatives { get; init; } = [];

    /// <summary>On a case's solid: whether the data show that the code's own was made of whole cells.</summary>
    public bool SolidIsStaircase { get; init; }

    /// <summary>The thickness of the layer along the solid that a fit leaves out.</summary>
    public double WallLayer { get; init; }

    /// <summary>How far the wall may be from where it was put.</summary>
    public double WallUncertainty { get; init; }

    /// <summary>How far the interface may be, as a whole, from where it was put.</summary>
    public double LevelUncertainty { get; init; }

    /// <summary>The scatter that the points of a perfect drop may have in such data.</summary>
    public double Noise { get; init; }

    /// <summary>Whether the user has said that the liquid is the phase outside.</summary>
    public bool IsBubble { get; init; }

    /// <summary>Whether the enclosed phase has the lower value, and nobody has said which is the liquid.</summary>
    public bool MayBeBubble { get; init; }

    /// <summary>The lateral axes on which the file itself declares a plane of symmetry through the drop.</summary>
    public IReadOnlyList<int> DeclaredMirrors { get; init; } = [];

    /// <summary>For a field, its contour above any film on the wall.</summary>
    public FieldContour? Contour { get; init; }

    /// <summary>For a field, all its values above the wall.</summary>
    public Lattice? Fluid { get; init; }

    /// <summary>Whether that field was made in the wall's coordinates, as the density of particles is, and not in the file's.</summary>
    public bool FieldIsInWallFrame { get; init; }

    /// <summary>The index of the height among the coordinates.</summary>
    public int Up => Frame.Axes - 1;

    /// <summary>Whether the solid is a flat side of the box.</summary>
    public bool IsOnASide => Solid is Substrate { IsSide: true };

    public bool IsInATube => Solid is Substrate { Shape: SolidShape.Tube };

    public bool IsSegmented => Contour is { Phases.IsSegmented: true };

    /// <summary>How far a point is from the solid.</summary>
    public double Clearance(Point3 point) => -Solid.Depth(point);

    /// <summary>A point of the field's lattice, in the wall's coordinates.</summary>
    public Point3 FromLattice(Point3 point) => FieldIsInWallFrame ? point : Frame.FromData(point);

    /// <summary>An angle through the enclosed phase, as one through the liquid.</summary>
    public double ThroughLiquid(double angle) => IsBubble ? 180 - angle : angle;

    /// <summary>A point of the field's contour, with the direction into the enclosed phase.</summary>
    public SurfaceSample SampleAt(GridPoint point)
    {
        SurfaceSample sample = Contour!.SampleAt(point);
        return new SurfaceSample(
            FromLattice(sample.At),
            FromLattice(sample.At + sample.Inward) - FromLattice(sample.At)
        );
    }
}
