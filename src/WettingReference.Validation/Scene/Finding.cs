using WettingReference.Import;
using WettingReference.Scene.Fields;
using WettingReference.Scene.Solids;
using WettingReference.Shapes;

namespace WettingReference.Scene;

/// <summary>The interface that was found in one frame of another code's output, with every guess made on the way.</summary>
/// <remarks>Its coordinates are those of <see cref="WallFrame"/>, and its lengths the file's own.</remarks>
internal sealed record Finding(Geometry Geometry, WallFrame Frame, Remarks Remarks)
{
    /// <summary>Its connected pieces, the largest first. There are none if the data hold no drop.</summary>
    public IReadOnlyList<Piece> Pieces { get; init; } = [];

    /// <summary>The size of a cell at the interface, or of an outline's elements.</summary>
    public double Spacing { get; init; }

    /// <summary>ρg/γ, if the user or the file has said what it is. Otherwise it is fitted.</summary>
    public double? Gravity { get; init; }

    /// <summary>For particles, the height of the liquid's centroid in each frame that was averaged.</summary>
    public IReadOnlyList<(double? Time, double Height)> Centroids { get; init; } = [];

    /// <summary>Whether the geometry is only the default for data in two dimensions.</summary>
    public bool GeometryIsGuessed { get; init; }

    /// <summary>Whether nothing but the drop's shape told which side is the wall.</summary>
    public bool SideIsGuessed { get; init; }

    /// <summary>The solid in the data's coordinates, if it is no flat side.</summary>
    public Substrate? Solid { get; init; }

    /// <summary>On a case's solid: whether the data show that the code's own was made of whole cells.</summary>
    public bool SolidIsStaircase { get; init; }

    /// <summary>Once a drop has been turned upright: the solid's section in (distance from the axis, height), unless it is flat.</summary>
    public Substrate? Section { get; init; }

    /// <summary>The thickness of the layer along the wall that a fit leaves out.</summary>
    public double WallLayer { get; init; }

    /// <summary>How far the wall may be from where it was put.</summary>
    public double WallUncertainty { get; init; }

    /// <summary>How far the interface may be, as a whole, from where it was put.</summary>
    public double LevelUncertainty { get; init; }

    /// <summary>The scatter that the points of a perfect drop would have in such data.</summary>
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

    /// <summary>How far a point in the wall's coordinates is from the wall.</summary>
    public double Clearance(Point3 point) => Solid is null ? point[Up] : -Solid.Depth(Frame.ToData(point));

    /// <summary>A point of the field's lattice, in the wall's coordinates.</summary>
    public Point3 FromLattice(Point3 point) => FieldIsInWallFrame ? point : Frame.FromData(point);
}

internal enum PieceKind
{
    Drop,

    /// <summary>The outer phase, enclosed in a drop.</summary>
    Hole,

    /// <summary>Too small beside the drop to be measured.</summary>
    Debris,
}

/// <summary>A connected piece of an interface: points, segments or facets.</summary>
internal sealed record Piece(PieceKind Kind, Triangle[] Elements)
{
    /// <summary>For a field, where on its grid each element was found.</summary>
    public GridPoint[] Origins { get; init; } = [];

    /// <summary>The sides of the grid that the piece ends on, where their place is certain.</summary>
    public IReadOnlyList<Mirror> Borders { get; init; } = [];

    /// <summary>For a meniscus, a direction along its tube that leads out of the liquid.</summary>
    public Point3 Outward { get; init; }

    /// <summary>At most so many of its distinct corners.</summary>
    public Point3[] Points(int count) =>
        Statistics.Sample(
            [.. Statistics.Sample(Elements, count).SelectMany(element => element.Corners).Distinct()],
            count
        );
}

/// <summary>A plane across a lateral axis, which may be one of symmetry.</summary>
internal readonly record struct Mirror(int Axis, double At);

/// <summary>What the reader of a report must be told: each guess, and each reason not to trust the result.</summary>
internal sealed class Remarks(string source)
{
    /// <summary>The guesses, a line each. The first is the format.</summary>
    public List<string> Notes { get; } = [source];

    public List<string> Warnings { get; } = [];

    public void Note(FormattableString line) => Notes.Add(Invariant(line));

    public void Warn(FormattableString line) => Warnings.Add(Invariant(line));
}

/// <summary>What a caller knows of the box besides the data. It says nothing of the drop's shape or angle.</summary>
/// <param name="WallAt">The wall's coordinate, were it on a given side.</param>
/// <param name="IsStated">Whether the user stated that. Otherwise it yields to what the file shows.</param>
internal sealed record CaseFacts(Func<Side, double> WallAt, bool IsStated)
{
    /// <summary>If there are solids besides the wall: the depth in them of a point in the wall's coordinates.</summary>
    public Func<WallFrame, Point3, double>? Depth { get; init; }

    /// <summary>Whether the liquid is a layer, so that neither phase is enclosed.</summary>
    public bool HasLayer { get; init; }

    /// <summary>A caller who knows the box has the wall as its floor, unless the user names another side.</summary>
    public WallFrame Frame(int[] fileAxes, ReadingOptions options)
    {
        Side floor = options.WallSide(fileAxes) ?? Side.All(fileAxes.Length).First();
        return new WallFrame(fileAxes, floor, options.WallAt ?? WallAt(floor));
    }
}
