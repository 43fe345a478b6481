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

    public NeutralModes(ICutInterface cut, Field distance, Case problem)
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
    public double[] Displacement(Field before, Field after) =>
        Array.ConvertAll(crossings, at => at.Sample(after.Values) - at.Sample(before.Values));

    /// <summary>The same, without its part along the modes.</summary>
    public double[] Deformation(Field before, Field after)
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
    public void MoveBack(Field field, double[] amounts)
    {
        Grid grid = field.Grid;
        foreach (var (index, (part, mode, _)) in modes.Index())
        {
            int From(int axis) => Math.Max(0, (int)((part.Box[axis].Min / grid.Spacing) - MarginInCells));
            int To(int axis, int cells) => Math.Min(cells, (int)((part.Box[axis].Max / grid.Spacing) + MarginInCells));
            for (int k = From(2); k <= To(2, grid.CellsZ); k++)
            {
                for (int j = From(1); j <= To(1, grid.CellsY); j++)
                {
                    int row = ((k * (grid.CellsY + 1)) + j) * grid.Columns;
                    for (int node = row + From(0), last = row + To(0, grid.CellsX); node <= last; node++)
                    {
                        bool isNear = Math.Abs(field.Values[node]) < MarginInCells * grid.Spacing;
                        field.Values[node] -= isNear ? amounts[index] * part.RiseAt(node, mode) : 0;
                    }
                }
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
