using MathNet.Numerics.Statistics;
using WettingReference.Measuring.Contacts;
using WettingReference.Scene;
using WettingReference.Scene.Solids;
using WettingReference.Shapes;
using Statistics = WettingReference.Shapes.Statistics;

namespace WettingReference.Measuring;

/// <summary>Measures a bridge, or a body of liquid among grains, by its local angles alone.</summary>
internal static class ContactMeasuring
{
    // Contacts within so many cells of each other lie on one contact line.
    private const double LinkInCells = 5;

    // In 3D so many neighbouring contacts share one window, and so one error.
    private const int ContactsPerWindow = 8;

    // The bias of the local fits does not average out, so a mean is credited with no more than so many independent ones.
    private const int MostIndependent = 4;

    /// <summary>The measurement of a piece, or null if it has no contact that the data resolve.</summary>
    /// <param name="piece">The piece.</param>
    /// <param name="line">Its contacts.</param>
    /// <param name="finding">Its scene.</param>
    public static PieceMeasurement? Measure(Piece piece, LocalAngles line, Finding finding)
    {
        if (line.Contacts.Count == 0)
        {
            return null;
        }

        var (angle, uncertainty) = MeanOf(line.Contacts, finding);
        bool hasVolume = finding.Geometry != Geometry.Axisymmetric && !finding.IsInATube;
        var drop = new MeasuredDrop
        {
            Angle = angle,
            Uncertainty = uncertainty,
            Radius = double.NaN,
            Height = double.NaN,
            HalfWidth = double.NaN,
            Volume = (hasVolume ? piece.Cells : null) * Math.Pow(finding.Spacing, finding.Frame.Axes) ?? double.NaN,
            Rms = double.NaN,
        };
        if (Ends(line.Contacts, finding) is var (first, second))
        {
            var (left, leftUncertainty) = MeanOf(first, finding);
            var (right, rightUncertainty) = MeanOf(second, finding);
            drop = drop with
            {
                Left = left,
                LeftUncertainty = leftUncertainty,
                Right = right,
                RightUncertainty = rightUncertainty,
            };
        }

        return new PieceMeasurement(drop, finding, line);
    }

    // The mean through the liquid. Its uncertainty holds the contacts' own, and the standard error from their scatter.
    private static (double Angle, double Uncertainty) MeanOf(List<LocalAngle> contacts, Finding finding)
    {
        double independent = finding.Up == 1 ? contacts.Count : Math.Max(1, contacts.Count / ContactsPerWindow);
        double[] angles = [.. contacts.Select(contact => contact.Angle)];
        double own = contacts.Average(contact => contact.Uncertainty);
        double ofFits = finding.WallUncertainty > 0 ? own : own / Math.Sqrt(Math.Min(independent, MostIndependent));
        double ofScatter = 2 * angles.PopulationStandardDeviation() / Math.Sqrt(independent);
        return (finding.ThroughLiquid(angles.Average()), double.Hypot(ofFits, ofScatter));
    }

    // The two contact points of an arc or the two contact lines of a bridge, in order across the gap, or else along the
    // axis that parts them most.
    private static (List<LocalAngle> First, List<LocalAngle> Second)? Ends(List<LocalAngle> contacts, Finding finding)
    {
        var cells = new CellLists(contacts.Select(contact => contact.At), LinkInCells * finding.Spacing);
        var lines = new DisjointSets(contacts.Count);
        for (int k = 0; k < contacts.Count && finding.Up == 2; k++)
        {
            cells.Near(contacts[k].At).ForEach(other => lines.Join(k, other));
        }

        List<List<LocalAngle>> groups =
        [
            .. contacts
                .Index()
                .GroupBy(item => lines.Root(item.Index), item => item.Item)
                .Select(group => group.ToList()),
        ];
        if (groups is not [var one, var other])
        {
            return null;
        }

        static Point3 Middle(List<LocalAngle> some) => Statistics.Mean([.. some.Select(contact => contact.At)]);
        Point3 way = Middle(other) - Middle(one);
        way = finding.Solid switch
        {
            Substrate { Shape: SolidShape.Tube } tube => way - (way.Dot(tube.Axis) * tube.Axis),
            ImplicitSolid { Across: int across } => way[across] * Point3.Along(across),
            _ => way,
        };
        return way[Enumerable.Range(0, 3).MaxBy(axis => Math.Abs(way[axis]))] > 0 ? (one, other) : (other, one);
    }
}
