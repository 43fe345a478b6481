using WettingReference.Import;
using WettingReference.Scene.Fields;
using WettingReference.Shapes;

namespace WettingReference.Scene.Solids;

/// <summary>Finds the solid of a field where that is no flat side, and takes its cells out of the field.</summary>
/// <remarks>It may show as a value or a grey level, in a mask, in a file of its own, or in a mesh's wall patches.</remarks>
internal sealed class FieldSolidFinder(Dataset data, ReadingOptions options, CaseFacts? facts, Remarks remarks)
{
    // The cells round a point of the contact line are counted out to this many along each axis.
    private const int CountedCells = 3;

    /// <summary>The lattice with NaN in each cell that a solid reaches into, since codes differ on what such a cell holds.</summary>
    public static Lattice Masked(Lattice lattice, Func<Point3, double> depth)
    {
        double[] values = [.. lattice.Values];
        Parallel.For(0, values.Length, node =>
        {
            Point3 place = lattice.PlaceOf(node);
            Point3 half = default;
            for (int axis = 0; axis < lattice.Axes; axis++)
            {
                half = half.With(axis, lattice.Width(axis, lattice.IndexOf(node, axis)) / 2);
            }

            // A cell with the sides 2a, 2b, 2c reaches a|n₁| + b|n₂| + c|n₃| toward a surface with the normal n.
            double own = depth(place);
            if (own < 0 && own > -half.Length)
            {
                Point3 normal = SolidDistance.Normal(depth, place, 1e-3 * half.Length);
                own += 0.99 * (Math.Abs(half.X * normal.X) + Math.Abs(half.Y * normal.Y) + Math.Abs(half.Z * normal.Z));
            }

            values[node] = own >= 0 ? double.NaN : values[node];
        });
        return lattice with { Values = values };
    }

    /// <summary>If the field is a noisy image of three phases: the same with NaN in its solid, and the solid's fractions.</summary>
    public (Lattice Fluid, Lattice Mask)? OfGreyImage(Lattice image)
    {
        bool isNamed = NumberText.TryNumber(options.Solid, out double named);
        if ((options.Solid is not null && !isNamed) || GreyLevels.Of(image.Values) is not { } greys)
        {
            return null;
        }

        // In tomography the solid absorbs most.
        int solid = isNamed ? Statistics.NearestIndex(greys.Levels, named) : 2;
        remarks.Note(
            $"an image with the grey levels {greys.Levels[0]:G4}, {greys.Levels[1]:G4} and {greys.Levels[2]:G4}, of which {greys.Levels[solid]:G4} is taken as solid (--solid)"
        );
        Lattice mask = greys.SolidFractions(image, solid);
        double[] fluid = [.. image.Values.Zip(mask.Values, (value, share) => share > 0 ? double.NaN : value)];
        return (image with { Values = fluid }, mask);
    }

    /// <summary>The lattice with NaN in place of a value that marks an unnamed solid, if there is one.</summary>
    public Lattice WithSolidMarked(Lattice lattice)
    {
        bool IsLiquid(double value) =>
            NumberText.TryNumber(options.Liquid, out double liquid) && (float)liquid == (float)value;
        List<double> apart = options.Solid is null ? [.. SolidMask.ValuesSetApart(lattice)] : [];

        // Whole layers are a flat side, and are found as such.
        bool IsASide(SolidSurface rim) => rim.Inward!.All(inward => inward.Unit() == rim.Inward![0].Unit());
        var rims = apart
            .Where(value => !IsLiquid(value))
            .Select(value => (Value: value, Rim: SolidSurface.OfNodes(lattice, value)))
            .Where(candidate => facts is not null || !IsASide(candidate.Rim))
            .ToList();
        List<double> candidates = rims.ConvertAll(candidate => candidate.Value);

        // Of three labels each is set apart from the others. One whose rim has the case's shape, or a plain one, comes first.
        double? solid = rims.Select(one => (Value: (double?)one.Value, Misfit: Misfit(one.Rim, lattice.FileAxes)))
            .Where(candidate => candidate.Misfit is not null)
            .OrderBy(candidate => candidate.Misfit)
            .FirstOrDefault()
            .Value;
        if (facts is null && candidates.Count > 0)
        {
            solid ??= RarerOfTwoSides(lattice, candidates) ?? CommonestAtTheContactLine(lattice, candidates);
        }

        if (solid is not { } mark)
        {
            return lattice;
        }

        remarks.Note($"the region that holds {mark:G4} throughout taken as solid (--solid none if not)");
        return lattice with { Values = Array.ConvertAll(lattice.Values, value => value == mark ? double.NaN : value) };
    }

    /// <summary>The solid's surface, if the data or the options show one that is no flat side.</summary>
    /// <param name="lattice">The field, without any whole layers of solid.</param>
    /// <param name="hasNaN">Whether it holds NaN.</param>
    /// <param name="mask">The solid's own array, if it says more than the field's NaN do.</param>
    /// <param name="solidSides">The sides at which such layers were taken off.</param>
    public SolidSurface? Surface(Lattice lattice, bool hasNaN, Lattice? mask, IReadOnlyCollection<Side> solidSides)
    {
        if (SolidSurface.OfFile(options, lattice.FileAxes) is { } given)
        {
            return given;
        }

        if (mask is not null)
        {
            return SolidSurface.OfMask(
                Centring.AsStated(mask, options).Reduced(lattice.FileAxes, options.Ghost),
                "its mask"
            );
        }

        if (hasNaN)
        {
            return SolidSurface.OfNodes(lattice, double.NaN, solidSides);
        }

        return data.InnerWalls.Count > 0
            ? SolidSurface.OfFacets([.. data.InnerWalls], lattice.FileAxes, "its wall patches")
            : null;
    }

    // A rough wall fills one side of the box, and the gas over it the opposite side and most of the rest.
    private static double? RarerOfTwoSides(Lattice lattice, List<double> candidates)
    {
        double[] sample = Statistics.Sample(lattice.Values, 5000);
        for (int axis = 0; axis < lattice.Axes; axis++)
        {
            double[] low = lattice.Slice(new Side(axis, IsHigh: false), 0);
            double[] high = lattice.Slice(new Side(axis, IsHigh: true), 0);
            if (
                low[0] != high[0]
                && new[] { low, high }.All(layer =>
                    candidates.Contains(layer[0]) && layer.All(value => value == layer[0])
                )
            )
            {
                return new[] { low[0], high[0] }.MinBy(mark => sample.Count(value => value == mark));
            }
        }

        return null;
    }

    // Round a point of the contact line the solid fills half of space, and the two fluids share the other half. Such a
    // point is where a node and two of its neighbours hold three values. In a smooth field only the solid's value is set apart.
    private static double? CommonestAtTheContactLine(Lattice lattice, List<double> candidates)
    {
        double[] values = lattice.Values;
        int row = lattice.Stride(lattice.Axes - 1);
        var counts = new int[candidates.Count];
        int[] strides = [.. Enumerable.Range(0, lattice.Axes).Select(lattice.Stride)];
        for (int node = 0; node + row + 1 < values.Length; node += 1 + (2 * (values.Length / 4_000_000)))
        {
            double a = values[node];
            double b = values[node + 1];
            double c = values[node + row];
            bool holdsThree = a != b && b != c && a != c && !double.IsNaN(a + b + c);
            if (!holdsThree || lattice.IndexOf(node, 0) == lattice.Count(0) - 1)
            {
                continue;
            }

            foreach (int stride in strides)
            {
                for (int step = -CountedCells; step <= CountedCells; step++)
                {
                    int other = node + (step * stride);
                    int which = other >= 0 && other < values.Length ? candidates.IndexOf(values[other]) : -1;
                    counts[Math.Max(which, 0)] += which >= 0 ? 1 : 0;
                }
            }
        }

        return counts.Max() > 0 ? candidates[Array.IndexOf(counts, counts.Max())] : null;
    }

    // How far a rim is from the case's solid, or from the shape that fits it. Null if it is too far to be a solid's.
    private double? Misfit(SolidSurface rim, int[] fileAxes)
    {
        if (facts?.Depth is not { } depth)
        {
            Substrate? solid = facts is null ? SolidGuess.ShapeOf(rim, options.SolidShape) : null;
            return solid is null ? null : rim.Misfit(solid);
        }

        WallFrame frame = facts.Frame(fileAxes, options);
        double furthest = rim.Thinned(500).Corners().Max(point => Math.Abs(depth(frame, frame.FromData(point))));
        return furthest < 2 * rim.Spacing ? furthest : null;
    }
}
