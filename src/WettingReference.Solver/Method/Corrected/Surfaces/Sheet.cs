using WettingReference.Problem.Solids;
using WettingReference.Shapes;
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
internal sealed class FieldSheet(ILevelSet levelSet, double level) : Sheet
{
    // On a resolved contour, trilinear interpolation errs by far less than this many cells.
    private const double NearInCells = 0.25;

    private readonly double perLength = 1 / levelSet.Grid.Spacing;

    public ILevelSet LevelSet => levelSet;

    public override (double Value, Point3 Gradient) At(Point3 point)
    {
        var jet = Jet.Best(levelSet, perLength * point);
        return (jet.Value - level, perLength * jet.Gradient);
    }

    /// <summary>The value, which is only rough where the contour is not near. It costs far less there. It is null outside a band.</summary>
    public double? QuickValue(Point3 point)
    {
        Grid grid = levelSet.Grid;
        Point3 at = perLength * point;
        int i = Math.Clamp((int)at.X, 0, grid.CellsX - 1);
        int j = Math.Clamp((int)at.Y, 0, grid.CellsY - 1);
        int k = Math.Clamp((int)at.Z, 0, grid.CellsZ - 1);
        double AlongX(int row, int layer) => double.Lerp(levelSet.At(i, row, layer), levelSet.At(i + 1, row, layer), at.X - i);
        double AlongY(int layer) => double.Lerp(AlongX(j, layer), AlongX(j + 1, layer), at.Y - j);
        double trilinear = double.Lerp(AlongY(k), AlongY(k + 1), at.Z - k) - level;
        if (!double.IsFinite(trilinear))
        {
            return null;
        }

        return Math.Abs(trilinear) < NearInCells * grid.Spacing ? Jet.Cubic(levelSet, at).Value - level : trilinear;
    }
}

/// <summary>A solid, or what lies beyond a face of the box. Its function is the depth: the distance, positive inside.</summary>
/// <param name="solid">The depth at a point with its gradient, and a box round it.</param>
/// <param name="surface">Its number as a <see cref="ContactSample.Surface"/>.</param>
internal sealed class Body(SmoothSolid solid, int surface) : Sheet
{
    public int Surface => surface;

    public Point3 Min => solid.Min;

    public Point3 Max => solid.Max;

    public Point3? LostToRounding => solid.LostToRounding;

    public static Body Behind(Point3 point, Point3 normal, int surface)
    {
        var everywhere = new Point3(double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity);
        return new(new SmoothSolid(at => (normal.Dot(point - at), -1 * normal), -1 * everywhere, everywhere), surface);
    }

    public override (double Value, Point3 Gradient) At(Point3 point) => solid.At(point);

    /// <summary>The nearest point of its surface.</summary>
    public Point3 Project(Point3 point)
    {
        var (value, gradient) = solid.At(point);
        return point - (value * gradient);
    }

    /// <summary>The distance to its box, which is no more than that to the body.</summary>
    public double GapToItsBox(Point3 point)
    {
        double Gap(int axis) => Math.Max(0, Math.Max(Min[axis] - point[axis], point[axis] - Max[axis]));
        return new Point3(Gap(0), Gap(1), Gap(2)).Length;
    }
}
