using WettingReference.Import;
using WettingReference.Scene.Fields;
using WettingReference.Shapes;

namespace WettingReference.Scene.Solids;

/// <summary>Finds the solid of a field where that is no flat side, and takes its cells out of the field.</summary>
/// <remarks>It may show in a mask, in a file of its own, in a mesh's wall patches, or as the two sides that a meniscus spans.</remarks>
internal sealed class FieldSolidFinder(Dataset data, ReadingOptions options, CaseFacts? facts, Remarks remarks)
{
    /// <summary>The lattice with NaN in place of a value that marks an unnamed solid, if there is one.</summary>
    public Lattice WithSolidMarked(Lattice lattice)
    {
        Lattice Marked(double value) =>
            lattice with
            {
                Values = Array.ConvertAll(lattice.Values, other => other == value ? double.NaN : other),
            };
        bool IsLiquid(double value) =>
            NumberText.TryNumber(options.Liquid, out double liquid) && (float)liquid == (float)value;

        // Of three labels each is set apart from the others. The solid's is the one whose rim is nearest to a solid's shape.
        double? best = null;
        double least = double.PositiveInfinity;
        foreach (double value in options.Solid is null ? SolidMask.ValuesSetApart(lattice) : [])
        {
            if (!IsLiquid(value) && Misfit(RimOf(Marked(value))!, lattice.FileAxes) is { } misfit && misfit < least)
            {
                best = value;
                least = misfit;
            }
        }

        if (best is null)
        {
            return lattice;
        }

        remarks.Note($"the region that holds {best:G4} throughout taken as solid (--solid none if not)");
        return Marked(best.Value);
    }

    /// <summary>The solid's surface, if the data or the options show one that is no flat side.</summary>
    /// <param name="lattice">The field, without any whole layers of solid.</param>
    /// <param name="mask">The solid's own array, if it says more than the field's NaN do.</param>
    /// <param name="solidSides">The sides at which such layers were taken off.</param>
    public SolidSurface? Surface(Lattice lattice, Lattice? mask, IEnumerable<Side> solidSides)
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

        if (!VectorLoops.AllFinite(lattice.Values))
        {
            // The lowest step of a gentle slope lies on a whole layer of the solid, so that layer is put back.
            Side[] joined = [.. solidSides.Where(side => lattice.Slice(side, 0).Any(double.IsNaN))];
            return RimOf(joined.Aggregate(lattice, WithSolidLayer));
        }

        return data.InnerWalls.Count > 0
            ? SolidSurface.OfFacets([.. data.InnerWalls], lattice.FileAxes, "its wall patches")
            : null;
    }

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
                Point3 normal = Substrate.Normal(depth, place, 1e-3 * half.Length);
                own += 0.99 * (Math.Abs(half.X * normal.X) + Math.Abs(half.Y * normal.Y) + Math.Abs(half.Z * normal.Z));
            }

            values[node] = own >= 0 ? double.NaN : values[node];
        });
        return lattice with { Values = values };
    }

    private static Lattice WithSolidLayer(Lattice lattice, Side side)
    {
        double[] old = lattice.Places[side.Axis];
        int[] all = [.. Enumerable.Range(0, old.Length)];
        double[] places = side.IsHigh ? [.. old, old[^1] + lattice.Step(side)] : [old[0] - lattice.Step(side), .. old];
        Lattice wider = lattice.Picked(
            side.Axis,
            side.IsHigh ? [.. all, 0] : [0, .. all],
            places,
            Lattice.FacesAround(places)
        );
        int added = wider.Layer(side, 0);
        return wider with
        {
            Values =
            [
                .. wider.Values.Select((value, node) => wider.IndexOf(node, side.Axis) == added ? double.NaN : value),
            ],
        };
    }

    private static SolidSurface? RimOf(Lattice lattice) =>
        SolidSurface.OfMask(
            lattice with
            {
                Values = Array.ConvertAll(lattice.Values, value => double.IsNaN(value) ? 1.0 : 0),
                Blur = 0,
            },
            "its mask"
        );

    // How far a rim is from the case's solid, or from the shape that fits it. Null if it is too far to be a solid's.
    private double? Misfit(SolidSurface rim, int[] fileAxes)
    {
        if (facts?.Depth is not { } depth)
        {
            // Whole layers are a flat side, and are found as such.
            Substrate? solid = facts is null ? SolidGuess.ShapeOf(rim, options.SolidShape) : null;
            bool isSide = solid is { Shape: SolidShape.Plane } && Math.Abs(solid.Axis[solid.MainAxis]) > 1 - 1e-9;
            return solid is null || isSide ? null : rim.Misfit(solid);
        }

        WallFrame frame = facts.Frame(fileAxes, options);
        double furthest = rim.Thinned(500).Corners().Max(point => Math.Abs(depth(frame, frame.FromData(point))));
        return furthest < 2 * rim.Spacing ? furthest : null;
    }
}
