using WettingReference.Import;
using WettingReference.Scene.Fields;
using WettingReference.Scene.Outlines;
using WettingReference.Shapes;

namespace WettingReference.Scene.Solids;

/// <summary>What the data show of a solid's surface: its facets, or the contour of its mask.</summary>
/// <param name="Elements">Points, segments or triangles, in the data's coordinates.</param>
/// <param name="Axes">The number of those coordinates.</param>
/// <param name="Spacing">The size of a cell, or of an element.</param>
/// <param name="Words">Where it comes from.</param>
internal sealed record SolidSurface(Triangle[] Elements, int Axes, double Spacing, string Words)
{
    /// <summary>For a mask, whose elements are points on the edges of its grid: the way from each to the edge's solid node.</summary>
    public Point3[]? Inward { get; init; }

    /// <summary>Whether the mask says only which nodes are solid.</summary>
    public bool IsSegmented { get; init; }

    /// <summary>For a mask, where its cells end along each axis.</summary>
    public Interval[] Box { get; init; } = [];

    /// <summary>Whether it is made of whole cells: labels, or facets that all lie along the grid.</summary>
    public bool IsStaircase => IsSegmented || LieAlongTheGrid(Elements);

    public double Size => Interval.Box(Corners()).Max(range => range.Length);

    /// <summary>Whether nine in ten of some segments or facets are parallel to a side of the box, and not all to the same.</summary>
    public static bool LieAlongTheGrid(IReadOnlyList<Triangle> elements)
    {
        // A segment's direction, or a facet's normal, then lies along an axis.
        Point3[] directions =
        [
            .. Statistics
                .Sample(elements, 3000)
                .Select(element => (element.IsFacet ? element.VectorArea : element.B - element.A).Unit()),
        ];
        int[] counts =
        [
            .. Enumerable.Range(0, 3).Select(axis => directions.Count(direction => Math.Abs(direction[axis]) > 0.9999)),
        ];
        return counts.Sum() > 0.9 * directions.Length && counts.Count(count => count >= 3) >= 2;
    }

    /// <summary>The contour of a field that is high in the solid, or null if it has none.</summary>
    public static SolidSurface? OfMask(Lattice mask, string words)
    {
        Interval range = VectorLoops.Range(mask.Values);
        if (!(range.Length > 0))
        {
            return null;
        }

        Phases phases = Phases.Of(mask, range, new ReadingOptions(), isNoisy: false) with { EnclosedIsHigh = true };
        var contour = new FieldContour(mask, phases, new Regions(mask, phases));
        GridPoint[] points = FieldContour.Surest([.. contour.Points]);
        return new SolidSurface(
            Array.ConvertAll(points, point => Triangle.At(point.At)),
            mask.Axes,
            contour.SpacingAt(points),
            words
        )
        {
            Inward = Array.ConvertAll(points, point => contour.EnclosedNode(point) - point.At),
            IsSegmented = phases.IsSegmented,
            Box = Array.ConvertAll(mask.Faces, faces => new Interval(faces[0], faces[^1])),
        };
    }

    /// <summary>The solid's own file: its facets, or its mask.</summary>
    /// <param name="options">The options that name the file.</param>
    /// <param name="fileAxes">The axes that the interface extends along.</param>
    public static SolidSurface? OfFile(ReadingOptions options, int[] fileAxes)
    {
        if (options.SolidData is null && options.SolidFile is null)
        {
            return null;
        }

        // The options that say how the liquid's file is laid out do not hold for this one.
        string name = options.SolidFile ?? "the solid's array";
        var plain = new ReadingOptions
        {
            Time = "last",
            Ghost = options.Ghost,
            Centering = options.Centering,
        };
        return Importer.Guarded(name, () =>
        {
            Dataset data = options.SolidData?.Invoke(plain) ?? Importer.Open(name, plain, out _)[^1].Load();
            Finder.Validate(data);
            if (!Finder.IsField(data, plain))
            {
                return OfFacets(
                    [.. OutlineElements.Pieces(data.Cells, data.Points, pointsOnly: false)],
                    fileAxes,
                    name
                );
            }

            var unsaid = new Remarks(name);
            Lattice mask = Centring.AsStated(Sampling.Of(data, plain with { Solid = "none" }, unsaid, out _), plain);
            mask = mask with { Values = SolidMask.Solidity(mask.Values, null, "solid", null, out _) };
            return OfMask(mask.Reduced(fileAxes, options.Ghost), $"the mask in {name}")
                ?? throw new InputException(
                    "All its values are alike, so it shows no solid. Give the solid's facets or its mask."
                );
        });
    }

    public static SolidSurface OfFacets(Triangle[] facets, int[] fileAxes, string name)
    {
        int axes = fileAxes.Length;
        InputException.Unless(
            axes == 2
                || facets.Any(facet => facet.Corners.Any(corner => corner.Z != 0))
                || facets.Any(facet => facet.IsFacet),
            $"It has two coordinates, but the interface has three. Give the solid's surface in space."
        );
        List<Triangle> elements = [.. facets.Select(facet => facet.Map(corner => WallFrame.Kept(corner, fileAxes)))];
        if (axes == 2)
        {
            // A solid that is drawn out through a slab has walls, which are seen edge on, and lids, which are not.
            bool IsLid(Triangle facet) =>
                facet.VectorArea.Length > 1e-3 * Math.Pow((facet.A - facet.B).Length + (facet.B - facet.C).Length, 2);
            if (!elements.TrueForAll(IsLid))
            {
                elements.RemoveAll(IsLid);
            }

            elements = elements.ConvertAll(OutlineElements.Shadow);
        }

        elements = [.. elements.Distinct()];
        InputException.Unless(
            elements.SelectMany(element => element.Corners).Distinct().Skip(axes - 1).Any(),
            $"It has too few distinct points to show a solid. Give the solid's facets or its mask."
        );
        string kind = elements.TrueForAll(element => element.IsPoint) ? "points" : "facets";
        return new SolidSurface(
            [.. elements],
            axes,
            OutlinePieces.SpacingOf(elements, axes),
            Invariant($"the {elements.Count} {kind} of {name}")
        );
    }

    /// <summary>The corners of all elements. For a mask there is one for each.</summary>
    public Point3[] Corners() => [.. Elements.SelectMany(element => element.Corners)];

    public SolidSurface Thinned(int count) => Part(Statistics.Sample([.. Enumerable.Range(0, Elements.Length)], count));

    public SolidSurface Part(int[] indices) =>
        this with
        {
            Elements = Array.ConvertAll(indices, k => Elements[k]),
            Inward = Inward is null ? null : Array.ConvertAll(indices, k => Inward[k]),
        };

    /// <summary>The root mean square distance from a solid. The middles count too, since the corners of any box lie on a sphere.</summary>
    public double Misfit(Substrate solid) =>
        Math.Sqrt(
            Statistics
                .Sample(Elements, 3000)
                .Average(element =>
                    (Math.Pow(solid.Depth(element.A), 2) + Math.Pow(solid.Depth(element.Centroid), 2)) / 2
                )
        );
}
