using WettingReference.Shapes.Plane;
using WettingReference.Shapes.Surface;

namespace WettingReference.Problem;

/// <summary>The integral of cos θ_Y over the wetted wall: the energy that is gained by wetting it.</summary>
internal static class WettedCosine
{
    public static double Integral(Interface shape, CosineTable table)
    {
        if (shape is SurfaceInterface surface)
        {
            return InsideContactLines(surface, table);
        }

        double sum = 0;
        foreach (Interval stretch in ((PlaneInterface)shape).Wetted)
        {
            sum += table.Wall.CosineIntegral(stretch, shape.Grid);
        }

        return sum;
    }

    private static double InsideContactLines(SurfaceInterface surface, CosineTable table)
    {
        if (table.Wall.IsUniform)
        {
            return table.Wall.CosineAt(0) * surface.WettedArea;
        }

        double sum = 0;
        foreach (Curve line in surface.Wetted.Curves)
        {
            foreach (var (k, arc) in line.Arcs.Index())
            {
                sum += table.IntegralBeside(line.Vertices[k], line.Vertices[k + 1], arc.Middle, arc.Bulge);
            }
        }

        return sum;
    }
}
