using WettingReference.Exact;
using WettingReference.Scene.Fitting;
using WettingReference.Shapes;

namespace WettingReference.Measuring.Fitting;

/// <summary>A solution of the Young–Laplace equation in a section, followed from one point with the liquid on its right.</summary>
/// <remarks>
/// Whatever its angle and its volume, an interface at rest is such a curve. So the one that is nearest to a specimen
/// carries it on to the solid without any use of the case's angle. Without gravity and an axis it is a circle.
/// </remarks>
/// <param name="Equation">The equation, with the pressure at the start.</param>
/// <param name="Start">The point.</param>
/// <param name="Slope">ψ there: how far the heading is turned clockwise from +x.</param>
/// <param name="Reach">How far the points that it was fitted to lie on either side.</param>
internal sealed record RestCurve(YoungLaplaceOde Equation, Point Start, double Slope, double Reach)
{
    private const int Steps = 100;

    /// <summary>The one nearest to some points that are in order. Its place, its slope and its pressure are free.</summary>
    /// <param name="points">The points.</param>
    /// <param name="isRound">Whether the section is revolved about x = 0.</param>
    /// <param name="gravity">ρg/γ of the phase on the right, less the other's. If it is null, it is fitted as a vector.</param>
    /// <param name="fromAxis">Whether they start at the axis. The curve then leaves that level.</param>
    public static RestCurve Fit(Point[] points, bool isRound, double? gravity, bool fromAxis)
    {
        IEnumerable<Point> image = fromAxis
            ? Enumerable.Reverse(points).Select(point => point with { X = -point.X })
            : [];
        Circle circle = Circle.Fit([.. image, .. points]);
        Point[] some = Statistics.Sample(points, 12);
        double length = some.Zip(some.Skip(1), (from, to) => (to - from).Length).Sum();
        Point start = fromAxis ? circle.Start with { X = 0 } : circle.Start;
        double slope = fromAxis ? 0 : Math.Atan2(-circle.Heading.Y, circle.Heading.X);

        // The pressure is the sum of the curvatures. The second is sin ψ / r, and on the axis equal to the first.
        double second = fromAxis ? circle.Curvature : Math.Sin(slope) / start.X;
        double pressure = circle.Curvature + (isRound ? second : 0);
        Point across = new Point(0, 1).Rotated(-slope);

        // The last unknowns are the gradient of the pressure, which about an axis lies along it.
        // They leave that at the start as it is.
        YoungLaplaceOde Equation(double[] unknowns)
        {
            double pull = gravity is null && !isRound ? unknowns[4] / (length * length) : 0;
            double atStart = pressure + (unknowns[0] / length);
            return new(isRound, atStart - (pull * start.X), gravity ?? unknowns[3] / (length * length)) { Pull = pull };
        }

        RestCurve Changed(double[] unknowns) =>
            new(
                Equation(unknowns),
                start + (length * unknowns[1] * across),
                fromAxis ? 0 : slope + unknowns[2],
                fromAxis ? length : length / 2
            );
        double[] Distances(double[] unknowns)
        {
            HalfOutline outline = Changed(unknowns).Outline(bothWays: !fromAxis);
            return Array.ConvertAll(points, point => outline.SignedDistance(point, continued: true));
        }

        int forces = isRound ? 1 : 2;
        int count = (fromAxis ? 2 : 3) + (gravity is null ? forces : 0);
        return Changed(LeastSquares.Minimise(Distances, new double[count], [.. Enumerable.Repeat(1.0, count)]));
    }

    /// <summary>The signed distance to it, positive in the liquid. It is followed well beyond its points, toward the solid.</summary>
    public Func<Point, double> Distance()
    {
        HalfOutline outline = (this with { Reach = 2 * Reach }).Outline(bothWays: true);
        return point => outline.SignedDistance(point, continued: true);
    }

    /// <summary>Where a function of the place first rises through 0 along it, and its normal out of the liquid there.</summary>
    public (Point At, Point Normal)? Meets(Func<Point, double> level)
    {
        double ds = Reach / Steps;
        OutlineState state = First;
        for (int step = 0; step < 8 * Steps; step++)
        {
            OutlineState from = state;
            state = Equation.Step(from, ds);
            if (level(PlaceOf(from)) < 0 && level(PlaceOf(state)) >= 0)
            {
                OutlineState end = Equation.Step(
                    from,
                    Roots.Between(part => level(PlaceOf(Equation.Step(from, part))), 0, ds)
                );
                return (PlaceOf(end), new Point(Math.Sin(end.Psi), Math.Cos(end.Psi)));
            }
        }

        return null;
    }

    private OutlineState First => new(Start.X, 0, Slope, 0);

    private Point PlaceOf(OutlineState state) => new(state.R, Start.Y - state.Z);

    private HalfOutline Outline(bool bothWays)
    {
        IEnumerable<OutlineSample> Followed(double ds)
        {
            OutlineState state = First;
            for (int step = 0; step <= Steps; step++)
            {
                yield return new OutlineSample(PlaceOf(state), state.Psi, Reach);
                state = Equation.Step(state, ds);
            }
        }

        IEnumerable<OutlineSample> behind = bothWays ? Followed(-Reach / Steps).Skip(1).Reverse() : [];
        return new HalfOutline([.. behind, .. Followed(Reach / Steps)]);
    }
}
