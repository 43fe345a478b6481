using WettingReference.Shapes.Plane;
using WettingReference.Shapes.Surface;

namespace WettingReference.Problem;

/// <summary>The integral of cos θ_Y over the wetted wall: the energy that is gained by wetting it.</summary>
internal static class WettedCosine
{
    public static double Integral(Interface shape, Wall wall)
    {
        if (shape is SurfaceInterface surface)
        {
            return InsideContactLines(surface, wall);
        }

        double sum = 0;
        foreach (Interval stretch in ((PlaneInterface)shape).Wetted)
        {
            sum += wall.CosineIntegral(stretch, shape.Grid);
        }

        return sum;
    }

    // Green's theorem: ∫∫ cos θ_Y dx dy = ∮ P dy, where P is the integral of cos θ_Y along x.
    private static double InsideContactLines(SurfaceInterface surface, Wall wall)
    {
        if (wall.IsUniform)
        {
            return wall.CosineAt(0) * surface.WettedArea;
        }

        var table = CosineTable.Of(wall, surface.Grid);
        double sum = 0;
        foreach (Curve line in surface.Wetted.Curves)
        {
            sum += Around(line, table);
        }

        return sum;
    }

    // Gauss's two-point rule on each chord, between the edges that it crosses, where P has a kink or a jump. Each arc's
    // bulge counts with the angle at its centroid, which lies 2/5 of the way from the chord to the arc.
    private static double Around(Curve line, CosineTable table)
    {
        double sum = 0;
        for (int k = 0; k < line.Arcs.Length; k++)
        {
            Point from = line.Vertices[k];
            Point way = line.Vertices[k + 1] - from;
            double start = 0;
            foreach (double end in table.Cuts(from, from + way))
            {
                Point middle = from + ((start + end) / 2 * way);
                Point aside = (end - start) / Math.Sqrt(12) * way;
                double mean = (table.IntegralAlongX(middle - aside) + table.IntegralAlongX(middle + aside)) / 2;
                sum += mean * (end - start) * way.Y;
                start = end;
            }

            Point centroid = (0.6 * (from + (0.5 * way))) + (0.4 * line.Arcs[k].Middle);
            sum += line.Arcs[k].Bulge * table.CosineAt(centroid);
        }

        return sum;
    }
}
