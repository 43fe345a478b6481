using WettingReference.Scene;
using WettingReference.Scene.Fitting;
using WettingReference.Scene.Solids;
using WettingReference.Shapes;

namespace WettingReference.Measuring.Fitting;

/// <summary>Turns one drop on a solid upright, so that it can be fitted as a drop on the floor is.</summary>
/// <remarks>
/// A drop at rest on a plane, on a ball or in a tube is a body of revolution: about the normal, about the line through
/// both centres, or about the tube's axis. That axis becomes the height. Its zero is on the plane, on top of the ball,
/// or where the liquid in the tube ends.
/// </remarks>
internal static class DropAxis
{
    /// <summary>A piece on a plane, a ball or a tube, in its own coordinates. On a flat side it has those already.</summary>
    public static UprightDrop Upright(Piece piece, Finding finding)
    {
        var solid = (Substrate)finding.Solid;
        if (solid.IsSide)
        {
            return new UprightDrop(finding, piece, Substrate.Floor(2));
        }

        var (origin, up) = solid.Shape switch
        {
            SolidShape.Plane => OnPlane(solid, piece, finding),
            SolidShape.Ball => OnBall(solid, piece, finding),
            _ => InTube(solid, piece, finding),
        };
        var basis = Basis.Upright(origin, up, finding.Frame.Axes);
        Substrate section = solid.Shape switch
        {
            SolidShape.Plane when up == solid.Axis => Substrate.Floor(2),
            SolidShape.Plane => solid with { Origin = default, Axis = Cone(solid, piece, basis) },
            SolidShape.Ball => solid with { Origin = new Point3(0, -solid.Radius, 0) },
            _ => solid with { Origin = default, Axis = Point3.Along(1) },
        };
        Finding turned = finding with
        {
            Frame = finding.Frame with { Turn = basis },
            Solid = solid with
            {
                Origin = basis.ToLocal(solid.Origin),
                Axis = basis.ToLocal(basis.Origin + solid.Axis),
            },
        };
        Triangle[] elements = Array.ConvertAll(piece.Elements, element => element.Map(basis.ToLocal));
        return new UprightDrop(turned, piece with { Elements = elements }, section);
    }

    // About an axis a plane that slopes is a cone, with its tip on that axis.
    private static (Point3 Origin, Point3 Up) OnPlane(Substrate plane, Piece piece, Finding finding)
    {
        Point3 normal = plane.Axis;
        if (finding.Geometry != Geometry.Axisymmetric || Math.Min(Math.Abs(normal.X), Math.Abs(normal.Y)) < 0.01)
        {
            return (plane.Depth(default) * normal, normal);
        }

        Interval[] box = Interval.Box(piece.Points(500));
        int along = Math.Abs(box[0].Min) <= Math.Max(Math.Abs(box[1].Min), 2 * finding.Spacing) ? 1 : 0;
        return (
            plane.Depth(default) / normal[along] * Point3.Along(along),
            Math.Sign(normal[along]) * Point3.Along(along)
        );
    }

    // The cone's normal in the half of the section that holds the drop.
    private static Point3 Cone(Substrate plane, Piece piece, Basis basis)
    {
        Point3 normal = basis.ToLocal(basis.Origin + plane.Axis);
        return normal with { X = Math.CopySign(1, basis.ToLocal(piece.Elements[0].A).X) * normal.X };
    }

    private static (Point3 Origin, Point3 Up) OnBall(Substrate ball, Piece piece, Finding finding)
    {
        Point3[] all = piece.Points(3000);
        double layer = Math.Min(finding.WallLayer, -all.Min(ball.Depth) / 4);
        Point3[] points = Array.FindAll(all, point => -ball.Depth(point) >= layer);
        Point3 toward = Statistics.Mean(points) - ball.Origin;
        Point3 up = Ball.Fit(points, finding.Frame.Axes) is { } drop ? drop.Center - ball.Origin : toward;

        // Half a drop ends in a plane through the ball's centre, with its apex there. The axis lies in that plane, though
        // the sphere of a half deformed by gravity does not have its centre in it.
        Point3 apex = points.MinBy(ball.Depth) - ball.Origin;
        Interval[] box = Interval.Box(Array.ConvertAll(all, point => point - ball.Origin));
        for (int axis = 0; axis < finding.Frame.Axes; axis++)
        {
            bool endsThere = Math.Min(Math.Abs(box[axis].Min), Math.Abs(box[axis].Max)) < finding.Spacing;
            bool isHalf =
                endsThere && (finding.Geometry == Geometry.Axisymmetric || Math.Abs(apex[axis]) < 3 * finding.Spacing);
            up =
                isHalf && up.With(axis, 0).Length > 0 && Math.Abs(apex[axis]) < 0.7 * apex.Length
                    ? up.With(axis, 0)
                    : up;
        }

        up = Math.CopySign(1, up.Dot(apex)) * up.Unit();
        return (ball.Origin + (ball.Radius * up), up);
    }

    // The liquid ends half way to the next meniscus, or where the axis leaves a field's box, or else at the file's 0.
    private static (Point3 Origin, Point3 Up) InTube(Substrate tube, Piece piece, Finding finding)
    {
        Point3 up = Math.CopySign(1, piece.Outward.Dot(tube.Axis)) * tube.Axis;
        double Level(Piece some) => (Statistics.Mean(some.Points(500)) - tube.Origin).Dot(up);
        double own = Level(piece);
        List<double> ends =
        [
            .. finding
                .Pieces.Where(other => other.Kind == PieceKind.Drop && Level(other) < own)
                .Select(other => (Level(other) + own) / 2),
        ];
        if (finding.Fluid is { } lattice)
        {
            ends.AddRange(
                Side.All(lattice.Axes)
                    .Where(side => side.Inward * up[side.Axis] > 0.01)
                    .Select(side => (lattice.Face(side) - tube.Origin[side.Axis]) / up[side.Axis])
            );
        }

        return (tube.Origin + (ends.DefaultIfEmpty(-tube.Origin.Dot(up)).Max() * up), up);
    }
}
