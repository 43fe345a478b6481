using WettingReference.Import;
using WettingReference.Scene.Fields;
using WettingReference.Scene.Fitting;
using WettingReference.Scene.Outlines;
using WettingReference.Scene.Particles;
using WettingReference.Shapes;

namespace WettingReference.Scene;

/// <summary>Decides what a dataset is (a field, particles, or the interface itself) and has the interface found in it.</summary>
internal static class Finder
{
    /// <summary>The ways to read it that the known facts allow: one, or one for each possible wall.</summary>
    public static List<WallCandidate> Find(Dataset data, ReadingOptions options, CaseFacts? facts)
    {
        Validate(data);
        if (AreParticles(data, options))
        {
            return [new(() => ParticleReading.Find([new Frame(data.Time, () => data)], options, facts))];
        }

        var remarks = new Remarks(data.Source);
        if (IsField(data, options))
        {
            // A mesh whose patches the file names holds only fluid, so no value in it is taken for a solid.
            options = data.Planes.Count > 0 ? options with { Solid = options.Solid ?? "none" } : options;
            return new FieldReading(data, options, facts, remarks).Find(
                Sampling.Of(data, options, remarks, out Lattice? mask),
                mask
            );
        }

        InputException.Unless(
            options.Format != FileFormat.FieldRows,
            $"It is no field: that needs coordinates and a value in each row, all over a region."
        );
        return new OutlineReading(data, options, facts, remarks).Find();
    }

    public static void Validate(Dataset data)
    {
        data.Cells.Validate(data.Points.Length);
        InputException.Unless(
            data.PointCount > 0,
            $"It holds no interface: it has no points. Check the file, and the option for its format."
        );
        InputException.Unless(
            Array.TrueForAll(data.Points, point => point.Length < 1e100)
                && (data.Lines ?? []).All(line => line.All(place => Math.Abs(place) < 1e100)),
            $"It holds NaN, infinity or a huge number as a coordinate, so the run that made it has failed."
        );
    }

    public static bool AreParticles(Dataset data, ReadingOptions options)
    {
        if (options.Format != FileFormat.Auto || data.AreParticles)
        {
            return options.Format == FileFormat.Particles || (data.AreParticles && options.Format != FileFormat.Points);
        }

        if (
            data.Lines is not null
            || data.Cells.Dimension > 0
            || data.Points.Length < 50
            || !Array.TrueForAll(data.Points, point => point.Length < 1e100)
        )
        {
            return false;
        }

        // With several types, a wall's atoms may outnumber the drop's, so each type is judged alone.
        DataArray? types = data.Arrays.FirstOrDefault(array =>
            (ArrayNames.IsParticleType(array.Name) || array.Words is not null) && !array.OnCells && Varies(data, array)
        );
        if (types is null)
        {
            return !IsField(data, options) && CloudOf(data).FillsBody && !IsOutline(data);
        }

        var groups = data.Read(types)
            .Zip(data.Points)
            .GroupBy(pair => pair.First, pair => pair.Second)
            .Where(group => group.Count() >= 50);
        return !HasMarker(data) && groups.Take(20).Any(group => CloudOf(data with { Points = [.. group] }).IsThick);
    }

    public static bool IsField(Dataset data, ReadingOptions options)
    {
        if (data.Lines is not null || data.Cells.Dimension == 3)
        {
            return true;
        }

        if (
            options.Format is FileFormat.Points or FileFormat.Segments
            || data.Cells.Dimension == 1
            || !data.Arrays.Any(array => array.Words is null)
        )
        {
            return false;
        }

        int[] axes = Flattening.ThickAxes(data.Points);
        if (data.Cells.Dimension == 2)
        {
            // Polygons in a plane are a field's mesh, or else the liquid itself as a clip filter leaves it.
            return Flattening.IsPlane(data.Points)
                && data.Arrays.Any(array => Varies(data, array))
                && (CloudOf(data).FillsBox || data.Arrays.Any(array => HasBothPhases(data, array)));
        }

        // Rows that fill a grid are a field even if its value is constant: the drop may have dissolved.
        double nodes = axes.Aggregate(1.0, (product, axis) =>
            product * Statistics.Places(data.Points.Select(point => point[axis])).Length
        );
        if (axes.Length >= 2 && nodes >= 25 && data.Points.Length >= 0.95 * nodes)
        {
            return true;
        }

        Cloud cloud = CloudOf(data);
        bool named = options.Name is not null || options.Format == FileFormat.FieldRows || HasMarker(data);
        return data.Arrays.Any(array => Varies(data, array)) && (named ? cloud.IsThick : cloud.FillsBox);
    }

    // A flat or noisy outline leaves only small voids, as a body does. But it lies along one circle or sphere, or its
    // points in their order go once round it, where those of a body go to and fro.
    private static bool IsOutline(Dataset data)
    {
        int[] axes = Flattening.ThickAxes(data.Points);
        Point3[] points = Array.ConvertAll(data.Points, point => WallFrame.Kept(point, axes));
        double[] sides = [.. Interval.Box(points).Take(axes.Length).Select(side => side.Length)];
        double path = points.Zip(points.Skip(1), (from, to) => (to - from).Length).Sum();
        if (axes.Length == 2 && path < 2.5 * sides.Sum())
        {
            return true;
        }

        Point3[] sample = Statistics.Sample(points, 2000);
        return Ball.Fit(sample, axes.Length) is { } ball && ball.Rms(sample) < 0.06 * sides.Min();
    }

    private static Cloud CloudOf(Dataset data)
    {
        int[] axes = Flattening.ThickAxes(data.Points);
        return new Cloud(
            [.. Statistics.Sample(data.Points, 20_000).Select(point => WallFrame.Kept(point, axes))],
            axes.Length
        );
    }

    private static bool HasMarker(Dataset data) =>
        data.Arrays.Any(array => ArrayNames.IsMarker(array.Name) && Varies(data, array));

    private static bool Varies(Dataset data, DataArray array) =>
        Interval.Around(data.Read(array).Where(double.IsFinite)) is var range
        && range.Length > 1e-6 * Math.Abs(range.Max);

    // A clipped field ends at its level. A whole one changes sign, or has a plateau at its lowest values too.
    private static bool HasBothPhases(Dataset data, DataArray array)
    {
        double[] values = data.Read(array);
        Interval range = Interval.Around(values);
        int Near(double end) => values.Count(value => Math.Abs(value - end) < 0.02 * range.Length);
        bool changesSign = Math.Min(-range.Min, range.Max) > 0.05 * range.Length;
        return changesSign
            || (
                Math.Max(Near(range.Min), Near(range.Max)) > 0.4 * values.Length
                && Math.Abs(range.Min - 0.5) > 0.01
                && Near(range.Min) > 0.05 * values.Length
                && Near(range.Max) > 0.02 * values.Length
            );
    }
}
