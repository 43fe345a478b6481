using MathNet.Numerics.Integration;
using WettingReference.Shapes;
using WettingReference.Shapes.Plane;

namespace WettingReference.Problem.Solids;

/// <summary>A smooth plane curve given by a formula in a parameter t: a line, a circle, an ellipse or a cosine.</summary>
/// <remarks>The outlines of solids and of initial drops are stretches of these; see <see cref="Face"/>.</remarks>
internal abstract class Track
{
    /// <summary>Gauss's rule of this order is exact to rounding on a face, since curved tracks are cut into short faces.</summary>
    public static readonly GaussLegendreRule Gauss = new(0, 1, 16);

    public abstract Point At(double t);

    /// <summary>The derivative of <see cref="At"/>.</summary>
    public abstract Point Velocity(double t);

    /// <summary>A smooth function that changes sign on the track, and is about the distance near it.</summary>
    public abstract double Level(Point point);

    /// <summary>The arc length between two parameters, ∫ |velocity| dt.</summary>
    public virtual double Length(double from, double to)
    {
        double sum = 0;
        for (int k = 0; k < Gauss.Order; k++)
        {
            sum += Gauss.GetWeight(k) * Velocity(double.Lerp(from, to, Gauss.GetAbscissa(k))).Length;
        }

        return sum * Math.Abs(to - from);
    }

    /// <summary>The parameter of the point nearest to a given one, between two parameters.</summary>
    public virtual double Foot(Point point, double from, double to)
    {
        // Half the square of the distance has the derivative (At − point) · Velocity. A minimum inside is where that
        // rises through zero.
        double Slope(double t) => (At(t) - point).Dot(Velocity(t));
        double low = Math.Min(from, to);
        double high = Math.Max(from, to);
        if (Slope(low) < 0 && Slope(high) > 0)
        {
            return Roots.Between(Slope, low, high);
        }

        return NearerEnd(point, from, to);
    }

    protected double NearerEnd(Point point, double from, double to) =>
        (At(from) - point).Length <= (At(to) - point).Length ? from : to;
}

/// <summary>A circle, or a line if its curvature is 0. The parameter is the arc length from a point on it.</summary>
/// <param name="origin">The point at t = 0.</param>
/// <param name="heading">The unit tangent there.</param>
/// <param name="curvature">κ, positive if it turns left.</param>
internal sealed class CircleTrack(Point origin, Point heading, double curvature) : Track
{
    public double Curvature => curvature;

    // In the frame of the heading the point is (sin κt, 2 sin²(κt/2)) / κ, in which nothing cancels as κ → 0.
    public override Point At(double t)
    {
        if (curvature == 0)
        {
            return origin + (t * heading);
        }

        var (sine, cosine) = Math.SinCos(curvature * t / 2);
        return origin + (2 * sine / curvature * ((cosine * heading) + (sine * heading.Left)));
    }

    public override Point Velocity(double t) => curvature == 0 ? heading : heading.Rotated(curvature * t);

    public override double Level(Point point) =>
        Arc.DistanceToCircle(heading.Dot(point - origin), heading.Cross(point - origin), curvature);

    public override double Length(double from, double to) => Math.Abs(to - from);

    public override double Foot(Point point, double from, double to)
    {
        double middle = (from + to) / 2;
        Point offset = point - At(middle);
        Point tangent = Velocity(middle);
        double ahead = tangent.Dot(offset);
        if (curvature != 0)
        {
            // The angle at the centre, from the middle to the point, times the radius.
            ahead = Math.Atan2(curvature * ahead, 1 - (curvature * tangent.Cross(offset))) / curvature;
        }

        return Math.Clamp(middle + ahead, Math.Min(from, to), Math.Max(from, to));
    }
}

/// <summary>An ellipse along the axes, clockwise from its top.</summary>
internal sealed class EllipseTrack(Point center, Point radii) : Track
{
    public override Point At(double t) => center + new Point(radii.X * Math.Sin(t), radii.Y * Math.Cos(t));

    public override Point Velocity(double t) => new(radii.X * Math.Cos(t), -radii.Y * Math.Sin(t));

    public override double Level(Point point)
    {
        var scaled = new Point((point.X - center.X) / radii.X, (point.Y - center.Y) / radii.Y);
        return Math.Min(radii.X, radii.Y) * (scaled.Length - 1);
    }
}

/// <summary>The curve y = height + amplitude · cos 2π(x − crest)/wavelength. The parameter is x.</summary>
internal sealed class WaveTrack(double height, double amplitude, double wavelength, double crest) : Track
{
    public override Point At(double t) => new(t, height + (amplitude * double.CosPi(2 * (t - crest) / wavelength)));

    public override Point Velocity(double t) =>
        new(1, -2 * Math.PI * amplitude / wavelength * double.SinPi(2 * (t - crest) / wavelength));

    public override double Level(Point point) => point.Y - At(point.X).Y;

    // The 3D solver asks this very often, so here the root is found by Newton's method, kept within its bracket.
    public override double Foot(Point point, double from, double to)
    {
        double Slope(double t) => (At(t) - point).Dot(Velocity(t));
        double low = Math.Min(from, to);
        double high = Math.Max(from, to);
        if (!(Slope(low) < 0 && Slope(high) > 0))
        {
            return NearerEnd(point, from, to);
        }

        // Bisection alone would reach rounding in this many steps. After a Newton step this short, the next is rounding.
        const int MostSteps = 52;
        double least = 1e-9 * (high - low);
        double t = (low + high) / 2;
        for (int step = 0; step < MostSteps; step++)
        {
            // The slope's derivative is |velocity|² + (y − point's y) y″, and y″ = −k² (y − height).
            Point offset = At(t) - point;
            Point velocity = Velocity(t);
            double bend = -Math.Pow(2 * Math.PI / wavelength, 2) * (offset.Y + point.Y - height);
            double slope = offset.Dot(velocity);
            double next = t - (slope / (velocity.Dot(velocity) + (offset.Y * bend)));
            if (Math.Abs(next - t) < least)
            {
                return Math.Clamp(next, low, high);
            }

            (low, high) = slope < 0 ? (t, high) : (low, t);
            t = next > low && next < high ? next : (low + high) / 2;
        }

        return t;
    }
}
