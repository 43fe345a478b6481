namespace WettingReference;

/// <summary>How far a fitted angle may be from the true one, in degrees. It is meant to cover that 19 times in 20.</summary>
/// <remarks>
/// A fit's standard error is far too small, since its residuals are smooth and not independent. So this asks how the
/// angle moves when the things that we chose, or could not know, are changed.
/// </remarks>
/// <param name="OfTheFit">The part that is due to the points: their scatter, the layer left out, and the kind of shape.</param>
/// <param name="OfTheLevel">The part that is due to where the interface was put in a field.</param>
/// <param name="OfTheWall">The part that is due to the wall's place.</param>
internal readonly record struct AngleDoubt(double OfTheFit, double OfTheLevel, double OfTheWall)
{
    private const int Blocks = 8;

    public double Total => double.Hypot(OfTheFit, OfTheLevel) + OfTheWall;

    public static AngleDoubt Of(DropFit fit, Finding finding)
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
            Math.Abs(Change(fit.Above(Math.Min(2 * layer, 0.4 * shape.Height))))
        );
        double ofModel = Math.Abs((fit.RivalAngle ?? shape.Angle) - shape.Angle);

        // With cos θ = 1 − height / R, a wall shifted by e turns θ by e / (R sin θ), and an interface shifted by δ along its
        // normal by δ cos θ / (R sin θ). R sin θ is the half-width; near 180° that vanishes, and the turn is then √(2e/R).
        double Turn(double shift) =>
            double.RadiansToDegrees(Math.Min(shift / shape.HalfWidth, Math.Sqrt(2 * shift / shape.Radius)));
        double sharpness = Math.Max(1, 1 + (shape.Gravity * shape.Height * shape.Radius));

        // Labels leave the shape free to move by that much in any way, and not just along its normal.
        double alongNormal = Math.Max(0.2, Math.Abs(double.CosPi(shape.Angle / 180)));
        double ofLevel =
            sharpness * Turn(finding.LevelDoubt) * (finding.Contour is { Phases.AreLabels: true } ? 1.5 : alongNormal);
        double ofFit = Math.Sqrt((scatter * scatter) + (ofLayer * ofLayer) + (ofModel * ofModel));

        // The wall's doubt is a shift that is either there or not, so a tenth is added for the terms of second order.
        return new AngleDoubt(ofFit, ofLevel, 1.1 * sharpness * Turn(finding.WallDoubt));
    }

    // The place along the arc, or in 3D round the axis.
    private static double Bearing(Point3 point, DropShape shape) =>
        Math.Atan2(point.X - shape.Center.X, point.Y - shape.Center.Y);
}
