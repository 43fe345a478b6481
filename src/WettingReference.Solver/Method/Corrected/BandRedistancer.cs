using WettingReference.Method.Corrected.Surfaces;
using WettingReference.Method.Distance;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;

namespace WettingReference.Method.Corrected;

/// <summary>Step 2 of the corrected scheme: the signed distance to a cut interface, on a narrow band round it.</summary>
/// <remarks>
/// A node of the band finds its nearest vertex, and from there its foot: its nearest point of the interface, or past a
/// contact line of the interface's continuation. The band so records where the field is valid, and the tracer keeps to it.
/// Step 1 then gives each node the displacement of its foot (the closest point extension).
/// </remarks>
/// <param name="solids">The wall and the solids.</param>
/// <param name="cut">The interface.</param>
/// <param name="traced">The field in which it was traced.</param>
internal abstract class BandRedistancer(SolidGeometry solids, ICutInterface cut, Band traced)
{
    // The interface came from the old field's own zero set, so within this many cells of it the old sign is exact.
    private const double ExactSignInCells = 0.25;

    // The way from a node to its foot is tried for a solid at this many places in each cell.
    private const double ProbesInACell = 2;

    private List<int> blocks = [];

    // For each of those blocks, the feet of its valid nodes.
    private List<NodeFoot>[] feet = [];

    /// <summary>The half-width in cells of the band that was last measured.</summary>
    public double Width { get; private set; }

    /// <summary>That band.</summary>
    public Band Measured { get; private set; } = null!;

    protected Band Traced => traced;

    protected double Spacing { get; } = solids.Grid.Spacing;

    /// <summary>The signed distance at the nodes that are within so many cells of a vertex.</summary>
    /// <exception cref="InputException">The band is past the limit on nodes.</exception>
    public Band Measure(double widthInCells)
    {
        Width = widthInCells;
        var vertices = new NearestPoints(traced.Layout, cut.Places, Width);
        Band.RequireRoom(traced.Layout, vertices.Blocks.Count());
        blocks = [.. vertices.Blocks.Union(traced.Stored)];
        Func<int, NodeMeasure> measureIn = Prepare();
        feet = new List<NodeFoot>[blocks.Count];
        var values = new double[blocks.Count][];
        solids.Workers.ForNodes(blocks.Count, traced.Layout.SlotsInABlock, index =>
        {
            int[] nearest = vertices.In(blocks[index]);
            NodeMeasure measure = measureIn(blocks[index]);
            List<NodeFoot> own = feet[index] = new(nearest.Length - nearest.AsSpan().Count(-1));
            double[] block = [.. traced.Values(blocks[index])[..nearest.Length]];
            foreach (var (slot, node) in traced.Layout.NodesOf(blocks[index]))
            {
                double old = block[slot];
                if (nearest[slot] >= 0 && measure(node, nearest[slot], old, out NodeFoot foot) is var distance and not double.NaN)
                {
                    block[slot] = distance;
                    own.Add(foot with { Node = node });
                }
                else if (!double.IsInfinity(old))
                {
                    block[slot] = Band.Outside(PhaseOnLeaving(node, old));
                }
            }

            values[index] = own.Count > 0 ? block : Band.Shared(traced.Layout, blocks[index], block);
        });
        return Measured = traced.With(blocks, values);
    }

    /// <summary>Adds to each node of a copy of the latest band the displacement of its foot.</summary>
    /// <param name="u">The displacement at each vertex.</param>
    /// <param name="turns">The slope of u at each sample of the contact lines.</param>
    /// <param name="field">The copy.</param>
    public void Extend(double[] u, double[] turns, Band field)
    {
        var (values, gradients) = AtTheSites(u, turns);
        Update(field, (foot, distance) => distance + values[foot.Site] + gradients[foot.Site].Dot(foot.Offset));
    }

    /// <summary>Keeps a field that comes of the latest heat step from wetting or drying the solid away from the landings.</summary>
    public virtual void LimitToTheLandings(Band field) { }

    /// <summary>The signed distance at every node of the grid, without the false signs that a continuation can have.</summary>
    /// <remarks>The traced field must itself be a distance, and its values are kept where they hold.</remarks>
    public Field WholeField()
    {
        Field field = traced.ToField();
        if (cut.Shape.IsEmpty)
        {
            Redistance.WithoutInterface(field, field);
            return field;
        }

        MeasureOutsideTheBand(field);
        LipschitzEnvelope.InPlace(field);
        return field;
    }

    /// <summary>What measures the nodes of each block.</summary>
    protected abstract Func<int, NodeMeasure> Prepare();

    /// <summary>The displacement and its gradient at each site that a <see cref="NodeFoot"/> may name.</summary>
    protected abstract (double[] Values, Point3[] Gradients) AtTheSites(double[] u, double[] turns);

    /// <summary>Replaces each ±∞ of a whole field by the signed distance.</summary>
    protected abstract void MeasureOutsideTheBand(Field field);

    /// <summary>A number with the true sign of a node that was in the band, and is so no longer.</summary>
    protected virtual double PhaseOnLeaving(Node node, double old) => old;

    /// <summary>Gives each node that has a foot, and is valid in a field, a new value.</summary>
    protected void Update(Band field, Func<NodeFoot, double, double> rule) =>
        solids.Workers.ForNodes(blocks.Count, traced.Layout.SlotsInABlock / 8, index =>
        {
            Span<double> values = field.Writable(blocks[index]);
            foreach (NodeFoot foot in values.IsEmpty ? [] : feet[index])
            {
                ref double value = ref values[BlockGrid.SlotOf(foot.Node.I, foot.Node.J, foot.Node.K)];
                value = double.IsFinite(value) ? rule(foot, value) : value;
            }
        });

    /// <summary>Settles a node's sign, or gives NaN if it cannot be in the band.</summary>
    /// <remarks>
    /// Mostly the side of its foot on which a node lies agrees with its old sign. Where it does not, the old sign holds in
    /// the open fluid, since a normal means little at a crease. In a solid, and beside one, the old sign may be that of a
    /// continuation. There the side holds, unless the node is in the fluid and its foot lies behind the solid.
    /// </remarks>
    /// <param name="place">The node's position.</param>
    /// <param name="foot">The nearest point of the interface itself.</param>
    /// <param name="distance">The distance, positive on the liquid's side of the foot.</param>
    /// <param name="old">Its value in the traced field.</param>
    protected double Signed(Point3 place, Point3 foot, double distance, double old)
    {
        if ((distance > 0) == (old > 0))
        {
            return distance;
        }

        double depth = solids.Depth(place);
        double way = (foot - place).Length;
        if (way < ExactSignInCells * Spacing || way < -depth)
        {
            return -distance;
        }

        int probes = depth < 0 ? (int)(ProbesInACell * way / Spacing) : 0;
        for (int probe = 1; probe < probes; probe++)
        {
            if (solids.Depth(place + ((double)probe / probes * (foot - place))) > ExactSignInCells * Spacing)
            {
                return double.NaN;
            }
        }

        return distance;
    }

    /// <summary>A node's signed distance, from its nearest vertex and its old value. It is NaN if the node is not to be valid.</summary>
    protected delegate double NodeMeasure(Node node, int vertex, double old, out NodeFoot foot);

    /// <summary>Where a node's foot lies, so that its displacement is u(site) + ∇u(site) · offset.</summary>
    /// <param name="Site">A vertex, or one of the further places that <see cref="AtTheSites"/> lists.</param>
    /// <param name="Offset">The way from there to the foot.</param>
    /// <param name="Sample">The sample of a contact line whose continuation the node was measured to, or −1.</param>
    protected readonly record struct NodeFoot(int Site, Point3 Offset, int Sample = -1)
    {
        public Node Node { get; init; }

        /// <summary>In 3D, what keeps a node that was measured to a continuation in its phase.</summary>
        public PhaseBound Bound { get; init; }
    }
}
