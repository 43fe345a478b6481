using WettingReference.Method.Corrected.Curves;
using WettingReference.Method.Running;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>Step 1 of the corrected scheme among solids in 3D: the heat step of <see cref="SolidStep"/>, on a surface.</summary>
/// <remarks>
/// <code>
///   u − τ Δu = δt (λ − p)     on the interface, where p = κ + gravity · height,
///   ∂u/∂s = turn              across each contact line, toward it,
/// </code>
/// with τ = δt, unless that is very short. Every node takes the u of its nearest point. <see cref="RimLaw"/> gives the
/// turn as a function of u at the line. That has jumps, so the whole is solved by Newton's method, in which a jump is
/// a very stiff spring.
/// </remarks>
internal sealed class SpaceStep(
    Case problem,
    double volume,
    double dt,
    SpaceRedistancer redistancer,
    WallAnchors? anchors
) : IHeatStep
{
    // The rounds end once no vertex is further from its law than this share of the largest move. Whatever is left,
    // the next step sees as a wrong angle or a wrong place, so it cannot pass for rest.
    private const double Agreement = 1e-3;
    private const int MostRounds = 12;

    // A step restores at most a layer of this many cells, which the smooth field past a contact line can carry.
    private const double ThickestLayerInCells = 0.5;

    // A turn bends the interface into a lip of width √τ. The fit at a contact line cannot follow one under half of its
    // window: its angle lags, and the lip overshoots. So τ is at least this many h², which costs O(h²) in motion.
    // It holds on the whole surface, since a strip of longer τ would fold the interface along its edge.
    private const double LeastTauInCells = 6;

    private readonly double tau = Tau(dt, problem.Domain.Spacing);

    /// <summary>The τ of a step δt on cells of size h.</summary>
    public static double Tau(double dt, double h) => Math.Max(dt, LeastTauInCells * h * h);

    public void Apply(Field distance, Field result)
    {
        SpaceInterface shape = redistancer.Interface!;
        var heat = new SurfaceHeat(shape.Mesh, shape.Masses, shape.Grid.Spacing, tau);
        double[] moves = Moves(shape, heat);
        Point3[] slopes = heat.Gradients(moves);

        // The surface is that of step 2, so u is added to its distance, without the shift of step 3.
        double shift = redistancer.ShiftOf(distance);
        Span<double> before = distance.Values;
        Span<double> after = result.Values;
        for (int node = 0; node < after.Length; node++)
        {
            var (vertex, offset) = redistancer.Feet[node];
            after[node] = before[node] - shift + moves[vertex] + slopes[vertex].Dot(offset);
        }
    }

    private double[] Moves(SpaceInterface shape, SurfaceHeat heat)
    {
        // A reservoir sets λ. Otherwise this is a first guess, and the solver finds the λ for which ∫ u is what is lacking.
        double[] masses = shape.Masses;
        double[] pressures = redistancer.Pressures;
        var moves = new double[masses.Length];
        double lambda = problem.Liquid.Gravity * (problem.Liquid.Level ?? 0);
        if (problem.Liquid.HoldsVolume)
        {
            double most = ThickestLayerInCells * shape.Grid.Spacing;
            lambda = ShapeChange.Dot(masses, pressures) / masses.Sum();
            Array.Fill(moves, Math.Clamp((volume - shape.Volume) / masses.Sum(), -most, most));
        }

        Rim[] rims = [.. shape.Rims];
        RimLaw[] laws = Array.ConvertAll(rims, rim => new RimLaw(rim, shape.Solid, problem.Wall, anchors, dt));
        var turns = new double[rims.Length];
        var points = new (double Move, double Turn, double Stiffness)[rims.Length];
        for (int round = 0; round < MostRounds; round++)
        {
            // Near its point, each law is the line      turn = point's turn − stiffness · (u − point's move).
            double[] loads = [.. masses.Select((mass, vertex) => dt * mass * (lambda - pressures[vertex]))];
            var springs = new double[masses.Length];
            double gap = 0;
            foreach (var (k, rim) in rims.Index())
            {
                points[k] = laws[k].Nearest(moves[rim.Vertex], turns[k]);
                gap = Math.Max(gap, Math.Abs(points[k].Move - moves[rim.Vertex]));
                springs[rim.Vertex] += tau * rim.Length * points[k].Stiffness;
                loads[rim.Vertex] += tau * rim.Length * (points[k].Turn + (points[k].Stiffness * points[k].Move));
            }

            if (round > 0 && !(gap > Agreement * moves.Max(Math.Abs)))
            {
                break;
            }

            heat.Solve(moves, loads, springs, problem.Liquid.HoldsVolume);
            foreach (var (k, rim) in rims.Index())
            {
                turns[k] = points[k].Turn - (points[k].Stiffness * (moves[rim.Vertex] - points[k].Move));
            }
        }

        return moves;
    }
}
