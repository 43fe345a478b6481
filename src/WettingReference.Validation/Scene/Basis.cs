using MathNet.Numerics.LinearAlgebra;
using WettingReference.Shapes;

namespace WettingReference.Scene;

/// <summary>Coordinates along two or three directions at right angles, of which the last is the height.</summary>
internal sealed record Basis(Point3 Origin, Point3[] Directions)
{
    /// <summary>The basis with a given unit vector as its height, and its first direction as near to the first axis as may be.</summary>
    public static Basis Upright(Point3 origin, Point3 up, int axes)
    {
        Point3 near = Point3.Along(Math.Abs(up.X) < 0.999 ? 0 : 1);
        Point3 first = (near - (near.Dot(up) * up)).Unit();
        return new Basis(origin, axes == 2 ? [first, up] : [first, up.Cross(first), up]);
    }

    /// <summary>The eigenvectors of Σ (p − p̄)(p − p̄)ᵀ, that of the least eigenvalue first.</summary>
    public static Point3[] PrincipalAxes(Point3[] points, int axes)
    {
        Point3 mean = Statistics.Mean(points);
        var spread = Matrix<double>.Build.Dense(axes, axes, (i, j) =>
            points.Sum(point => (point[i] - mean[i]) * (point[j] - mean[j]))
        );
        IEnumerable<Vector<double>> vectors = spread.Evd(Symmetricity.Symmetric).EigenVectors.EnumerateColumns();
        return [.. vectors.Select(vector => new Point3(vector[0], vector[1], axes == 3 ? vector[2] : 0))];
    }

    public Point3 ToLocal(Point3 point)
    {
        Point3 offset = point - Origin;
        return new Point3(
            offset.Dot(Directions[0]),
            offset.Dot(Directions[1]),
            Directions.Length == 3 ? offset.Dot(Directions[2]) : 0
        );
    }

    public Point3 FromLocal(Point3 local)
    {
        Point3 point = Origin;
        for (int axis = 0; axis < Directions.Length; axis++)
        {
            point += local[axis] * Directions[axis];
        }

        return point;
    }
}
