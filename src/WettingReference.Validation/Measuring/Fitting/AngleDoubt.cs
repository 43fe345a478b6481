using WettingReference.Import;
using WettingReference.Scene;
using WettingReference.Scene.Fields;
using WettingReference.Shapes;

namespace WettingReference.Measuring.Fitting;

/// <summary>How far a fitted angle may be from the true one, in degrees. It is meant to cover that 19 times in 20.</summary>
/// <remarks>
/// A fit's standard error is far too small, since its residuals are smooth and not independent. So this asks how the
/// angle moves when the things that we chose, or could not know, are changed.
/// </remarks>
/// <param name="OfTheFit">The part that is due to the points: their scatter, the layer left out, and the kind of shape.</param>
/// <param name="OfTheLevel">The part that is due to where the interface was put in a field.</param>
/// <param name="OfTheWall">The part that is due to the wall's place.</param>
internal readonly record struct AngleUncertainty(double OfTheFit, double OfTheLevel, double OfTheWall)
{
    private const int Blocks = 8;

    public double Total => double.Hypot(OfTheFit, OfTheLevel) + OfTheWall;

    public static AngleUncertainty Of(DropFit fit, Finding finding)
    {
        DropShape shape = fit.Shape;
        int fewest = 2 * (shape.Up + 2);
        double Change(Point3[] points) => points.Length < fewest ? 0 : fit.Refitted(points).Angle - shape.Angle;

        // The jackknife: leave out each of n stretches in turn. The variance is (n − 1)/n Σ (θₖ − θ)².
        Point3[] ordered = [.. Statistics.Sample(fit.Used, 2000).OrderBy(point => Bearing(point, shape))];
        double[] changes =
        [
            .. Enumerable
                .Range(0, Blocks)
                .Select(block => Change([.. ordered.Where((_, k) => k * Blocks / ordered.Length != block)])),
        ];
        double scatter =
            2.4 * Math.Sqrt((Blocks - 1.0) / Blocks * changes.Sum(change => Math.Pow(change - changes.Average(), 2)));

        // Half and twice the layer, though not over two fifths of the drop.
        double layer = Math.Max(0, fit.Layer);
        double ofLayer = Math.Max(
            Math.Abs(Change(fit.Above(layer / 2))),
            Math.Abs(Change(fit.Above(Math.Min(2 * layer, 0.4 * shape.Thickness))))
        );
        double ofModel = Math.Abs((fit.RivalAngle ?? shape.Angle) - shape.Angle);

        // With cos θ = 1 − height / R, a wall shifted by e turns θ by e / (R sin θ), and an interface shifted by δ along its
        // normal by δ cos θ / (R sin θ). R sin θ is the half-width; near 180° that vanishes, and the turn is then √(2e/R).
        // A ball of radius a adds to the first −e cos θ / (a sin θ), and to the second −δ / (a sin θ). In a tube the half-width
        // is R cos θ, and a heavy meniscus bends most at the wall.
        double bend = Math.Abs((1 / shape.Radius) + (shape.Gravity * (shape.Height - shape.At(1).Y)));
        bend += shape.Solid?.Shape == SolidShape.Ball ? 1 / shape.Solid.Radius : 0;
        double Turn(double shift) =>
            double.RadiansToDegrees(
                shape.Solid is null
                    ? Math.Min(shift / shape.HalfWidth, Math.Sqrt(2 * shift / shape.Radius))
                    : Math.Min(shift * bend / Math.Abs(double.SinPi(shape.Angle / 180)), Math.Sqrt(2 * shift * bend))
            );
        double sharpness = shape.Solid is null ? Math.Max(1, 1 + (shape.Gravity * shape.Height * shape.Radius)) : 1;

        // Labels leave the shape free to move by that much in any way, and not just along its normal.
        double alongNormal = Math.Max(0.2, Math.Abs(double.CosPi(shape.Angle / 180)));
        alongNormal = shape.Solid?.Shape == SolidShape.Ball ? 1 : alongNormal;
        bool isSegmented = finding.Contour is { Phases.IsSegmented: true };
        double ofLevel = sharpness * Turn(finding.LevelUncertainty) * (isSegmented ? 1.5 : alongNormal);
        if (isSegmented && shape.Solid?.Shape == SolidShape.Tube)
        {
            // A sag s over a half-width a is a slope of 2s/a at the wall. Labels hide up to a cell of it, shared among the rows that it crosses.
            double rows = 1 + (Math.Abs(shape.Height - shape.At(1).Y) / finding.Spacing);
            ofLevel += double.RadiansToDegrees(2 * finding.Spacing / rows / shape.Thickness);
        }

        double ofFit = Math.Sqrt((scatter * scatter) + (ofLayer * ofLayer) + (ofModel * ofModel));

        // The wall's uncertainty is a shift that is either there or not, so a tenth is added for the terms of second order.
        return new AngleUncertainty(ofFit, ofLevel, 1.1 * sharpness * Turn(finding.WallUncertainty));
    }

    // The place along the arc, or in 3D round the axis.
    private static double Bearing(Point3 point, DropShape shape) =>
        shape.Up == 1 && shape.Solid?.Shape == SolidShape.Tube
            ? point.X
            : Math.Atan2(point.X - shape.Center.X, point.Y - shape.Center.Y);
}
