using WettingReference.Method.Distance;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>Step 2 of the corrected scheme in 3D: the distance to the cut surface and its continuation.</summary>
/// <remarks>
/// A node finds its foot by Newton's method on the traced field, from its nearest vertex. Beside a contact line and
/// past it, it measures to the fits of <see cref="ContactStrip"/> instead.
/// </remarks>
internal sealed class CutSurfaceRedistancer(CutSurface shape, Band traced)
    : BandRedistancer(shape.Solid, shape, traced)
{
    // Nodes this near find their own foot: the quintic's 3 cells, and one for the move of a step. The rest of the band
    // lies under the corners of stencils alone, where the weights are tiny, and measures to a vertex's osculating sphere.
    private const double ExactInCells = 4;

    // Step 1 extrapolates its move along a continuation no further than this. Beyond, a sharp turn of the contact angle
    // would swing the continuation out of the solid, as new liquid.
    private const double LongestOffsetInCells = 2;

    // A fit that cannot follow the surface, as at the tip of a finger, must not replace it. So it may leave the nearest
    // vertex's tangent plane by so many cells, and by what a curvature of so much for each cell adds.
    private const double LargestMoveInCells = 0.05;
    private const double SharpestBend = 0.25;

    // A node deeper in a solid than this is the corner of no cell that reaches the fluid.
    private const double DeepestBoundInCells = 2;

    private FieldSheet TracedSheet => field ??= new(Traced, level: 0);

    public override void LimitToTheLandings(Band field)
    {
        ContactVertex[] samples = shape.Strip.Samples;
        Update(field, (foot, value) =>
        {
            if (foot.Sample < 0)
            {
                return value;
            }

            // The interface has come nearer by its own displacement, or by the move of the contact line.
            double displacement = Math.Abs(value - Measured.At(foot.Node.I, foot.Node.J, foot.Node.K));
            return foot.Bound.Limit(value, approach: Math.Max(displacement, -foot.Bound.Phase * samples[foot.Sample].Landing));
        });
    }

    protected override Func<int, NodeMeasure> Prepare()
    {
        // The fits count only for a node whose foot lies in their strip, or past it. By Pythagoras, such a node is hardly
        // further from the line than from its nearest vertex. Any other belongs to another part of the interface.
        double reach = double.Hypot(Width, ContactStrip.WidthInCells);
        var samples = new NearestPoints(Traced.Layout, shape.Strip.Samples.Select(sample => sample.Place), reach);
        Foot[] vertexFeet = shape.Feet;
        return block =>
        {
            int[] nearest = samples.In(block);
            return (node, vertex, old, out foot) =>
                Measure(node, vertex, vertexFeet[vertex], nearest[BlockGrid.SlotOf(node.I, node.J, node.K)], old, out foot);
        };
    }

    protected override (double[] Values, Point3[] Gradients) AtTheSites(double[] u, double[] turns) =>
        (u, Array.ConvertAll(shape.Heat.Gradients(u), slope => Math.Min(1, ContactLaw.LargestTurn / slope.Length) * slope));

    // A node measures to the osculating sphere beside its nearest seed, as in the paper's scheme. In a solid it takes
    // the sign of its nearest fluid node, so that a continuation cannot come out behind the solid as new liquid.
    protected override void MeasureOutsideTheBand(Field field)
    {
        Grid grid = field.Grid;
        var workers = new Workers(grid, shape.Solid.Workers.Count);
        var nearest = new int[grid.Nodes];
        var spreader = new NearestSeeds(grid, workers);
        List<Node> besideTheSolids = [.. shape.Solid.FluidNodesBesideTheSolids()];
        Array.Fill(nearest, -1);
        foreach (var (index, node) in besideTheSolids.Index())
        {
            nearest[grid.IndexOf(node)] = index;
        }

        spreader.Spread([.. besideTheSolids.Select(node => node.InCells)], nearest);
        for (int node = 0; node < grid.Nodes && besideTheSolids.Count > 0; node++)
        {
            if (double.IsInfinity(field.Values[node]) && !shape.Solid.IsFluid(grid.NodeAt(node)))
            {
                field.Values[node] = Band.Outside(field.Values[grid.IndexOf(besideTheSolids[nearest[node]])]);
            }
        }

        var seeds = new Seeds(Traced, shape.Crossings, shape.Mesh, v => shape.Patches.Vertices[v].Normal, workers, nearest);
        spreader.Spread(seeds.Nodes, nearest);
        workers.For(grid.Nodes, (_, from, to) =>
        {
            Span<double> values = field.Values;
            for (int node = from; node < to; node++)
            {
                if (double.IsInfinity(values[node]))
                {
                    double cells = seeds.Feet[nearest[node]].DistanceFrom(grid.IndicesOf(node));
                    values[node] = Math.CopySign(Spacing * cells, values[node]);
                }
            }
        });
    }

    private double Measure(Node node, int vertex, Foot nearest, int sample, double old, out NodeFoot foot)
    {
        double h = Spacing;
        Point3 at = node.InCells;
        Point3 place = h * at;
        Point3 vertexPlace = h * nearest.Position;
        ContactVertex? contact = sample < 0 ? null : shape.Strip.Samples[sample];
        Point3 away = at - nearest.Position;
        double reach = h * Math.Sqrt(away.Dot(away) + (ContactStrip.WidthInCells * ContactStrip.WidthInCells));
        if (contact is not null && !((place - contact.Place).Length < reach))
        {
            (contact, sample) = (null, -1);
        }

        // The nearest vertex misses the nearest point sideways, by about half the diagonal of a cell's face.
        double leastDistance = h * Math.Sqrt(Math.Max(0, away.Dot(away) - 0.5));
        PhaseBound bound = contact is null ? default : BoundAt(place, leastDistance, old);
        var (share, toTheFits) = shape.Strip.Blend(sample, place, (own, point) => own.DistanceTo(point));
        double offTangent = away.Dot(nearest.Inward);
        double leeway = LargestMoveInCells + (SharpestBend / 2 * (away.Dot(away) - (offTangent * offTangent)));
        toTheFits = Math.Clamp(toTheFits, h * (offTangent - leeway), h * (offTangent + leeway));
        if (share == 1)
        {
            Point3 offset = place - vertexPlace - (toTheFits * contact!.Fit.InwardAt(place));
            foot = new NodeFoot(vertex, Math.Min(1, LongestOffsetInCells * h / offset.Length) * offset, sample) { Bound = bound };
            return bound.Limit(toTheFits);
        }

        double cells = nearest.SignedDistanceFrom(at);
        Point3 onTheSurface = at - (offTangent * nearest.Inward);
        if (Math.Abs(cells) < ExactInCells && Foot.FromOneJet(Traced, at, nearest) is Foot own)
        {
            onTheSurface = own.Position;
            cells = Math.CopySign((at - own.Position).Length, own.Inward.Dot(at - own.Position));
        }
        else
        {
            cells = Math.CopySign(nearest.DistanceFrom(at), cells);
        }

        foot = new NodeFoot(vertex, (h * onTheSurface) - vertexPlace, sample) { Bound = bound };
        double distance = double.Lerp(Signed(place, h * onTheSurface, h * cells, old), toTheFits, share);
        return bound.Limit(distance);
    }

    // In the fluid the traced field has the true phase. A node in a solid takes that of the surface above it.
    private PhaseBound BoundAt(Point3 place, double distance, double old)
    {
        var (depth, gradient) = shape.Solid.NearestBody(place).At(place);
        if (depth > DeepestBoundInCells * Spacing)
        {
            return default;
        }

        double phase = depth > 0 ? shape.Solid.Tiles.OnTheSurface(TracedSheet, place - (depth * gradient), -1 * gradient) : old;
        return new PhaseBound(phase > 0 ? 1 : -1, distance, depth);
    }
}
