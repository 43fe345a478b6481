namespace WettingReference;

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

    // Simpson's rule on each chord, and the arc's bulge at the angle in its middle.
    private static double Around(Curve line, CosineTable table)
    {
        double sum = 0;
        for (int k = 0; k < line.Arcs.Length; k++)
        {
            Arc arc = line.Arcs[k];
            Point a = line.Vertices[k];
            Point b = line.Vertices[k + 1];
            Point middle = 0.5 * (a + b);
            double mean = (table.IntegralAlongX(a) + (4 * table.IntegralAlongX(middle)) + table.IntegralAlongX(b)) / 6;
            sum += (mean * (b.Y - a.Y)) + (arc.Bulge * table.CosineAt(arc.Middle));
        }

        return sum;
    }
}
