using WettingReference.Import;
using WettingReference.Scene.Fields;
using WettingReference.Scene.Fitting;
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
    // The shape of a large mask is judged by so many of its points, and its facets are cut into at most so many samples.
    private const int MostElements = 60_000;
    private const int MostSamples = 400_000;

    /// <summary>For a mask, whose elements are points on the edges of its grid: the way from each to the edge's solid node.</summary>
    public Point3[]? Inward { get; init; }

    /// <summary>Whether the mask says only which nodes are solid.</summary>
    public bool IsSegmented { get; init; }

    /// <summary>For a mask, where its cells end along each axis.</summary>
    public Interval[] Box { get; init; } = [];

    /// <summary>For a mask that is a field of its own: that field, which is positive where there is any solid.</summary>
    public Lattice? Mask { get; private init; }

    /// <summary>For a mask, all its points. The elements may be only some of them.</summary>
    private IEnumerable<SurfaceSample>? AllSamples { get; init; }

    /// <summary>Whether it is made of whole cells: a segmented mask, or facets that all lie along the grid.</summary>
    public bool IsStaircase => IsSegmented || LieAlongTheGrid(Elements);

    public double Size => Interval.Box(Thinned(3000).Corners()).Max(range => range.Length);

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
        SurfaceSample[] samples = Array.ConvertAll(points, contour.SampleAt);
        return OfSamples(samples, mask, contour.SpacingAt(points), words) with
        {
            IsSegmented = phases.IsSegmented,
            Mask = mask,
            AllSamples = samples,
        };
    }

    /// <summary>The faces round the nodes of a field that hold one value, which may be NaN.</summary>
    /// <param name="lattice">The field.</param>
    /// <param name="mark">The value.</param>
    /// <param name="solidSides">The sides beyond which whole layers of the solid have been taken off.</param>
    public static SolidSurface OfNodes(Lattice lattice, double mark, IReadOnlyCollection<Side>? solidSides = null)
    {
        byte[] isSolid = Array.ConvertAll(lattice.Values, value => value.Equals(mark) ? (byte)1 : (byte)0);
        List<int>[] edges =
        [
            .. Enumerable.Range(0, lattice.Axes).Select(axis => Regions.Changes(lattice, isSolid, axis)),
        ];
        SurfaceSample Face(int node, int axis)
        {
            Point3 half = 0.5 * (lattice.PlaceOf(node + lattice.Stride(axis)) - lattice.PlaceOf(node));
            return new SurfaceSample(lattice.PlaceOf(node) + half, (isSolid[node] == 1 ? -1 : 1) * half);
        }

        IEnumerable<SurfaceSample> FacesOn(Side side)
        {
            Point3 half = -side.Inward * lattice.Step(side) / 2 * Point3.Along(side.Axis);
            return lattice
                .NodesOn(side)
                .Where(node => isSolid[node] == 0)
                .Select(node => new SurfaceSample(lattice.PlaceOf(node) + half, half));
        }

        // The lowest step of a gentle slope lies on a whole layer, so a layer that the solid joins belongs to its shape.
        solidSides ??= [];
        IEnumerable<SurfaceSample> Faces(double share, IEnumerable<Side> sides) =>
            edges
                .SelectMany(
                    (nodes, axis) =>
                        Statistics
                            .Sample(nodes, (int)Math.Ceiling(share * nodes.Count))
                            .Select(node => Face(node, axis))
                )
                .Concat(sides.SelectMany(FacesOn));
        SurfaceSample[] some =
        [
            .. Faces(
                Math.Min(1, (double)MostElements / edges.Sum(nodes => nodes.Count)),
                solidSides.Where(side => lattice.NodesOn(side).Any(node => isSolid[node] == 1))
            ),
        ];
        double spacing = Statistics.Median(Statistics.Sample(some, 500).Select(sample => 2 * sample.Inward.Length));
        return OfSamples(some, lattice, spacing, "its mask") with
        {
            IsSegmented = true,
            AllSamples = Faces(1, solidSides),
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

    /// <summary>Its samples near an interface, with the direction into the solid.</summary>
    /// <param name="outline">Points of the interface.</param>
    /// <param name="reach">All that lie within this distance are among them.</param>
    /// <param name="spacing">How far apart the samples of a facet are to be.</param>
    public SurfaceSample[] SamplesNear(Point3[] outline, double reach, double spacing)
    {
        // Space is cut into cubes of that side. Those that hold interface are marked, and so are their neighbours.
        Point3 CubeOf(Point3 at) => new(Math.Floor(at.X / reach), Math.Floor(at.Y / reach), Math.Floor(at.Z / reach));
        HashSet<Point3> marked =
        [
            .. from cube in outline.Select(CubeOf).Distinct()
            from k in Enumerable.Range(0, 27)
            select cube + new Point3((k % 3) - 1, (k / 3 % 3) - 1, (k / 9) - 1),
        ];
        if (AllSamples is not null)
        {
            // A rock has millions, so they are counted first, and no list has to grow.
            IEnumerable<SurfaceSample> near = AllSamples.Where(sample => marked.Contains(CubeOf(sample.At)));
            var samples = new SurfaceSample[near.Count()];
            foreach (var (k, sample) in near.Index())
            {
                samples[k] = sample;
            }

            return samples;
        }

        // Facets do not tell which side is solid. It is the one away from the nearest parts of the interface.
        Point3[] points =
        [
            .. Elements
                .SelectMany(element => Subdivided(element, spacing))
                .Take(10 * MostSamples)
                .Where(point => marked.Contains(CubeOf(point)))
                .Distinct()
                .Take(MostSamples),
        ];
        var facets = new BoxTree(Elements);
        Point3[] clear = Array.FindAll(Statistics.Sample(outline, 3000), point =>
            facets.Nearest(point).Distance > spacing
        );
        var tree = new PointTree(clear);
        Point3 Inside(Point3 point) =>
            tree.Nearest(point, 4 * Axes)
                .Aggregate(default(Point3), (sum, near) => sum + (point - clear[near.Index]).Unit());
        return SurfaceSample.Oriented(points, Axes, spacing, Inside);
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

    private static SolidSurface OfSamples(SurfaceSample[] samples, Lattice lattice, double spacing, string words)
    {
        samples = Statistics.Sample(samples, MostElements);
        return new SolidSurface(
            Array.ConvertAll(samples, sample => Triangle.At(sample.At)),
            lattice.Axes,
            spacing,
            words
        )
        {
            Inward = Array.ConvertAll(samples, sample => sample.Inward),
            Box = Array.ConvertAll(lattice.Faces, faces => new Interval(faces[0], faces[^1])),
        };
    }

    // An even lattice of points on a segment or a triangle, with its corners.
    private static IEnumerable<Point3> Subdivided(Triangle element, double spacing)
    {
        var (a, b, c) = element;
        int parts = (int)Math.Clamp(Math.Ceiling(Math.Max((b - a).Length, (c - a).Length) / spacing), 1, 1000);
        for (int i = 0; i <= parts; i++)
        {
            for (int j = 0; j <= (element.IsFacet ? parts - i : 0); j++)
            {
                yield return a + ((double)i / parts * (b - a)) + ((double)j / parts * (c - a));
            }
        }
    }
}
