using WettingReference.Method.Distance;
using WettingReference.Method.Paper.Diffusion;
using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Flat;

/// <summary>The right-hand side of <see cref="CorrectedHeatStep"/>, step 1, for a planar or an axisymmetric interface.</summary>
/// <remarks>
/// The speed and the curvature are found at each vertex of the interface. Each node then reads those of its nearest
/// point, its foot, which step 2 has recorded.
/// </remarks>
internal sealed class CorrectedPlaneStep(Case problem, Grid grid, double dt, PlaneRedistancer redistancer)
    : CorrectedHeatStep(problem, grid, dt)
{
    protected override PlaneInterface Shape => redistancer.Interface!;

    protected override ImplicitDiffusion.Source Sources(Field distance)
    {
        double lambda = MeanPressure(Shape.AtVertices((curve, k) => curve.Pressures[k]));
        FootTable speeds = new();
        FootTable curvatures = new();
        foreach (var curve in Shape.Curves)
        {
            // The normal speed is λ − κ − gravity · y.
            var speed = new double[curve.Vertices.Length];
            var bend = new double[curve.Vertices.Length];
            for (int k = 0; k < speed.Length; k++)
            {
                speed[k] = lambda - curve.Pressures[k];
                bend[k] = Bend(curve, k);
            }

            speeds.Add(WedgeSpeed(curve, speed, atStart: true), speed, WedgeSpeed(curve, speed, atStart: false));
            curvatures.Add(MeanNearEnd(curve, bend, atStart: true), bend, MeanNearEnd(curve, bend, atStart: false));
        }

        double[] fluxes = [.. Shape.Contacts.Select(Law.Flux)];

        // The solver calls this for each row j of the grid.
        return (j, row) =>
        {
            Span<double> feet = redistancer.Feet!.Row(j);
            Span<double> d = distance.Row(j);
            for (int i = 0; i < row.Length; i++)
            {
                row[i] = Source(speeds.At(feet[i]), curvatures.At(feet[i]), d[i]);
            }

            if (j == 0)
            {
                AddWallSources(row, distance, fluxes, curvatures);
            }
        };
    }

    // Each wall node takes the flux of its nearest contact point.
    private void AddWallSources(Span<double> row, Field distance, double[] fluxes, FootTable curvatures)
    {
        var contacts = Shape.Contacts;
        for (int i = 0, nearest = 0; i < row.Length; i++)
        {
            while (nearest + 1 < fluxes.Length && 2 * i * Grid.Spacing > contacts[nearest].X + contacts[nearest + 1].X)
            {
                nearest++;
            }

            // A drop in the air has no contact point.
            double flux = fluxes.Length > 0 ? fluxes[nearest] : 0;
            double curvature = curvatures.At(redistancer.Feet![0, i]);
            row[i] += WallSource(flux, distance, i, curvature);
        }
    }

    // How fast the normals fan out: √(κ₁² + κ₂²), with the sign of κ₁. On a neck κ₁ + κ₂ can vanish, and this does not.
    private static double Bend(Curve curve, int k)
    {
        double inPlane = curve.Curvatures[k];
        double round = curve.Load?.CurvatureRoundTheAxis(curve.Vertices[k], curve.TangentAt(k), inPlane) ?? 0;
        return Math.CopySign(new Point(inPlane, round).Length, inPlane);
    }

    private static bool EndsOnWall(Curve curve, bool atStart) =>
        (atStart ? curve.StartsAt : curve.EndsAt) == Boundary.Wall;

    private double WedgeSpeed(Curve curve, double[] speeds, bool atStart)
    {
        double mean = MeanNearEnd(curve, speeds, atStart);
        if (!EndsOnWall(curve, atStart))
        {
            return mean;
        }

        var contact = atStart ? curve.Contacts.First() : curve.Contacts.Last();
        return mean + Law.WedgeSpeed(contact.Angle, Law.Flux(contact));
    }

    // The mean weighted by exp(−s/√δt), at a distance s from a contact point. Any other end keeps its own value.
    private double MeanNearEnd(Curve curve, double[] values, bool atStart)
    {
        if (!EndsOnWall(curve, atStart))
        {
            return values[atStart ? 0 : ^1];
        }

        double sum = 0;
        double total = 0;
        double reached = 0;
        double range = Math.Sqrt(Dt);
        for (int count = 0; count < curve.Arcs.Length; count++)
        {
            // Over an arc of length l √δt the integral is exp(−s) (1 − exp(−l)), written so that a tiny l does not cancel.
            int k = atStart ? count : curve.Arcs.Length - 1 - count;
            double length = curve.Arcs[k].Chord / range;
            double weight = Math.Exp(-reached) * Math.Tanh(length / 2) * (1 + Math.Exp(-length));
            sum += weight * (values[k] + values[k + 1]) / 2;
            total += weight;
            reached += length;
        }

        return sum / total;
    }
}
