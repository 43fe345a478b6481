using WettingReference.Problem;

namespace WettingReference.Method.Equilibrium;

/// <summary>The force with which the wall's pattern pulls the liquid along it: F = ∮ cos θ_Y n ds over the contact line.</summary>
/// <remarks>
/// Nothing else acts along the wall, so F vanishes at any true rest. It comes from the pattern itself, and has none of
/// the grid's error. So it shows a pull that is too weak to move the drop over the grid, and a balance on a crest
/// that is too flat to tip it. On an edge F jumps, so it is taken with the liquid shifted a little to either side.
/// </remarks>
internal static class WallPull
{
    // In 3D the sum over the contact line cancels only to this share of its terms. A true gradient hardly cancels at all.
    private const double QuadratureShare = 0.01;

    // A difference of cosines that is mere rounding.
    private const double Rounding = 1e-13;

    /// <summary>The axes along which the liquid could slide: x, and in 3D y.</summary>
    public static IEnumerable<int> Axes(Case problem)
    {
        if (problem.Domain.Geometry != Geometry.Axisymmetric && !problem.Domain.Mirror)
        {
            yield return 0;
        }

        if (problem.Domain.Geometry == Geometry.ThreeD)
        {
            yield return 1;
        }
    }

    /// <summary>The sign of F along an axis, if the liquid were shifted along it by this much.</summary>
    public static int Sign(Interface shape, Wall wall, int axis, double shift)
    {
        List<(double Cosine, double Normal)> terms = Terms(shape, wall, axis, shift);
        if (terms.Count == 0)
        {
            return 0;
        }

        // The normals add up to zero, so any constant may be taken from the cosines.
        double mean = terms.Average(term => term.Cosine);
        double force = 0;
        double doubt = 0;
        foreach (var (cosine, normal) in terms)
        {
            force += (cosine - mean) * normal;
            doubt += ((QuadratureShare * Math.Abs(cosine - mean)) + Rounding) * Math.Abs(normal);
        }

        return Math.Abs(force) > doubt ? Math.Sign(force) : 0;
    }

    /// <summary>Whether a shift of the liquid to either side leaves Young's angle as it is all along the contact line.</summary>
    public static bool IsLevel(Interface shape, Wall wall, int axis, double shift)
    {
        var behind = Terms(shape, wall, axis, -shift);
        var ahead = Terms(shape, wall, axis, shift);
        bool isUnchanged = behind.Zip(ahead).All(pair => Math.Abs(pair.First.Cosine - pair.Second.Cosine) < Rounding);
        return isUnchanged && Sign(shape, wall, axis, shift: 0) == 0;
    }

    /// <summary>The way, such as "+x", in which the wall pulls the liquid wherever it lies within a reach; or null.</summary>
    public static string? Direction(Interface shape, Case problem, double reach)
    {
        foreach (int axis in Axes(problem))
        {
            int[] signs = [.. Enumerable.Range(-4, 9).Select(k => Sign(shape, problem.Wall, axis, k * reach / 4))];
            if (signs[0] != 0 && signs.All(sign => sign == signs[0]))
            {
                return NameOf(axis, signs[0]);
            }
        }

        return null;
    }

    public static string NameOf(int axis, int sign) => (sign > 0 ? "+" : "−") + "xy"[axis];

    // For each contact point, or each chord of a contact line: cos θ_Y there, and the outward normal's part along the axis.
    private static List<(double Cosine, double Normal)> Terms(Interface shape, Wall wall, int axis, double shift)
    {
        var terms = new List<(double, double)>();
        foreach (Contact contact in shape.Contacts)
        {
            terms.Add((wall.CosineAt(Math.Clamp(contact.X + shift, 0, shape.Grid.Width)), contact.Outward));
        }

        // A drop that has run into a side of the domain has its missing contact point there.
        if (terms.Count == 1 && shape.Footprint is [Interval wet])
        {
            double outward = -terms[0].Item2;
            terms.Add((wall.CosineAt(outward > 0 ? wet.Max : wet.Min), outward));
        }

        Point along = axis == 0 ? new Point(1, 0) : new Point(0, 1);
        foreach (ContactLine line in shape.ContactLines)
        {
            var table = CosineTable.Of(wall, shape.Grid);
            for (int k = 1; k < line.Points.Count; k++)
            {
                Point from = line.Points[k - 1] + (shift * along);
                Point to = line.Points[k] + (shift * along);
                terms.Add((table.MeanAlong(from, to), along.Cross(to - from)));
            }
        }

        return terms;
    }
}
