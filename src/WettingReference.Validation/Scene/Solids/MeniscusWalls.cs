using WettingReference.Scene.Fields;
using WettingReference.Shapes;

namespace WettingReference.Scene.Solids;

/// <summary>Finds the tube of a meniscus whose walls are the sides of the data's box, or of which one wall is known.</summary>
/// <param name="points">The points of the largest piece of the interface.</param>
/// <param name="box">Where the data end along each axis.</param>
/// <param name="spacing">The size of a cell or an element.</param>
/// <param name="walls">The sides of the box that are known to be walls.</param>
internal sealed class MeniscusWalls(Point3[] points, Interval[] box, double spacing, IReadOnlyList<Side> walls)
{
    private readonly int axes = box.Length;
    private readonly Interval[] extent = Interval.Box(points);

    /// <summary>The axis along which the interface keeps clear of the box's ends while it spans all others, or null.</summary>
    public int? Along(Lattice lattice)
    {
        bool IsTubeAlong(int axis) => Side.All(axes).All(side => Reaches(side, lattice) == (side.Axis != axis));
        return Enumerable.Range(0, axes).Where(IsTubeAlong).Select(axis => (int?)axis).FirstOrDefault();
    }

    /// <summary>In 3D, the axis across the plates of a bridge: the only one that the interface spans. Null if there is none.</summary>
    public int? AcrossABridge(Lattice lattice)
    {
        bool Spans(int axis) => Reaches(new Side(axis, false), lattice) && Reaches(new Side(axis, true), lattice);
        return axes == 3 && Enumerable.Range(0, axes).Where(Spans).ToList() is [int across] ? across : null;
    }

    /// <summary>Whether the interface is steepest at a side. A drop on a film also spans the box, but is level at both.</summary>
    /// <param name="along">The tube's axis.</param>
    /// <param name="mayBeFlat">Whether the sides are known to be walls. Otherwise a flat interface is just a layer.</param>
    public bool IsMeniscus(int along, bool mayBeFlat)
    {
        double[] rises = [.. Rises(along, along == 0 ? 1 : 0).Select(Math.Abs)];
        double outer = Math.Max(rises[0], rises[3]);
        double inner = Math.Max(rises[1], rises[2]);
        return mayBeFlat ? outer > inner - (0.3 * spacing) : outer > Math.Max(inner, 0.1 * spacing);
    }

    /// <summary>The tube along an axis. A side that is no wall, and that the interface meets level, is a plane of symmetry.</summary>
    /// <param name="along">The axis.</param>
    /// <param name="mirrors">The sides that are known to be planes of symmetry, or the axis.</param>
    public Substrate Tube(int along, ICollection<Side> mirrors)
    {
        Point3 origin = default;
        double radius = double.PositiveInfinity;
        foreach (int axis in Enumerable.Range(0, axes).Where(axis => axis != along))
        {
            // Over quarters of equal width a parabola rises by r₁ and r₂, so its slope at the side is (3 r₁ − r₂) / 2.
            double[] rises = Rises(along, axis);
            bool IsLevel(Side side) =>
                side.IsHigh
                    ? Math.Abs((3 * rises[3]) - rises[2]) / 2 < (0.15 * Math.Abs(rises[0])) - (0.02 * spacing)
                    : Math.Abs((3 * rises[0]) - rises[1]) / 2 < (0.15 * Math.Abs(rises[3])) - (0.02 * spacing);
            bool IsFlatter(Side side) =>
                Math.Abs(rises[side.IsHigh ? 3 : 0]) < (0.5 * Math.Abs(rises[side.IsHigh ? 0 : 3])) + (0.1 * spacing);
            bool IsMirror(Side side) =>
                mirrors.Contains(side) ? IsFlatter(side) : !walls.Contains(side) && IsLevel(side);
            Side[] planes = Array.FindAll([new Side(axis, false), new Side(axis, true)], IsMirror);
            origin = origin.With(axis, planes.Length > 0 ? planes[0].Of(box[axis]) : box[axis].Middle);
            radius = Math.Min(radius, planes.Length > 0 ? box[axis].Length : box[axis].Length / 2);
        }

        // The corners of a square reach 1.41 times as far from the axis as its sides.
        var round = new Substrate(SolidShape.Tube, origin, Point3.Along(along), radius);
        return round with { IsSquare = axes == 3 && points.Max(round.Depth) > 0.15 * radius };
    }

    /// <summary>A plane becomes the wall of a slit or a tube if the interface is half a meniscus.</summary>
    public Substrate WithSlit(Substrate solid, Geometry geometry, ReadingOptions options)
    {
        if (solid.Shape != SolidShape.Plane || options.SolidShape == SolidShape.Plane)
        {
            return solid;
        }

        bool isCone =
            geometry == Geometry.Axisymmetric && Math.Min(Math.Abs(solid.Axis.X), Math.Abs(solid.Axis.Y)) > 0.01;
        Substrate? slit = isCone ? null : SlitOf(solid);
        InputException.Unless(
            slit is not null || options.SolidShape != SolidShape.Tube,
            $"The solid is one plane, and the interface is no half of a meniscus. Give --solid-shape plane, or a solid with both walls."
        );
        return slit ?? solid;
    }

    // Whether it has points in the last layer of values.
    private bool Reaches(Side side, Lattice lattice) =>
        side.Inward * (side.Of(extent[side.Axis]) - lattice.Places[side.Axis][lattice.Layer(side, 0)])
        < 0.5 * lattice.Step(side);

    /// <summary>If the interface runs straight away from a plane at its far end, the slit of which that is one wall. Else null.</summary>
    /// <remarks>The far end of a drop, or of half of one, is its apex, where it runs along the plane.</remarks>
    private Substrate? SlitOf(Substrate plane)
    {
        var basis = Basis.Upright(plane.Origin, plane.Axis, axes);
        Point3[] local = Array.ConvertAll(points, basis.ToLocal);
        double far = local.Max(point => point.Y);
        Point3[] end = Array.FindAll(local, point => point.Y > Math.Min(0.85 * far, far - (1.5 * spacing)));
        if (axes == 3 || !(far > 3 * spacing) || Interval.Around(end.Select(point => point.X)).Length > 0.15 * far)
        {
            return null;
        }

        // Beside a wall along the grid, a side of the box is the plane of symmetry, or the other wall.
        Point3 axis = basis.Directions[0];
        Point3 origin = plane.Origin + (far * plane.Axis);
        foreach (Side side in Side.All(axes).Where(side => -side.Inward * plane.Axis[side.Axis] > 0.9999))
        {
            double place = side.Of(box[side.Axis]);
            if (Math.Abs(place - origin[side.Axis]) < 2 * spacing)
            {
                origin = origin.With(side.Axis, place);
                origin += walls.Contains(side) ? plane.Depth(origin) / 2 * plane.Axis : default;
            }
        }

        return new Substrate(SolidShape.Tube, origin, axis, -plane.Depth(origin));
    }

    // How far the interface rises along one axis over each quarter of its extent across another.
    private double[] Rises(int along, int across)
    {
        // In space, only the points near the middle of the third axis count.
        int third = 3 - along - across;
        Point3[] row =
        [
            .. points
                .OrderBy(point => Math.Abs(point[third] - extent[third].Middle))
                .Take(axes == 2 ? points.Length : 1 + (points.Length / 8)),
        ];
        double Level(int quarter)
        {
            double place = double.Lerp(extent[across].Min, extent[across].Max, quarter / 4.0);
            return row.MinBy(point => Math.Abs(point[across] - place))[along];
        }

        return [.. Enumerable.Range(0, 4).Select(quarter => Level(quarter + 1) - Level(quarter))];
    }
}
