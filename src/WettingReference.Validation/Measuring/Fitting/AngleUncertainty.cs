using WettingReference.Scene;

namespace WettingReference.Measuring.Fitting;

/// <summary>How far a fitted angle may be from the true one, in degrees. It is meant to cover that 19 times in 20.</summary>
/// <param name="OfTheFit">The part that is due to the points' scatter and to the shapes that are not ruled out.</param>
/// <param name="OfTheLevel">The part that is due to where the interface was put.</param>
/// <param name="OfTheWall">The part that is due to the wall's place.</param>
internal readonly record struct AngleUncertainty(double OfTheFit, double OfTheLevel, double OfTheWall)
{
    // Student's t at 95%, for the eight or so degrees of freedom of the batch means.
    private const double Coverage = 2.3;

    // Gravity that the data do not show plainly changes the angle by about so many degrees at most.
    private const double UsualEffect = 6;

    // Halving the misfit explains this share of its square.
    private const double ExplainedByHalving = 0.75;

    // A real interface is not displaced evenly, so at 90° a displacement still has this share of its greatest effect.
    private const double LeastLevelEffect = 0.2;

    /// <summary>A wall is either off or not, so nothing averages out. A tenth is added for the terms of second order.</summary>
    public const double WallSafety = 1.1;

    /// <summary>The first part, were the best shape known to be the right one.</summary>
    public double OfTheBest { get; init; }

    public double Total => double.Hypot(OfTheFit, OfTheLevel) + OfTheWall;

    /// <param name="ranking">The drop's shapes.</param>
    /// <param name="angle">Which of a shape's angles is meant.</param>
    public static AngleUncertainty Of(ShapeRanking ranking, Func<DropShape, double> angle)
    {
        // It spans each candidate that is not ruled out, and a standard error beyond.
        DropShape shape = ranking.Best.Shape;
        double Span(DropFit rival)
        {
            // A normal prior shrinks the rival's change, and its variance, by the factor prior² / (prior² + error²).
            double error = rival.StandardError(angle, ranking.Noise);
            double shrinkage = 1 / (1 + Math.Pow(error / UsualEffect, 2));
            double change = shrinkage * Math.Abs(angle(rival.Shape) - angle(shape));
            double interval = Coverage * error * Math.Sqrt(shrinkage);

            if (!ranking.IsClean || rival.ParameterCount <= ranking.Best.ParameterCount)
            {
                return Math.Max(interval, change + (interval / 2));
            }

            // Noise can hide gravity, but a smooth error is as likely to feign it. So in clean data a richer shape counts
            // in full only if it halves the misfit, and less as it explains less.
            double explained = 1 - Math.Pow(rival.Misfit / ranking.Best.Misfit, 2);
            return Math.Pow(Math.Clamp(explained / ExplainedByHalving, 0, 1), 2) * double.Hypot(change, interval / 2);
        }

        double own = Coverage * ranking.Best.StandardError(angle, ranking.Noise);
        double ofFit = ranking.Rivals.Select(Span).Where(double.IsFinite).Append(own).Max();

        // A wall shifted by e moves the contact point along the profile by e / sin θ, and so turns the angle by κ e / sin θ,
        // where κ is the curvature there, with a ball's added. Near 0° and 180° the turn is √(2 κ e) instead. An
        // interface displaced by δ along its normal acts as a flat wall shifted by δ cos θ.
        bool isOnABall = shape.Section.Shape == SolidShape.Ball;
        double curvature = Math.Max(Math.Abs(shape.Side(-1).EndCurvature), Math.Abs(shape.Side(1).EndCurvature));
        curvature += isOnABall ? 1 / shape.Section.Radius : 0;
        var (sine, cosine) = double.SinCosPi(angle(shape) / 180);
        double Turn(double shift) =>
            double.RadiansToDegrees(
                double.MinNumber(curvature * shift / Math.Abs(sine), Math.Sqrt(2 * curvature * shift))
            );
        Finding finding = ranking.Drop.Finding;
        double effect = isOnABall ? 1 : Math.Max(LeastLevelEffect, Math.Abs(cosine));
        return new AngleUncertainty(
            double.IsFinite(ofFit) ? Math.Min(ofFit, 180) : 180,
            effect * Turn(finding.LevelUncertainty),
            WallSafety * Turn(finding.WallUncertainty)
        )
        {
            OfTheBest = own,
        };
    }
}
