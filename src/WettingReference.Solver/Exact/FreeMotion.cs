using WettingReference.Problem.Solids;
using WettingReference.Shapes;

namespace WettingReference.Exact;

/// <summary>A rigid motion that takes a state at rest to another just as good: a slide along a plane, or a turn about a ball.</summary>
/// <param name="Direction">The unit vector of the slide, or of the turn's axis.</param>
/// <param name="Pivot">A point of that axis. It is null for a slide.</param>
internal sealed record FreeMotion(Point3 Direction, Point3? Pivot = null)
{
    /// <summary>The motions that are open to a liquid whose contact points are not pinned.</summary>
    /// <param name="problem">The case.</param>
    /// <param name="frame">Where its section lies.</param>
    /// <param name="faces">The faces under the contact points.</param>
    /// <param name="isNeutral">Whether the contact points can slide within the section at no cost.</param>
    public static List<FreeMotion> Of(Case problem, SectionFrame frame, List<Face> faces, bool isNeutral)
    {
        var motions = new List<FreeMotion>();
        if (faces.Count == 0)
        {
            return motions;
        }

        Face first = faces[0];
        Point3 sideways = frame.Up.Cross(frame.Across);

        // The ball may be any copy of an array, so its centre is found from its face.
        Point3? center = first.Solid is BallSolid ball
            ? frame.ToSpace(first.Start - (ball.Radius * first.Tangent(first.From).Left))
            : null;
        if (isNeutral && first.IsStraight)
        {
            motions.Add(new FreeMotion(frame.ToSpace(first.Tangent(first.From)) - frame.Origin));
        }
        else if (isNeutral && center is not null)
        {
            motions.Add(new FreeMotion(sideways, center));
        }

        // In 3D a body of revolution may also leave its axis: along planes across that axis, or round one ball.
        if (problem.Domain.Geometry != Geometry.ThreeD || !frame.IsRound)
        {
            return motions;
        }

        if (faces.TrueForAll(face => face.IsStraight && Math.Abs(face.Tangent(face.From).Y) < 1e-12))
        {
            motions.AddRange([new FreeMotion(frame.Across), new FreeMotion(sideways)]);
        }
        else if (
            center is not null
            && problem.Liquid.Gravity == 0
            && faces.TrueForAll(face => face.Solid == first.Solid)
        )
        {
            motions.AddRange([new FreeMotion(frame.Across, center), new FreeMotion(sideways, center)]);
        }

        return motions;
    }

    /// <summary>A frame after a slide by a length, or a turn by an angle in radians.</summary>
    public SectionFrame Apply(SectionFrame frame, double amount)
    {
        if (Pivot is not Point3 pivot)
        {
            return frame with { Origin = frame.Origin + (amount * Direction) };
        }

        // Rodrigues's formula: the part along the axis stays, and the rest turns.
        Point3 Turned(Point3 vector)
        {
            Point3 along = vector.Dot(Direction) * Direction;
            return along + (Math.Cos(amount) * (vector - along)) + (Math.Sin(amount) * Direction.Cross(vector));
        }

        return frame with
        {
            Origin = pivot + Turned(frame.Origin - pivot),
            Across = Turned(frame.Across),
            Up = Turned(frame.Up),
        };
    }
}
