using WettingReference.Method.Corrected;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;

namespace WettingReference.Method.Running;

/// <summary>The band that a result of the corrected scheme keeps, and how it is stored beside a whole signed distance.</summary>
/// <remarks>
/// The band goes on smoothly past a contact line, which tracing the interface needs. Beyond a corner that continuation
/// comes out of the solid, and there it has a false sign. So a result hands out the true distance, and the few nodes at
/// which the band differs from that are stored with it. A value there of over the band's half-width stands for ±∞.
/// </remarks>
internal static class StoredBand
{
    // From one node to the next a distance changes by a cell, and by two or so after a violent step. Whole fields of
    // format 1 mark the end of a continuation in the plane by a jump of five.
    private const double JumpInCells = 3.5;

    /// <summary>A band of the usual width, from a wider one or from a whole field.</summary>
    public static Band Trimmed(ILevelSet field)
    {
        double width = Band.WidthInCells * field.Grid.Spacing;
        return WithoutJumps(field).Map((_, value) => Math.Abs(value) < width ? value : Band.Outside(value));
    }

    /// <summary>The signed distance at every node, from the band of a state.</summary>
    public static Field WholeField(Band distance, SolidGeometry solids, Liquid liquid)
    {
        Band kept = Trimmed(distance);
        return solids.Redistancer(solids.Trace(kept, liquid), kept).WholeField();
    }

    /// <summary>A band that ends wherever a plane field jumps to the other sign.</summary>
    public static Band WithoutJumps(ILevelSet field)
    {
        Grid grid = field.Grid;
        Band band = field as Band ?? Band.Of((Field)field);
        bool JumpsFrom(double value, int i, int j)
        {
            var (otherI, otherJ, _) = grid.Within(new Node(i, j, 0));
            double other = band.At(otherI, otherJ, 0);
            return (other > 0) != (value > 0)
                && Math.Abs(other) <= Math.Abs(value)
                && Math.Abs(value - other) > JumpInCells * grid.Spacing;
        }

        return grid.Is3D
            ? band
            : band.Map((at, value) =>
            {
                bool isPastAJump =
                    double.IsFinite(value)
                    && (
                        JumpsFrom(value, at.I - 1, at.J)
                        || JumpsFrom(value, at.I + 1, at.J)
                        || JumpsFrom(value, at.I, at.J - 1)
                        || JumpsFrom(value, at.I, at.J + 1)
                    );
                return isPastAJump ? Band.Outside(value) : value;
            });
    }

    /// <summary>The nodes that must be given other values, for a signed distance to be trimmed to this band.</summary>
    public static SortedDictionary<int, double> Differences(Band band, Field signedDistance)
    {
        double width = Band.WidthInCells * band.Grid.Spacing;
        var values = new SortedDictionary<int, double>();
        Span<double> own = band.ToField().Values;
        Span<double> whole = signedDistance.Values;
        for (int node = 0; node < own.Length; node++)
        {
            if (double.IsFinite(own[node]) ? own[node] != whole[node] : Math.Abs(whole[node]) < width)
            {
                values[node] = LevelSets.Bounded(own[node], band.Grid);
            }
        }

        return values;
    }

    /// <summary>The field with those values put back.</summary>
    public static Field Restore(Field signedDistance, IEnumerable<(int Node, double Value)> differences)
    {
        Field field = signedDistance.Copy();
        foreach (var (node, value) in differences)
        {
            field.Values[node] = value;
        }

        return field;
    }
}
