namespace WettingReference;

/// <summary>The corrected scheme's sources for a planar or an axisymmetric interface.</summary>
internal sealed class CorrectedPlaneStep(Case problem, Grid grid, double dt, PlaneRedistancer redistancer)
    : CorrectedHeatStep(problem, grid, dt)
{
    protected override PlaneInterface Shape => redistancer.Interface!;

    protected override ImplicitDiffusion.Source Sources(Field distance)
    {
        var contacts = Shape.Contacts;
        double[] fluxes = [.. contacts.Select(Law.Flux)];
        double lambda = MeanPressure(Shape.AtVertices(Pressure));

        // Each entry holds a normal speed and a curvature.
        var table = new FootTable();
        foreach (var curve in Shape.Curves)
        {
            Point[] own =
            [
                .. curve.Curvatures.Select(
                    (curvature, k) =>
                        new Point(
                            lambda - Pressure(curve, k),
                            Math.CopySign(new Point(curvature, CurvatureRoundTheAxis(curve, k)).Length, curvature)
                        )
                ),
            ];
            table.Add(Wedge(curve, own, atStart: true), own, Wedge(curve, own, atStart: false));
        }

        return (j, row) =>
        {
            Span<double> feet = redistancer.Feet!.Row(j),
                d = distance.Row(j);
            for (int i = 0; i < row.Length; i++)
            {
                var (speed, curvature) = table.At(feet[i]);
                row[i] = Source(speed, curvature, d[i]);
            }

            for (int i = 0, nearest = 0; j == 0 && i < row.Length; i++)
            {
                while (
                    nearest + 1 < fluxes.Length && 2 * i * Grid.Spacing > contacts[nearest].X + contacts[nearest + 1].X
                )
                {
                    nearest++;
                }

                row[i] += WallSource(fluxes.ElementAtOrDefault(nearest), distance, i, table.At(feet[i]).Y);
            }
        };
    }

    private double Pressure(Curve curve, int k) =>
        curve.Curvatures[k] + CurvatureRoundTheAxis(curve, k) + (Problem.Liquid.Gravity * curve.Vertices[k].Y);

    // The second principal curvature is n_r / r. On the axis it tends to the first, which takes over within a quarter
    // of a cell. The two differ by O(r²) there, so this costs O(h²).
    private double CurvatureRoundTheAxis(Curve curve, int k)
    {
        double r = curve.Vertices[k].X,
            core = Grid.Spacing * Grid.Spacing / 16;
        return Grid.Geometry == Geometry.Axisymmetric
            ? ((curve.TangentAt(k).Y * r) + (curve.Curvatures[k] * core)) / ((r * r) + core)
            : 0;
    }

    private Point Wedge(Curve curve, Point[] values, bool atStart)
    {
        if ((atStart ? curve.StartsAt : curve.EndsAt) != Boundary.Wall)
        {
            return values[atStart ? 0 : ^1];
        }

        Point sum = default;
        double total = 0,
            reached = 0,
            range = Math.Sqrt(Dt);
        for (int count = 0; count < curve.Arcs.Length; count++)
        {
            // The integral of exp(−s/√δt) over the arc, by a rule that stays positive for any δt.
            int k = atStart ? count : curve.Arcs.Length - 1 - count;
            double length = curve.Arcs[k].Chord / range,
                weight = Math.Exp(-reached) * Math.Tanh(length / 2) * (1 + Math.Exp(-length));
            (sum, total, reached) = (
                sum + (weight / 2 * (values[k] + values[k + 1])),
                total + weight,
                reached + length
            );
        }

        var contact = atStart ? curve.Contacts.First() : curve.Contacts.Last();
        return (1 / total * sum) + new Point(Law.WedgeSpeed(contact.Angle, Law.Flux(contact)), 0);
    }
}
