namespace WettingReference;

/// <summary>The field that a perfect code would write. Contouring it shows how much of an error is the contouring's.</summary>
internal static class PerfectField
{
    /// <summary>A field of the same kind and grid as <paramref name="positive"/>, for a signed distance in cells.</summary>
    public static Field Like(FieldKind kind, Field positive, Func<Point3, double> distance)
    {
        // A profile A tanh(d/w) rises by at most 2A tanh(1/2w) across a cell.
        double amplitude = Interval.Around(positive.ToArray()).Length / 2;
        double steepest =
            kind != FieldKind.PhaseField
                ? 0
                : Interface
                    .At(positive, 0)
                    .Crossings.Max(at => Math.Abs(positive.Values[at.First] - positive.Values[at.Second]));
        double width = 0.5 / Math.Atanh(Math.Min(0.999, steepest / (2 * amplitude)));
        var grid = positive.Grid;
        var perfect = new Field(grid);
        for (int node = 0; node < grid.Nodes;)
        {
            // The distance changes by at most one for each cell, so far from the interface many nodes can be skipped.
            var at = grid.IndicesOf(node);
            double d = distance(at);
            int run = (int)Math.Clamp(Math.Abs(d) - 6, 1, grid.Columns - at.X);
            perfect
                .Values.Slice(node, run)
                .Fill(
                    kind switch
                    {
                        FieldKind.VolumeFraction => Fraction(at, d, distance, grid.Is3D) - 0.5,
                        FieldKind.PhaseField => Math.Tanh(d / width),
                        _ => d,
                    }
                );
            node += run;
        }

        return perfect;
    }

    // The mean over many small cells, each counted by a ramp across its own width.
    private static double Fraction(Point3 center, double centerDistance, Func<Point3, double> distance, bool is3D)
    {
        if (Math.Abs(centerDistance) > 1)
        {
            return centerDistance > 0 ? 1 : 0;
        }

        int parts = is3D ? 5 : 16;
        double Offset(int index) => (((index % parts) + 0.5) / parts) - 0.5;
        return Enumerable
            .Range(0, parts * parts * (is3D ? parts : 1))
            .Select(k => center + new Point3(Offset(k), Offset(k / parts), is3D ? Offset(k / parts / parts) : 0))
            .Average(at => Math.Clamp(0.5 + (parts * distance(at)), 0, 1));
    }
}
