using System.Runtime.CompilerServices;

namespace WettingReference.Shapes.Plane;

/// <summary>Curvature and end tangents of a polygon, from the angles by which it turns at its vertices.</summary>
/// <remarks>
/// They bend a Curve's chords into the arcs that redistancing uses, and give its contact angles.
///
/// Crossings are unevenly spaced, and new ones appear as the interface passes a node. A circle through three
/// neighbours would be noisy and would jump. Sums of turning angles under a window one cell wide do neither: they
/// change continuously when a vertex splits in two, they are exact on a circle, and second order on any smooth curve.
///
/// Given the turns of a <see cref="Load"/> q, it measures the pressure κ + q wherever it would measure κ.
/// </remarks>
internal sealed class Turning
{
    // At an end the measures are extrapolated, which magnifies the crossings' errors, so there the window is wider.
    private const double CellsAtAnEnd = 1.2;

    private readonly bool closed;
    private readonly double spacing;
    private readonly double window;
    private readonly double[] position;
    private readonly double[] turn;
    private readonly double[] load;

    public Turning(Point[] vertices, bool closed, double spacing, double[]? loadTurns = null)
    {
        this.closed = closed;
        position = new double[vertices.Length];
        turn = new double[vertices.Length];
        Point before = vertices[^1] - vertices[^2];
        for (int k = 0; k < Sides; k++)
        {
            Point side = vertices[k + 1] - vertices[k];
            position[k + 1] = position[k] + side.Length;
            turn[k] = Math.Atan2(before.Cross(side), before.Dot(side));
            before = side;
        }

        // A loop's first vertex is also its last.
        load = loadTurns is null ? new double[vertices.Length] : [.. loadTurns];
        load[0] += closed ? load[^1] : 0;

        this.spacing = Math.Min(spacing, position[^1] / 2);
        window = Math.Min(CellsAtAnEnd * spacing, position[^1] / 2);
    }

    private int Sides => position.Length - 1;

    /// <summary>The curvature at each vertex.</summary>
    public double[] Curvatures()
    {
        // No turn is known at an end, so the window must stay clear of it. Nearer than that, κ goes on as a line.
        var start = closed ? default : NearEnd(atStart: true);
        var end = closed ? default : NearEnd(atStart: false);
        var curvatures = new double[position.Length];
        for (int vertex = 0; vertex <= Sides; vertex++)
        {
            double s = position[vertex];
            double left = position[^1] - s;
            double clear = closed ? 1 : Math.Clamp((Math.Min(s, left) / window) - 1, 0, 1);
            double onLine = s < left ? start.Curvature + (start.Rate * s) : end.Curvature + (end.Rate * left);
            curvatures[vertex] = onLine;
            if (clear != 0)
            {
                // From one window's width to two, the line gives way to the measured curvature, so that κ has no jump.
                double measured = CurvatureAround(s, vertex, spacing).Curvature;
                curvatures[vertex] += clear * (measured - onLine);
            }
        }

        return curvatures;
    }

    /// <summary>
    /// The unit tangent at an end. A distance s from the end the tangent has turned by κs + κ′s²/2, and each chord has
    /// the mean direction of its stretch. So each chord within the window gives an estimate; take their mean.
    /// </summary>
    public Point EndTangent(Arc[] arcs, bool atStart)
    {
        var (curvature, rate) = NearEnd(atStart);
        double meanTurn = 0;
        double turned = load[atStart ? 0 : ^1];
        double reached = 0;
        for (int count = 0; count < Sides && reached < window; count++)
        {
            int k = atStart ? count : Sides - 1 - count;
            double length = arcs[k].Length;
            double middle = reached + (length / 2);
            int vertex = atStart ? k : k + 1;
            turned += count == 0 ? 0 : turn[vertex] + load[vertex];
            double expected = (curvature * middle) + (rate * ((middle * middle) + (length * length / 12)) / 2);
            meanTurn += Math.Min(length, window - reached) / window * (turned - expected);
            reached += length;
        }

        return atStart ? arcs[0].Direction.Rotated(meanTurn) : arcs[^1].Direction.Rotated(-meanTurn);
    }

    /// <summary>κ at an end and its rate of change inward, from two windows. A curve too short for both gets a constant.</summary>
    public (double Curvature, double Rate) NearEnd(bool atStart)
    {
        double total = position[^1];
        double apart = 1.5 * window;
        (double Curvature, double Place) Inward(double by)
        {
            var (curvature, place) = atStart
                ? CurvatureAround(by, 0, window)
                : CurvatureAround(total - by, Sides, window);
            return (curvature, atStart ? place : total - place);
        }

        var near = Inward(window);
        if (total < 2 * (window + apart))
        {
            return (near.Curvature, 0);
        }

        var far = Inward(window + apart);
        double rate = (far.Curvature - near.Curvature) / (far.Place - near.Place);
        return (near.Curvature - (rate * near.Place), rate);
    }

    // κ = Σ wₖ τₖ / Σ wₖ lₖ, where τₖ is the turn at vertex k, lₖ half the length of its two sides, and w a hat
    // function of the distance along the curve from the centre. The search for the window starts at a vertex nearby.
    // Between uneven sides a and b a turn tells the curvature (b − a)/3 further on; the mean such place is returned too.
    private (double Curvature, double Place) CurvatureAround(double centre, int k, double reach)
    {
        while ((closed || k > 0) && PositionOf(k - 1) > centre - reach)
        {
            k--;
        }

        double turns = 0;
        double loads = 0;
        double lengths = 0;
        double cubes = 0;
        double moment = 0;
        for (k = closed ? k : Math.Max(k, 1); (closed || k < Sides) && PositionOf(k) < centre + reach; k++)
        {
            double here = PositionOf(k);
            double back = here - PositionOf(k - 1);
            double ahead = PositionOf(k + 1) - here;
            double weight = Math.Max(0, reach - Math.Abs(here - centre));
            turns += weight * turn[(k + Sides) % Sides];
            loads += weight * load[(k + Sides) % Sides];
            lengths += weight * (back + ahead) / 2;
            moment += weight * (back + ahead) / 2 * (here + ((ahead - back) / 3));
            cubes += weight * ((back * back * back) + (ahead * ahead * ahead)) / 2;
        }

        if (lengths > 0)
        {
            // An arc is longer than its chord L by κ²L³/24.
            double arcLengths = lengths + (turns * turns / (lengths * lengths) * cubes / 24);
            return ((turns + loads) / arcLengths, moment / lengths);
        }

        return (0, centre);
    }

    // A loop's positions go on past both ends.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double PositionOf(int k) => (uint)k < position.Length ? position[k] : PositionPastAnEnd(k);

    private double PositionPastAnEnd(int k) =>
        k < 0 ? PositionOf(k + Sides) - position[^1] : PositionOf(k - Sides) + position[^1];
}
