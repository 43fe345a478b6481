using WettingReference.Method.Corrected;
using WettingReference.Shapes;

namespace WettingReference.Method.Equilibrium;

/// <summary>The rigid-body modes along which there is no force, as on a uniform wall, where a drop is at rest anywhere.</summary>
/// <remarks>
/// The true flow does not move along them: ∫ (λ − p) ξ · n dA is the net force, which is zero. But the grid is not quite
/// uniform, and would make a drop creep for ever. So they are left out of every displacement that is measured, and near
/// rest they are taken out of the step itself, which then has a true fixed point.
/// </remarks>
internal sealed class NeutralModes
{
    // The field is moved this many cells round the interface, which is as far as it is smooth.
    private const double MarginInCells = 8;

    private readonly Crossing[] crossings;

    // They are orthogonal on the interface.
    private readonly List<(RigidModes Part, RigidMode Mode, double[] Displacement)> modes = [];

    public NeutralModes(ICutInterface cut, ILevelSet distance, Case problem)
    {
        Interface shape = cut.Shape;
        crossings = shape.Crossings;

        // Each piece may move by itself, as drops do. Failing that they may move together, as the sides of a bridge do.
        if (shape.Pieces.Count > 1)
        {
            var samples = cut.ContactSamples.ToLookup(sample => shape.PieceOfVertex[sample.Vertex]);
            foreach (var piece in Enumerable.Range(0, crossings.Length).GroupBy(vertex => shape.PieceOfVertex[vertex]))
            {
                Add(new RigidModes(cut, distance, problem, [.. piece], [.. samples[piece.Key]]), shape, problem.Liquid);
            }
        }

        if (modes.Count == 0 && !shape.IsEmpty)
        {
            Add(RigidModes.OfAll(cut, distance, problem), shape, problem.Liquid);
        }
    }

    public int Count => modes.Count;

    /// <summary>The outward displacement of each vertex from one field to another.</summary>
    public double[] Displacement(ILevelSet before, ILevelSet after) =>
        Array.ConvertAll(crossings, at => at.Sample(after) - at.Sample(before));

    /// <summary>The same, without its part along the modes.</summary>
    public double[] Deformation(ILevelSet before, ILevelSet after)
    {
        double[] displacement = Displacement(before, after);
        ProjectOut(displacement);
        return displacement;
    }

    /// <summary>Takes the modes out of a displacement, in place, and returns how much there was of each.</summary>
    public double[] ProjectOut(double[] displacement)
    {
        var amounts = new double[modes.Count];
        foreach (var (index, (part, _, own)) in modes.Index())
        {
            double[] moved = Array.ConvertAll(part.Vertices, vertex => displacement[vertex]);
            amounts[index] = VectorLoops.Dot(moved, own) / VectorLoops.Dot(own, own);
            foreach (var (k, vertex) in part.Vertices.Index())
            {
                displacement[vertex] -= amounts[index] * own[k];
            }
        }

        return amounts;
    }

    /// <summary>The displacement of a point by so much of each mode.</summary>
    public Point3 MotionAt(Point3 point, double[] amounts, double spacing)
    {
        Point3 motion = default;
        foreach (var (index, (part, mode, _)) in modes.Index())
        {
            bool isBeside = Enumerable
                .Range(0, 3)
                .All(axis => Math.Abs(point[axis] - part.Box[axis].Middle) <= (part.Box[axis].Length / 2) + spacing);
            motion += isBeside ? amounts[index] * mode.At(point) : default;
        }

        return motion;
    }

    /// <summary>Moves a field back by so much of each mode. The amounts must be small beside a cell.</summary>
    public void MoveBack(ILevelSet field, double[] amounts)
    {
        Grid grid = field.Grid;
        double margin = MarginInCells * grid.Spacing;
        foreach (var own in modes.Zip(amounts).GroupBy(entry => entry.First.Part))
        {
            // The modes of one part have one origin, so they add up to one rigid motion.
            Interval[] box = own.Key.Box;
            RigidMode motion = own.First().First.Mode.Times(0);
            motion = own.Aggregate(motion, (sum, entry) => sum.Plus(entry.Second, entry.First.Mode));
            Node first = grid.NodeNearest(new Point3(box[0].Min - margin, box[1].Min - margin, box[2].Min - margin));
            Node last = grid.NodeNearest(new Point3(box[0].Max + margin, box[1].Max + margin, box[2].Max + margin));
            foreach (int node in field.ValidNodes(first, last))
            {
                double value = field[node];
                field[node] = Math.Abs(value) < margin ? value - own.Key.RiseAt(node, motion) : value;
            }
        }
    }

    // Gram and Schmidt's method, on the displacements.
    private void Add(RigidModes part, Interface shape, Liquid liquid)
    {
        int first = modes.Count;
        foreach (
            RigidMode allowed in part.Allowed().Where(mode => new NetForce(shape, part.Samples, liquid, mode).IsNeutral)
        )
        {
            RigidMode mode = allowed;
            double[] displacement = part.DisplacementOf(mode);
            foreach (var (_, earlier, own) in modes[first..])
            {
                double overlap = VectorLoops.Dot(displacement, own) / VectorLoops.Dot(own, own);
                VectorLoops.AddScaled(displacement, -overlap, own);
                mode = mode.Plus(-overlap, earlier);
            }

            if (part.Moves(displacement))
            {
                modes.Add((part, mode, displacement));
            }
        }
    }
}
