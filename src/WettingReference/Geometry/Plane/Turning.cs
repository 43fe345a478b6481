namespace WettingReference;

/// <summary>Curvature and end tangents of a polygon, from the angles by which it turns at its vertices.</summary>
/// <remarks>
/// Crossings are unevenly spaced, and new ones appear as the interface passes a node. A circle through three
/// neighbours would be noisy and would jump. Sums of turning angles under a window one cell wide do neither: they
/// change continuously when a vertex splits in two, they are exact on a circle, and second order on any smooth curve.
/// </remarks>
internal readonly struct Turning
{
    private readonly bool closed;
    private readonly double window;
    private readonly double[] position;
    private readonly double[] turn;

    public Turning(Point[] vertices, bool closed, double spacing)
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

        window = Math.Min(spacing, position[^1] / 2);
    }

    private int Sides => position.Length - 1;

    /// <summary>
    /// κ = Σ wₖ τₖ / Σ wₖ lₖ at each vertex, where τₖ is the turn at vertex k, lₖ half the length of its two sides,
    /// and w a hat function of the distance along the curve.
    /// </summary>
    public double[] Curvatures()
    {
        var curvatures = new double[position.Length];
        double total = position[^1];
        for (int vertex = 0; vertex <= Sides; vertex++)
        {
            // Near an end the window stops sliding, so that it is zero at the end, where no turn is known.
            double centre = closed ? position[vertex] : Math.Clamp(position[vertex], window, Math.Max(window, total - window));
            int k = vertex;
            while ((closed || k > 0) && PositionOf(k - 1) > centre - window)
            {
                k--;
            }

            double turns = 0, lengths = 0, cubes = 0;
            for (k = closed ? k : Math.Max(k, 1); (closed || k < Sides) && PositionOf(k) < centre + window; k++)
            {
                double here = PositionOf(k), back = here - PositionOf(k - 1), ahead = PositionOf(k + 1) - here;
                double weight = Math.Max(0, window - Math.Abs(here - centre));
                turns += weight * turn[k < 0 ? k + Sides : k >= Sides ? k - Sides : k];
                lengths += weight * (back + ahead) / 2;
                cubes += weight * ((back * back * back) + (ahead * ahead * ahead)) / 2;
            }

            // An arc is longer than its chord L by κ²L³/24.
            double estimate = lengths > 0 ? turns / lengths : 0;
            curvatures[vertex] = lengths > 0 ? turns / (lengths + (estimate * estimate * cubes / 24)) : 0;
        }

        return curvatures;
    }

    /// <summary>
    /// The unit tangent at an end. Each chord within the window is parallel to the tangent at its own middle, a
    /// distance s from the end, so it says that the end's tangent is its direction turned back by κs. Take the mean.
    /// </summary>
    public Point EndTangent(Arc[] arcs, double curvature, bool atStart)
    {
        double meanTurn = 0, turned = 0, reached = 0;
        for (int count = 0; count < Sides && reached < window; count++)
        {
            int k = atStart ? count : Sides - 1 - count;
            double length = arcs[k].Length;
            turned += count == 0 ? 0 : turn[atStart ? k : k + 1];
            meanTurn += Math.Min(length, window - reached) / window * (turned - (curvature * (reached + (length / 2))));
            reached += length;
        }

        return atStart ? arcs[0].Direction.Rotated(meanTurn) : arcs[^1].Direction.Rotated(-meanTurn);
    }

    // A loop's positions go on past both ends.
    private double PositionOf(int k) =>
        k < 0 ? PositionOf(k + Sides) - position[^1] : k > Sides ? PositionOf(k - Sides) + position[^1] : position[k];
}
