using WettingReference.Method.Corrected;
using WettingReference.Method.Distance;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;

namespace WettingReference.Method.Equilibrium;

/// <summary>The connected parts of the liquid, and the pieces of the interface that bound each.</summary>
/// <remarks>One body may have several pieces, as a bridge has two sides, or a drop on pillars a meniscus in each gap.</remarks>
internal sealed class LiquidBodies
{
    private readonly Interface shape;
    private readonly SolidGeometry solids;
    private readonly int[] bodyOfPiece = [0];

    // These are made only if there are several pieces.
    private readonly Band? field;
    private readonly LiquidLabels? labels;
    private readonly Dictionary<int, int> pieceOfLabel = [];

    public LiquidBodies(Interface shape, ILevelSet field, SolidGeometry solids)
    {
        this.shape = shape;
        this.solids = solids;
        Count = shape.Pieces.Count;
        if (Count > 1)
        {
            this.field = field as Band ?? Band.Of((Field)field);
            labels = new LiquidLabels(this.field, solids);
            bodyOfPiece = JoinThePieces(labels);
            Count = bodyOfPiece.Max() + 1;
        }
    }

    public int Count { get; }

    /// <summary>The measures of each, the largest first.</summary>
    public List<LiquidBody> Measure(ICutInterface cut, Balance balance, Liquid liquid)
    {
        // A body's pressure is the mean over its own part of the interface.
        var areas = new double[Count];
        var integrals = new double[Count];
        foreach (var (vertex, piece) in shape.PieceOfVertex.Index())
        {
            areas[bodyOfPiece[piece]] += cut.Heat.Masses[vertex];
            integrals[bodyOfPiece[piece]] += balance.PressureIntegrals[vertex];
        }

        var bodies = new List<LiquidBody>();
        foreach (var (body, own) in Alone(cut, liquid).Index())
        {
            // Under a tilt the pressure varies along the wall. It is given in the middle of the footprint.
            double middle = own.Footprint is [Interval alongX, ..] ? alongX.Middle : own.Centroid.X;
            double pressure = (integrals[body] / areas[body]) - (liquid.Gravity * liquid.Up.X * middle);
            bodies.Add(new LiquidBody(own.Volume, pressure, shape.Grid.Listed(own.Centroid)));
        }

        return [.. bodies.OrderByDescending(body => body.Volume)];
    }

    // The interface of each body, traced with all the others turned to vapour.
    private IEnumerable<Interface> Alone(ICutInterface cut, Liquid liquid)
    {
        if (Count == 1)
        {
            yield return shape;
            yield break;
        }

        // The field is positive under a wetted solid too. A node there belongs to the body of its nearest vertex.
        BlockGrid layout = field!.Layout;
        var vertices = new NearestPoints(layout, cut.Places, Band.WidthInCells + 1);
        int[] blocks = [.. Enumerable.Range(0, layout.Count).Where(block => !field.IsAll(block, liquid: false))];
        int[][] bodies = Array.ConvertAll(blocks, block =>
        {
            int BodyOf(int vertex) => vertex < 0 ? -1 : bodyOfPiece[shape.PieceOfVertex[vertex]];
            int[] own = Array.ConvertAll(vertices.In(block), BodyOf);
            foreach (var (slot, node) in layout.NodesOf(block))
            {
                bool isLabelled = pieceOfLabel.TryGetValue(labels!.Of(node) ?? -1, out int piece);
                own[slot] = isLabelled ? bodyOfPiece[piece] : own[slot];
            }

            return own;
        });

        double[] Masked(int index, int body) =>
            Band.Sampled(layout, blocks[index], node =>
            {
                double value = field.At(node.I, node.J, node.K);
                return bodies[index][BlockGrid.SlotOf(node.I, node.J, node.K)] == body ? value : -Math.Abs(value);
            });
        double[][] dry = [.. blocks.Select((_, index) => Masked(index, body: Count))];
        for (int body = 0; body < Count; body++)
        {
            double[][] values = [.. dry.Select((own, index) => bodies[index].Contains(body) ? Masked(index, body) : own)];
            yield return solids.Trace(field.With(blocks, values), liquid).Shape;
        }
    }

    // Pieces that bound the same component of the liquid belong to one body.
    private int[] JoinThePieces(LiquidLabels components)
    {
        var joined = new DisjointSets(shape.Pieces.Count);
        foreach (var (vertex, crossing) in shape.Crossings.Index())
        {
            int piece = shape.PieceOfVertex[vertex];
            int? label = components.Of(shape.Grid.NodeAt(crossing.First)) ?? components.Of(shape.Grid.NodeAt(crossing.Second));
            if (label is int own && !pieceOfLabel.TryAdd(own, piece))
            {
                joined.Join(piece, pieceOfLabel[own]);
            }
        }

        return joined.Labels();
    }
}
