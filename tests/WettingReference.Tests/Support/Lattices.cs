using WettingReference.Import;
using WettingReference.Import.Arrays;
using WettingReference.Measuring;

namespace WettingReference.Tests;

/// <summary>Plane fields of 128 × 64 unit cells, as a lattice Boltzmann code would write them, and what is measured in them.</summary>
internal static class Lattices
{
    public static ExactCap Cap(double angle = 60, double size = 28, double x = 64.3) =>
        ExactCap.OfSize(2, angle, size) with
        {
            X = x,
        };

    public static double Density(double distance) => 1.05 + (0.95 * Math.Tanh(distance / 2));

    public static double[] Values(Func<Point3, double> value, int columns = 128, int rows = 64) =>
        [
            .. Enumerable
                .Range(0, columns * rows)
                .Select(k => value(new Point3((k % columns) + 0.5, (k / columns) + 0.5, 0))),
        ];

    public static MeasuredFrame Measured(
        Func<Point3, double> value,
        ReadingOptions options = null,
        int columns = 128,
        int rows = 64
    ) => Measured(Values(value, columns, rows), [rows, columns], options);

    public static MeasuredFrame Measured(double[] values, int[] shape, ReadingOptions options = null) =>
        Measurement
            .Of(
                [new Source("field", reading => BareArray.Read(values, shape, reading))],
                new() { Reading = options ?? new() },
                default
            )
            .Frames[0];

    public static MeasuredFrame Measured(IEnumerable<Point3> points, int axes = 2, ReadingOptions options = null) =>
        Measured(
            [.. points.SelectMany(point => new[] { point.X, point.Y, point.Z }.Take(axes))],
            [points.Count(), axes],
            options
        );

    public static MeasuredFrame Of(Dataset data, ReadingOptions options) =>
        Measurement.Of([new Source("data", _ => data)], new() { Reading = options }, default).Frames[0];

    public static string Rows(IEnumerable<Point3> points, string format = "{0} {1}") =>
        string.Concat(
            points.Select(point =>
                string.Format(System.Globalization.CultureInfo.InvariantCulture, format, point.X, point.Y, point.Z)
                + "\n"
            )
        );
}
