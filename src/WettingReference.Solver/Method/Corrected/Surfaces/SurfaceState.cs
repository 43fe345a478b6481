using WettingReference.Method.Distance;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>The corrected scheme in 3D.</summary>
/// <remarks>
/// Only the flat wall has advancing and receding angles. Its anchors are the line on which the contact line last stuck,
/// kept as a signed distance on the wall's nodes, positive inside. Where the line is pinned they are never written to.
/// </remarks>
internal sealed class SurfaceState(Case problem, Stages stages, SurfaceSolids solids, double volume)
    : CorrectedState(problem, stages, solids, volume)
{
    // The cubic that reads the anchors at a sample takes in the nodes within this many cells.
    private const double StencilInCells = 3;

    private readonly CutSurfaceRedistancer redistancer = new(solids);

    private CutSurface Surface => (CutSurface)Cut;

    public override void LimitToTheLandings(Field field)
    {
        ContactVertex[] samples = Surface.Strip.Samples;
        Span<double> values = field.Values;
        for (int node = 0; node < values.Length && samples.Length > 0; node++)
        {
            if (redistancer.NearestSample[node] is int index and >= 0)
            {
                values[node] = samples[index].Limit(values[node], Grid.PlaceOf(node), samples[index].Landing);
            }
        }
    }

    protected override void MeasureToTheCut() => redistancer.MeasureTo(Surface, Diffused, Distance);

    protected override void Extend(double[] u, double[] turns, Field field)
    {
        Point3[] gradients = Surface.Heat.Gradients(u);
        Span<double> values = field.Values;
        for (int node = 0; node < values.Length; node++)
        {
            var (vertex, offset) = redistancer.Feet[node];
            values[node] += u[vertex] + gradients[vertex].Dot(offset);
        }
    }

    protected override double[] AnchorsOnTheLine() => DistanceOnTheWall(Diffused);

    // A distance falls by 1 for each unit of the move, so adding it to the move is Newton's method for its zero.
    protected override double[] MovesToTheAnchors(double[] anchors)
    {
        var distance = new Field(Grid.Slice, anchors);
        double MoveOf(ContactSample sample)
        {
            double move = distance.Interpolate(sample.Place.InPlane);
            return move + distance.Interpolate((sample.Place + (move * sample.Outward)).InPlane);
        }

        return [.. Cut.ContactSamples.Select(sample => sample.Surface == SolidGeometry.FlatWall ? MoveOf(sample) : 0)];
    }

    // The anchors are measured anew from the moved line, so that no error gathers in them. Only beside a sample that has
    // landed on its anchor do they stay as they are.
    protected override double[] AnchorsAtTheLandings(double[] anchors, double[] moves, Field moved)
    {
        double[] dragged = DistanceOnTheWall(moved);
        for (int node = 0; node < dragged.Length; node++)
        {
            int index = redistancer.NearestSample[node];
            bool isBesideTheLine = index >= 0 && Math.Abs(dragged[node]) < StencilInCells * Grid.Spacing;
            if (isBesideTheLine && Cut.ContactSamples[index].Landing == moves[index])
            {
                dragged[node] = anchors[node];
            }
        }

        return dragged;
    }

    private double[] DistanceOnTheWall(Field field)
    {
        var distance = new Field(Grid.Slice);
        new PlaneRedistancer(Grid.Slice, threads: 1).Apply(field.Slice(0), distance);
        return distance.ToArray();
    }
}
