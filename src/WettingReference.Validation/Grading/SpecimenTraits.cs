using WettingReference.Scene;
using WettingReference.Scene.Fields;
using WettingReference.Shapes;

namespace WettingReference.Grading;

/// <summary>What is known of a specimen besides its largest drop's elements. Lengths are the case's.</summary>
/// <param name="Reading">How the data were understood.</param>
/// <param name="Finding">The finding without its pieces, for fits.</param>
internal sealed record SpecimenTraits(string Reading, Finding Finding)
{
    public double Spacing => Finding.Spacing;

    public double? Time { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Its other drops, its holes and its debris.</summary>
    public IReadOnlyList<Piece> Others { get; init; } = [];

    /// <summary>The frames that came before it in its file.</summary>
    public IReadOnlyList<Specimen> Earlier { get; init; } = [];

    public FieldTraits? Field { get; init; }
}

/// <summary>What is known of a specimen that is the contour of a field.</summary>
/// <param name="Phases">What its values mean.</param>
/// <param name="Floor">The height below which the contour may have no points.</param>
/// <param name="Unbiased">
/// Given the signed distance to a reference: the pieces less the error of our own contouring, and the largest such error.
/// </param>
internal sealed record FieldTraits(
    Phases Phases,
    double Floor,
    Func<Func<Point3, double>, (List<Piece> Pieces, double Bias)> Unbiased
)
{
    /// <summary>For volume fractions, their sum.</summary>
    public double? Volume { get; init; }

    /// <summary>In 3D, the contour as triangles.</summary>
    public Func<Triangle[]>? Facets { get; init; }

    /// <summary>For a matrix whose centering was guessed: whether it was taken to lie on nodes.</summary>
    public bool? GuessedNodes { get; init; }
}
