using WettingReference.Shapes.Surface;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>A smooth surface in space, as the zero set of a function. Its normal points to where that is negative.</summary>
/// <remarks>The interface is one, and so is each solid and each face of the box. A contact line is where two meet.</remarks>
internal abstract class Sheet
{
    // Newton's method starts O(h²) from the root. The number is fixed, so that the result is continuous in the field.
    private const int Iterations = 2;

    // Two sheets that meet at under 6° or so have no well-placed line, and Newton's step would fly off along them.
    private const double LeastSineSquared = 0.01;

    public abstract (double Value, Point3 Gradient) At(Point3 point);

    public Point3 NormalAt(Point3 point) => -1 * At(point).Gradient.Unit();

    /// <summary>The point of the line in which two sheets meet that is nearest to <paramref name="point"/>.</summary>
    public Point3 Meet(Sheet other, Point3 point, double reach)
    {
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            // With unit gradients a and b, and distances f and g, the shortest step that makes both vanish is
            //     −[(f − c g) a + (g − c f) b] / (1 − c²),      c = a · b.
            var (f, a) = Scaled(point);
            var (g, b) = other.Scaled(point);
            double c = a.Dot(b);
            Point3 step = -1 / Math.Max(1 - (c * c), LeastSineSquared) * (((f - (c * g)) * a) + ((g - (c * f)) * b));
            point += step.Length > reach ? reach * step.Unit() : step;
        }

        return point;
    }

    /// <summary>The point near <paramref name="point"/> in which three sheets meet, as where a contact line crosses an edge.</summary>
    public Point3 Meet(Sheet second, Sheet third, Point3 point, double reach)
    {
        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            // Cramer's rule, for the step that makes the distances f, g and k vanish.
            var (f, a) = Scaled(point);
            var (g, b) = second.Scaled(point);
            var (k, c) = third.Scaled(point);
            double determinant = a.Dot(b.Cross(c));
            if (determinant * determinant < LeastSineSquared)
            {
                return Meet(second, point, reach);
            }

            Point3 step = -1 / determinant * ((f * b.Cross(c)) + (g * c.Cross(a)) + (k * a.Cross(b)));
            point += step.Length > reach ? reach * step.Unit() : step;
        }

        return point;
    }

    private (double Distance, Point3 Direction) Scaled(Point3 point)
    {
        var (value, gradient) = At(point);
        double slope = gradient.Length;
        return slope > 0 ? (value / slope, 1 / slope * gradient) : default;
    }
}

/// <summary>A contour of a field, by its interpolant. The liquid is on the positive side.</summary>
internal sealed class FieldSheet(Field field, double level) : Sheet
{
    private readonly double perLength = 1 / field.Grid.Spacing;

    public override (double Value, Point3 Gradient) At(Point3 point)
    {
        var jet = Jet.Best(field, perLength * point);
        return (jet.Value - level, perLength * jet.Gradient);
    }

    /// <summary>The value, which is only rough where the contour is not near. It costs far less there.</summary>
    public double QuickValue(Point3 point)
    {
        Grid grid = field.Grid;
        Point3 at = perLength * point;
        int i = Math.Clamp((int)at.X, 0, grid.CellsX - 1);
        int j = Math.Clamp((int)at.Y, 0, grid.CellsY - 1);
        int k = Math.Clamp((int)at.Z, 0, grid.CellsZ - 1);
        double least = double.PositiveInfinity;
        double most = double.NegativeInfinity;
        for (int corner = 0; corner < 8; corner++)
        {
            double value = field[k + (corner >> 2), j + ((corner >> 1) & 1), i + (corner & 1)] - level;
            least = Math.Min(least, value);
            most = Math.Max(most, value);
        }

        bool isNear = least < 2 * grid.Spacing && most > -2 * grid.Spacing;
        return isNear ? Jet.Cubic(field, at).Value - level : (least + most) / 2;
    }
}

/// <summary>A solid, or what lies beyond a face of the box. Its function is the depth: the distance, positive inside.</summary>
/// <param name="depth">The depth at a point, with its gradient.</param>
internal sealed class Body(Func<Point3, (double Depth, Point3 Gradient)> depth) : Sheet
{
    /// <summary>The case's solid, or null for a face of the box.</summary>
    public Solid? Solid { get; private init; }

    public static Body Behind(Point3 point, Point3 normal) => new(Flat(point, normal));

    public static Body Of(Solid solid, Domain domain)
    {
        if (solid is BallSolid ball)
        {
            Point3 centre = Solid.InSpace(ball.Center);
            return new Body(at => (ball.Radius - (at - centre).Length, (centre - at).Unit())) { Solid = solid };
        }

        if (solid is TubeSolid tube)
        {
            Point axis = tube.Axis(domain);
            Point3 Radial(Point3 at) => new(at.X - axis.X, at.Y - axis.Y, 0);
            return new Body(at => (Radial(at).Length - tube.Radius, Radial(at).Unit())) { Solid = solid };
        }

        var plane = (PlaneSolid)solid;
        return new Body(Flat(Solid.InSpace(plane.Point), Solid.InSpace(plane.Normal).Unit())) { Solid = solid };
    }

    public override (double Value, Point3 Gradient) At(Point3 point) => depth(point);

    /// <summary>The nearest point of its surface.</summary>
    public Point3 Project(Point3 point)
    {
        var (value, gradient) = depth(point);
        return point - (value * gradient);
    }

    private static Func<Point3, (double, Point3)> Flat(Point3 point, Point3 normal) =>
        at => (normal.Dot(point - at), -1 * normal);
}
