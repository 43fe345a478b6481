using WettingReference.Method.Distance;
using WettingReference.Method.Paper.Diffusion;
using WettingReference.Shapes.Surface;

namespace WettingReference.Method.Flat;

/// <summary>The right-hand side of <see cref="CorrectedHeatStep"/>, step 1, for a 3D interface.</summary>
/// <remarks>
/// Step 2 has recorded the curvature and the height of each node's nearest point, its foot. The wall's flux and the
/// wedge's speed are found along the contact lines, and a node reads them where its column is nearest to one.
/// </remarks>
internal sealed class CorrectedSurfaceStep(Case problem, Grid grid, double dt, SurfaceRedistancer redistancer)
    : CorrectedHeatStep(problem, grid, dt)
{
    // Differences from one vertex to the next are the stencils' noise, and far from the line they would fan out.
    private const double SmoothingInCells = 2;

    protected override SurfaceInterface Shape => redistancer.Interface!;

    protected override ImplicitDiffusion.Source Sources(Field distance)
    {
        Field curvatures = redistancer.Curvatures!;
        Field heights = redistancer.FootHeights!;
        double gravity = Problem.Liquid.Gravity;
        double[] pressures = Array.ConvertAll(Shape.Crossings, at =>
            at.Sample(curvatures.Values) + (gravity * Math.Max(0, at.Sample(heights.Values)))
        );
        double lambda = MeanPressure(pressures);

        var (fluxes, wedgeSpeeds) = AlongContactLines(lambda, pressures);
        bool wet = redistancer.ContactCurves.Count > 0;

        // The solver calls this for each layer k of the grid.
        return (k, layer) =>
        {
            Span<double> curvature = curvatures.Layer(k);
            Span<double> height = heights.Layer(k);
            Span<double> d = distance.Layer(k);
            var feet = redistancer.ContactFeet.Values;
            for (int node = 0; node < layer.Length; node++)
            {
                // A foot under the wall marks the wedge, whose speed takes over within one cell.
                double speed = lambda - curvature[node] - (gravity * Math.Max(0, height[node]));
                if (height[node] < 0 && wet)
                {
                    speed += Math.Min(1, -height[node] / Grid.Spacing) * (wedgeSpeeds.At(feet[node]) - speed);
                }

                layer[node] = Source(speed, curvature[node], d[node]);
            }

            if (k == 0)
            {
                for (int node = 0; node < layer.Length; node++)
                {
                    layer[node] += WallSource(wet ? fluxes.At(feet[node]) : 0, distance, node, curvature[node]);
                }
            }
        };
    }

    private (FootTable Fluxes, FootTable WedgeSpeeds) AlongContactLines(double lambda, double[] pressures)
    {
        FootTable fluxes = new();
        FootTable wedgeSpeeds = new();
        foreach (var (line, meridians) in redistancer.ContactCurves.Zip(Shape.Meridians))
        {
            double[] flux = new double[meridians.Length];
            double[] speed = new double[meridians.Length];
            for (int k = 0; k < meridians.Length; k++)
            {
                flux[k] = Law.Flux(
                    line.Vertices[k],
                    outward: -1 * line.TangentAt(k).Left,
                    line.Curvatures[k],
                    meridians[k].Angle
                );
                speed[k] =
                    lambda - PressureNear(line.Vertices[k], pressures) + Law.WedgeSpeed(meridians[k].Angle, flux[k]);
            }

            fluxes.Add(line.Smoothed(flux, reach: SmoothingInCells * Grid.Spacing));
            wedgeSpeeds.Add(line.Smoothed(speed, reach: SmoothingInCells * Grid.Spacing));
        }

        return (fluxes, wedgeSpeeds);
    }

    // The mean over the surface, weighted by exp(−s/√δt) at a distance s from a point of the contact line.
    private double PressureNear(Point contact, double[] pressures)
    {
        var vertices = Shape.Mesh.Vertices;
        var shares = Shape.Shares;
        double range = Math.Max(Math.Sqrt(Dt), Grid.Spacing / 4);
        double sum = 0;
        double total = 0;
        for (int vertex = 0; vertex < pressures.Length; vertex++)
        {
            // (1 − s/6)⁵ stands in for exp(−s): it has the same integral, costs less, and ends.
            double s = (vertices[vertex] - new Point3(contact.X, contact.Y, 0)).Length;
            double fade = Math.Max(0, 1 - (s / (6 * range)));
            double weight = shares[vertex] * fade * fade * fade * fade * fade;
            sum += weight * pressures[vertex];
            total += weight;
        }

        return total > 0 ? sum / total : 0;
    }
}
