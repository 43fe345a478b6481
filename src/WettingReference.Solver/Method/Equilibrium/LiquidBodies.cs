using WettingReference.Method.Corrected;
using WettingReference.Shapes;

namespace WettingReference.Method.Equilibrium;

/// <summary>The connected parts of the liquid, by labelling its nodes outward from each piece of the interface.</summary>
/// <remarks>One body may have several pieces, as a bridge has two sides, or a drop on pillars a meniscus in each gap.</remarks>
internal sealed class LiquidBodies
{
    private readonly Interface shape;
    private readonly Field field;
    private readonly SolidGeometry solids;
    private readonly int[] bodyOfPiece = [0];

    // The liquid nodes, each with the piece from which it was reached.
    private readonly List<(int Node, int Piece)> labelled = [];

    public LiquidBodies(Interface shape, Field field, SolidGeometry solids)
    {
        this.shape = shape;
        this.field = field;
        this.solids = solids;
        Count = shape.Pieces.Count;
        if (Count > 1)
        {
            bodyOfPiece = Label();
            Count = bodyOfPiece.Max() + 1;
        }
    }

    public int Count { get; }

    /// <summary>The measures of each, the largest first.</summary>
    public List<LiquidBody> Measure(ICutInterface cut, Liquid liquid)
    {
        // A body's pressure is the mean over its own part of the interface.
        var areas = new double[Count];
        var integrals = new double[Count];
        foreach (var (vertex, piece) in shape.PieceOfVertex.Index())
        {
            areas[bodyOfPiece[piece]] += cut.Heat.Masses[vertex];
            integrals[bodyOfPiece[piece]] += cut.Heat.Masses[vertex] * cut.Pressures[vertex];
        }

        var bodies = new List<LiquidBody>();
        foreach (var (body, own) in Alone(liquid).Index())
        {
            // Under a tilt the pressure varies along the wall. It is given in the middle of the footprint.
            double middle = own.Footprint is [Interval alongX, ..] ? alongX.Middle : own.Centroid.X;
            double pressure = (integrals[body] / areas[body]) - (liquid.Gravity * liquid.Up.X * middle);
            bodies.Add(new LiquidBody(own.Volume, pressure, field.Grid.Listed(own.Centroid)));
        }

        return [.. bodies.OrderByDescending(body => body.Volume)];
    }

    // The interface of each body, traced with all the others turned to vapour.
    private IEnumerable<Interface> Alone(Liquid liquid)
    {
        if (Count == 1)
        {
            yield return shape;
            yield break;
        }

        Field masked = field.Copy();
        void Flip(IEnumerable<(int Node, int Piece)> nodes)
        {
            foreach (var (node, _) in nodes)
            {
                masked.Values[node] *= -1;
            }
        }

        Flip(labelled);
        var nodesOf = labelled.ToLookup(label => bodyOfPiece[label.Piece]);
        for (int body = 0; body < Count; body++)
        {
            Flip(nodesOf[body]);
            yield return solids.Trace(masked, liquid).Shape;
            Flip(nodesOf[body]);
        }
    }

    // A breadth-first search. Pieces whose labels meet in the fluid belong to one body. The field is positive under a
    // wetted solid too, and a second search labels those nodes without joining anything.
    private int[] Label()
    {
        Grid grid = field.Grid;
        var joined = new DisjointSets(shape.Pieces.Count);
        var pieceAt = new int[grid.Nodes];
        Array.Fill(pieceAt, -1);
        void Offer(int node, int piece, bool inTheFluid)
        {
            if (!(field.Values[node] > 0))
            {
                return;
            }

            if (pieceAt[node] >= 0 && inTheFluid)
            {
                joined.Join(piece, pieceAt[node]);
            }
            else if (
                pieceAt[node] < 0
                && (!inTheFluid || solids.Depth(grid.PlaceOf(node)) < Rounding.Relative * grid.Spacing)
            )
            {
                pieceAt[node] = piece;
                labelled.Add((node, piece));
            }
        }

        foreach (bool inTheFluid in new[] { true, false })
        {
            foreach (var (vertex, crossing) in shape.Crossings.Index())
            {
                Offer(crossing.First, shape.PieceOfVertex[vertex], inTheFluid);
                Offer(crossing.Second, shape.PieceOfVertex[vertex], inTheFluid);
            }

            int[] cells = grid.Cells;
            int[] strides = grid.Strides;
            for (int next = 0; next < labelled.Count; next++)
            {
                var (node, piece) = labelled[next];
                Point3 indices = grid.IndicesOf(node);
                for (int axis = 0; axis < cells.Length; axis++)
                {
                    Offer(indices[axis] > 0 ? node - strides[axis] : node, piece, inTheFluid);
                    Offer(indices[axis] < cells[axis] ? node + strides[axis] : node, piece, inTheFluid);
                }
            }
        }

        return joined.Labels();
    }
}
