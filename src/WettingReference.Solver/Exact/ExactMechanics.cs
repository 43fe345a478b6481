using WettingReference.Shapes;

namespace WettingReference.Exact;

/// <summary>The forces and the bodies of a known answer, gathered as it is found. They follow it through a rigid motion.</summary>
/// <param name="problem">The case.</param>
/// <param name="found">Where the answer's section lay when it was found. Points and vectors are (x, y, height).</param>
internal sealed class ExactMechanics(Case problem, SectionFrame found)
{
    /// <summary>What stands for the flat wall among the indices of the case's solids.</summary>
    public const int Wall = -1;

    // Pull and pressure often cancel, as under any weightless drop. Each is good to 1e-10, so what is left of them
    // below this share is their error, and is given as 0.
    private const double Cancelled = 1e-9;

    // The wall comes first. Beside each sum stands the sum of its terms' sizes.
    private readonly (Point3 Sum, double Size)[] forces = new (Point3, double)[problem.Solids.Count + 1];
    private readonly List<(double Volume, Point3 Centroid)> bodies = [];

    /// <summary>Adds to the force on a solid. That on a side of the box, which has no index, is not kept.</summary>
    public void AddForce(int? solid, Point3 force)
    {
        if (solid is int index)
        {
            forces[index + 1].Sum += force;
            forces[index + 1].Size += force.Length;
        }
    }

    public void AddBody(double volume, Point3 centroid) => bodies.Add((volume, centroid));

    /// <summary>The forces once the section lies in a frame.</summary>
    public Forces ForcesIn(SectionFrame frame)
    {
        var vectors = new double[forces.Length][];
        for (int k = 0; k < forces.Length; k++)
        {
            double noise = Cancelled * forces[k].Size;
            double[] parts = Components(Turned(forces[k].Sum, frame));
            vectors[k] = Array.ConvertAll(parts, part => Math.Abs(part) <= noise ? 0 : part);
        }

        return new Forces(vectors[0], vectors[1..]);
    }

    /// <summary>The bodies once the section lies in a frame, the largest first. They share one pressure.</summary>
    public List<LiquidBody> BodiesIn(SectionFrame frame, double pressure)
    {
        var placed = new List<LiquidBody>();
        foreach (var (volume, centroid) in bodies)
        {
            Point3 moved = frame.Origin + Turned(centroid - found.Origin, frame);
            placed.Add(new LiquidBody(volume, pressure, Components(moved)));
        }

        placed.Sort((one, other) => other.Volume.CompareTo(one.Volume));
        return placed;
    }

    // A rigid motion keeps a vector's components along the frame's three axes.
    private Point3 Turned(Point3 vector, SectionFrame frame) =>
        (vector.Dot(found.Across) * frame.Across)
        + (vector.Dot(found.Up.Cross(found.Across)) * frame.Up.Cross(frame.Across))
        + (vector.Dot(found.Up) * frame.Up);

    private double[] Components(Point3 vector) =>
        problem.Domain.Geometry == Geometry.ThreeD ? [vector.X, vector.Y, vector.Z] : [vector.X, vector.Z];
}
