using WettingReference.Scene.Fields;
using WettingReference.Shapes;

namespace WettingReference.Scene;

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

    /// <summary>For a field, the number of cells of the body that it bounds.</summary>
    public int? Cells { get; init; }

    /// <summary>At most so many of its distinct corners.</summary>
    public Point3[] Points(int count) =>
        Statistics.Sample(
            [.. Statistics.Sample(Elements, count).SelectMany(element => element.Corners).Distinct()],
            count
        );
}

/// <summary>A plane across a lateral axis, which may be one of symmetry.</summary>
internal readonly record struct Mirror(int Axis, double At);
