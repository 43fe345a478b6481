namespace WettingReference;

/// <summary>The corrected scheme's sources for a 3D interface.</summary>
internal sealed class CorrectedSurfaceStep(Case problem, Grid grid, double dt, SurfaceRedistancer redistancer)
    : CorrectedHeatStep(problem, grid, dt)
{
    protected override SurfaceInterface Shape => redistancer.Interface!;

    protected override ImplicitDiffusion.Source Sources(Field distance)
    {
        Field curvatures = redistancer.Curvatures!,
            heights = redistancer.FootHeights!;
        double gravity = Problem.Liquid.Gravity;
        double[] pressures = Array.ConvertAll(Shape.Crossings, at =>
            at.Sample(curvatures.Values) + (gravity * Math.Max(0, at.Sample(heights.Values)))
        );
        double lambda = MeanPressure(pressures);

        var (fluxes, wedgeSpeeds) = AlongContactLines(lambda, pressures);
        bool wet = redistancer.ContactCurves.Count > 0;
        return (k, layer) =>
        {
            Span<double> curvature = curvatures.Layer(k),
                height = heights.Layer(k),
                d = distance.Layer(k);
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
        FootTable fluxes = new(),
            wedgeSpeeds = new();
        foreach (var (line, meridians) in redistancer.ContactCurves.Zip(Shape.Meridians))
        {
            double[] flux = new double[meridians.Length],
                speed = new double[meridians.Length];
            for (int k = 0; k < meridians.Length; k++)
            {
                flux[k] = Law.Flux(line.Vertices[k], outward: -1 * line.TangentAt(k).Left, meridians[k].Angle);
                speed[k] =
                    lambda - PressureNear(line.Vertices[k], pressures) + Law.WedgeSpeed(meridians[k].Angle, flux[k]);
            }

            // Differences from one vertex to the next are the stencils' noise, and far from the line they would fan out.
            fluxes.Add(line.Smoothed(flux, reach: 2 * Grid.Spacing));
            wedgeSpeeds.Add(line.Smoothed(speed, reach: 2 * Grid.Spacing));
        }

        return (fluxes, wedgeSpeeds);
    }

    // The mean over the surface, weighted by exp(−s/√δt) at a distance s from a point of the contact line.
    private double PressureNear(Point contact, double[] pressures)
    {
        var (vertices, shares) = (Shape.Mesh.Vertices, Shape.Shares);
        double range = Math.Max(Math.Sqrt(Dt), Grid.Spacing / 4),
            sum = 0,
            total = 0;
        for (int vertex = 0; vertex < pressures.Length; vertex++)
        {
            // (1 − s/6)⁵ stands in for exp(−s): it has the same integral, costs less, and ends.
            double s = (vertices[vertex] - new Point3(contact.X, contact.Y, 0)).Length,
                fade = Math.Max(0, 1 - (s / (6 * range)));
            double weight = shares[vertex] * fade * fade * fade * fade * fade;
            (sum, total) = (sum + (weight * pressures[vertex]), total + weight);
        }

        return total > 0 ? sum / total : 0;
    }
}
