using WettingReference.Method.Distance;
using WettingReference.Method.Flat;
using WettingReference.Method.Running;
using WettingReference.Shapes;
using WettingReference.Shapes.Plane;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>Step 1 of the corrected scheme among solids: the same heat step, solved along the interface.</summary>
/// <remarks>
/// The sources of <see cref="CorrectedHeatStep"/> are constant along each normal of the interface, and to leading order
/// so is the increment u = φ − d. The Laplacian of such a field is its second derivative along the interface. So
/// <code>
///   u − δt Δu = δt (λ − p)     along each curve, where p = κ + gravity · y,
///   ∂u/∂s = turn               at each end, toward it,
/// </code>
/// and every node takes the u of its nearest point. A slope of u turns the end by that angle, and <see cref="Landing"/>
/// says by how much it must turn. No heat passes through a solid to another curve, the box's sides are not felt, and
/// no cell is cut. All sources vanish at a true equilibrium, so the state at rest does not depend on δt.
/// </remarks>
internal sealed class SolidStep(Case problem, double volume, double dt, SolidRedistancer redistancer, Anchors anchors)
    : IHeatStep
{
    // The ends feel each other through λ, and are solved for in turn until no turn changes by this share of the largest.
    private const double Agreement = 1e-4;
    private const int MostRounds = 50;

    // A step restores at most a layer of this many cells, which the smooth field past a contact point can carry.
    private const double ThickestLayerInCells = 0.5;

    /// <summary>Holds each contact point on its anchor, whatever its angle.</summary>
    public bool Pins { get; init; }

    public void Apply(Field distance, Field result)
    {
        SolidInterface shape = redistancer.Interface!;
        double[][] moves = Moves(shape, out double[] turns);
        var table = new FootTable();
        for (int index = 0; index < moves.Length; index++)
        {
            // Far out in a wedge the field only keeps its sign, and is left alone.
            Curve curve = shape.Curves[index];
            double before = curve.StartsAt == Boundary.Solid ? 0 : moves[index][0];
            double after = curve.EndsAt == Boundary.Solid ? 0 : moves[index][^1];
            table.Add(before, moves[index], after);
        }

        // The curves are those of step 2, so u is added to its distance, without the shift of step 3.
        double shift = redistancer.ShiftOf(distance);
        Span<double> feet = redistancer.Feet.Values;
        for (int node = 0; node < feet.Length; node++)
        {
            result.Values[node] = distance.Values[node] - shift + table.At(feet[node]);
        }

        // Past a contact point u goes on as a line.
        double[] atEnds = [.. shape.Ends.Select(end => moves[IndexOf(shape, end.Curve)][end.AtStart ? 0 : ^1])];
        foreach (var (node, contact, past) in redistancer.Wedges)
        {
            result.Values[node] = distance.Values[node] - shift + atEnds[contact] + (turns[contact] * past);
        }
    }

    private static int IndexOf(SolidInterface shape, Curve curve) =>
        shape.Curves.TakeWhile(other => other != curve).Count();

    // u at the vertices of each curve, and the turn at each contact point. The problem is linear but for the turns, so
    // u is a sum of responses: to the pressure, to λ, and to a unit turn at each contact point.
    private double[][] Moves(SolidInterface shape, out double[] turns)
    {
        CurveHeat[] heats = [.. shape.Curves.Select(curve => new CurveHeat(curve, shape.Grid, dt))];
        double lambda = Pressure(shape);
        double[][] moves = [.. shape.Curves.Zip(heats, (curve, heat) => heat.Solve(Loads(shape, curve, heat, lambda)))];
        KeepVolume(moves, heats, Lack(shape));

        var responses = new double[shape.Ends.Count][][];
        var places = new (int Curve, Index Vertex)[shape.Ends.Count];
        var landings = new Landing[shape.Ends.Count];
        for (int k = 0; k < responses.Length; k++)
        {
            SolidContact contact = shape.Ends[k];
            places[k] = (IndexOf(shape, contact.Curve), contact.AtStart ? 0 : ^1);
            landings[k] = new Landing(contact, problem.Wall, shape.Grid.Spacing, dt, anchors.OffsetOf(contact));
            responses[k] = Array.ConvertAll(moves, move => new double[move.Length]);
            double[] own = responses[k][places[k].Curve];
            own[places[k].Vertex] = dt * shape.Grid.Girth(contact.End.X);
            heats[places[k].Curve].Solve(own);
            KeepVolume(responses[k], heats, gain: 0);
        }

        turns = new double[responses.Length];
        for (int round = 0; round < MostRounds && turns.Length > 0; round++)
        {
            double largestChange = 0;
            for (int k = 0; k < turns.Length; k++)
            {
                // The end moves by free + gain · turn.
                var (curve, vertex) = places[k];
                double gain = responses[k][curve][vertex];
                double free = moves[curve][vertex] - (gain * turns[k]);
                double turn = Pins ? landings[k].TurnToStay(free, gain) : landings[k].Turn(free, gain);
                for (int index = 0; index < moves.Length; index++)
                {
                    VectorLoops.AddScaled(moves[index], turn - turns[k], responses[k][index]);
                }

                largestChange = Math.Max(largestChange, Math.Abs(turn - turns[k]));
                turns[k] = turn;
            }

            if (largestChange <= Agreement * turns.Max(Math.Abs))
            {
                break;
            }
        }

        return moves;
    }

    // A reservoir sets λ. Otherwise this is a first guess, which KeepVolume mends.
    private double Pressure(SolidInterface shape)
    {
        if (problem.Liquid.HoldsVolume)
        {
            return ShapeChange.Dot(shape.Shares, shape.AtVertices((curve, k) => curve.Pressures[k]))
                / shape.Shares.Sum();
        }

        return problem.Liquid.Gravity * (problem.Liquid.Level ?? 0);
    }

    private double Lack(SolidInterface shape)
    {
        double most = ThickestLayerInCells * shape.Grid.Spacing * shape.Area;
        return Math.Clamp(volume - shape.Volume, -most, most);
    }

    private double[] Loads(SolidInterface shape, Curve curve, CurveHeat heat, double lambda)
    {
        var loads = new double[curve.Vertices.Length];
        for (int k = 0; k < loads.Length && !Pins; k++)
        {
            loads[k] = dt * heat.Masses[k] * (lambda - curve.Pressures[k]);
        }

        // A layer's surface meets a side of the box at right angles, as it would a mirror.
        double TurnToTheSide(Boundary side, Point heading, Point inward)
        {
            int outward = side == Boundary.Right ? 1 : -1;
            return side is Boundary.Left or Boundary.Right ? Math.Atan2(-outward * inward.X, outward * heading.X) : 0;
        }

        double atStart = TurnToTheSide(curve.StartsAt, -1 * curve.StartTangent, curve.StartTangent.Left);
        double atEnd = TurnToTheSide(curve.EndsAt, curve.EndTangent, curve.EndTangent.Left);
        loads[0] += dt * shape.Grid.Girth(curve.Vertices[0].X) * atStart;
        loads[^1] += dt * shape.Grid.Girth(curve.Vertices[^1].X) * atEnd;
        return loads;
    }

    // A change of λ adds a constant to u, since no heat is lost. Add the one for which ∫ u ds is the gain wanted.
    private void KeepVolume(double[][] moves, CurveHeat[] heats, double gain)
    {
        if (!problem.Liquid.HoldsVolume)
        {
            return;
        }

        double gained = moves.Zip(heats, (move, heat) => ShapeChange.Dot(move, heat.Masses)).Sum();
        double area = heats.Sum(heat => heat.Masses.Sum());
        foreach (double[] move in moves)
        {
            VectorLoops.Add(move, (gain - gained) / area);
        }
    }
}
