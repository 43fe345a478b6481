using MathNet.Numerics.LinearAlgebra;
using WettingReference.Method.Equilibrium;
using WettingReference.Method.Running;
using WettingReference.Shapes;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>The <see cref="FreeSlides"/> among solids in 3D: a slide along a plane or a tube, or a turn round a sphere.</summary>
/// <remarks>
/// A rigid motion has six numbers. It is free if it carries each contact line along its solid, does no work against
/// gravity, and crosses no pattern. Each of those is a linear condition, so the free motions are a null space.
/// Advancing and receding angles bar none: a line that has come loose all round may creep within its anchors' slack.
/// </remarks>
internal static class SpaceSlides
{
    // The conditions come from the solids' formulas, so a free motion meets them to rounding.
    private const double Rounding = 1e-12;

    // A motion that moves the interface by less than this share of its own speed only turns a round drop in itself.
    private const double LeastShare = 0.05;

    public static List<double[]> Of(SpaceInterface shape, Case problem)
    {
        var modes = new List<double[]>();
        if (shape.IsEmpty)
        {
            return modes;
        }

        // The motion (v, ω) has the velocity v + ω × r at r, which is measured from the middle in units of the size.
        Interval[] box = Interval.Box(shape.Mesh.Vertices);
        var middle = new Point3(box[0].Middle, box[1].Middle, box[2].Middle);
        double size = box.Max(side => side.Length) / 2;
        double[] Component(Point3 place, Point3 along)
        {
            Point3 moment = 1 / size * (place - middle).Cross(along);
            return [along.X, along.Y, along.Z, moment.X, moment.Y, moment.Z];
        }

        var gram = new double[6, 6];
        foreach (var (place, direction) in Barred(shape, problem))
        {
            double[] row = Component(place, direction);
            for (int entry = 0; entry < 36; entry++)
            {
                gram[entry / 6, entry % 6] += row[entry / 6] * row[entry % 6];
            }
        }

        var matrix = Matrix<double>.Build.DenseOfArray(gram);
        var eigen = matrix.Evd(Symmetricity.Symmetric);
        var vertices = shape.Patches.Vertices[..shape.Crossings.Length];
        for (int k = 0; k < 6; k++)
        {
            if (eigen.EigenValues[k].Real <= Rounding * matrix.Trace())
            {
                double[] motion = eigen.EigenVectors.Column(k).ToArray();
                modes.Add([.. vertices.Select(at => ShapeChange.Dot(motion, Component(at.Place, at.Normal)))]);
            }
        }

        return Independent(modes, shape.Shares);
    }

    /// <summary>The largest distance from one state at rest to another, apart from the free slide that fits it best.</summary>
    /// <remarks>A slide is taken as linear, so it is set aside only as far as it is short beside the drop.</remarks>
    public static double Distance(Result one, Result other)
    {
        // The modes are given at the crossings, which are the first vertices.
        var shape = (SpaceInterface)one.Interface;
        double[] gaps = [.. shape.Mesh.Vertices.Take(shape.Crossings.Length).Select(other.Field.ValueAt)];
        foreach (double[] mode in Of(shape, one.Case))
        {
            VectorLoops.AddScaled(gaps, -ShapeChange.Dot(gaps, mode) / ShapeChange.Dot(mode, mode), mode);
        }

        return gaps.Max(Math.Abs);
    }

    // The points and the directions in which a free motion has no velocity.
    private static IEnumerable<(Point3 Place, Point3 Direction)> Barred(SpaceInterface shape, Case problem)
    {
        Wall wall = problem.Wall;
        foreach (Rim rim in shape.Rims)
        {
            yield return (rim.Place, shape.Solid.Bodies[rim.Body].NormalAt(rim.Place));
            if (rim.Body == SpaceSolid.Floor && !wall.IsUniform)
            {
                yield return (rim.Place, Point3.Along(0));
            }

            if (rim.Body == SpaceSolid.Floor && wall.VariesInY)
            {
                yield return (rim.Place, Point3.Along(1));
            }
        }

        if (problem.Liquid.Gravity != 0)
        {
            foreach (Point3 vertex in shape.Mesh.Vertices)
            {
                yield return (vertex, new Point3(problem.Liquid.Up.X, 0, problem.Liquid.Up.Y));
            }
        }
    }

    // Gram and Schmidt's method, with the largest mode first. Each is scaled as a slide of unit speed is.
    private static List<double[]> Independent(List<double[]> modes, double[] shares)
    {
        var kept = new List<double[]>();
        while (modes.MaxBy(mode => ShapeChange.Dot(mode, mode)) is double[] mode)
        {
            modes.Remove(mode);
            double square = ShapeChange.Dot(mode, mode);
            if (square < LeastShare * LeastShare * mode.Length)
            {
                break;
            }

            modes.ForEach(other => VectorLoops.AddScaled(other, -ShapeChange.Dot(other, mode) / square, mode));

            // One meniscus in a tube moves along the wall too, but takes liquid with it.
            double gross = ShapeChange.Dot(Array.ConvertAll(mode, Math.Abs), shares);
            if (Math.Abs(ShapeChange.Dot(mode, shares)) < 0.1 * gross)
            {
                double largest = mode.Max(Math.Abs);
                kept.Add(Array.ConvertAll(mode, value => value / largest));
            }
        }

        return kept;
    }
}
