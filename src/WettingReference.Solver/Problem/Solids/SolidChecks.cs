namespace WettingReference.Problem.Solids;

/// <summary>What a case with solids or a layer must satisfy as a whole, once each of its parts is valid.</summary>
internal static class SolidChecks
{
    public static void Validate(Case problem)
    {
        // Rounding changes none of the answers here, and that of a mesh or a field takes long.
        problem = problem with { Solids = [.. problem.Solids.Select(each => each with { Rounding = null })] };
        Domain domain = problem.Domain;
        var solid = new SolidBoundary(problem);
        bool is3D = domain.Geometry == Geometry.ThreeD;
        InputException.Unless(
            solid.Chains.Count > 0
                && (!is3D || LipschitzSearch.FindsPositive(point => -solid.Depth(point), Extent.Of(domain))),
            $"The solids fill the box, and leave no fluid. Shrink or move them, and check that each plane's normal points into the fluid."
        );
        for (int index = 0; index < problem.Solids.Count; index++)
        {
            InputException.Unless(
                ReachesTheBox(problem, problem.Solids[index]),
                $"The {NameOf(problem, index)} lies wholly outside the box. Move it, check its unit, or enlarge domain.size."
            );
        }

        InputException.Unless(
            !domain.Mirror || IsSymmetric(solid, domain),
            $"domain.mirror needs solids that are symmetric about x = {domain.Width / 2}. Mend them, or set mirror = false."
        );
        if (problem.Drops.Count == 0)
        {
            return;
        }

        // Less than this share of the box is rounding.
        List<Face> faces = is3D ? [] : [.. LiquidOutline.Of(problem, solid).SelectMany(chain => chain.Faces)];
        InputException.Unless(
            is3D
                ? problem.Drops.Any(drop => HasLiquid(drop, solid, domain))
                : LiquidOutline.VolumeWithin(faces, domain) > 1e-13 * domain.Capacity,
            $"The drops lie wholly inside the solid, so there is no liquid. Move or enlarge them."
        );
        if (is3D)
        {
            return;
        }

        // A drop may reach out of the box only where it is buried, or through the axis or a mirror plane.
        bool IsMirror(Face face) =>
            face.Start.X == face.End.X
            && (domain.Sides == Sides.Symmetric || (domain.Geometry == Geometry.Axisymmetric && face.Middle.X <= 0));
        bool IsFar(Face face) => face.Kind == FaceKind.Box && !IsMirror(face);
        InputException.Unless(
            problem.HasLayer || !faces.Any(IsFar),
            $"The drop does not fit: outside the solid it reaches the side or the top of the box. Shrink it, move it, or enlarge domain.size."
        );
        if (problem.Liquid.Volume is { } volume)
        {
            double room = LiquidOutline.VolumeWithin(solid.Union.Outline(solid.Regions), domain);
            InputException.Unless(
                volume < room,
                $"liquid.volume is {volume}, but the solids leave room for only {room:G6}. Lower it, or enlarge domain.size."
            );
        }
    }

    public static string NameOf(Case problem, int index) =>
        problem.Solids.Count == 1 ? "solid" : Invariant($"solid.{index + 1}");

    // A solid that only touches the box counts: it makes that side a wall.
    private static bool ReachesTheBox(Case problem, Solid solid)
    {
        Domain domain = problem.Domain;
        if (solid is FieldSolid)
        {
            return true;
        }

        if (domain.Geometry != Geometry.ThreeD || solid is PolygonSolid or WaveSolid)
        {
            var alone = new SolidBoundary(problem with { Solids = [solid] });
            return alone.Chains.SelectMany(chain => chain.Faces).Any(face => face.Kind == FaceKind.Solid);
        }

        Extent box = Extent.Of(domain);
        bool Reaches(Point3 shift, SmoothSolid copy)
        {
            // A plane or a tube is deepest at one of the box's corners.
            if (solid is PlaneSolid or TubeSolid)
            {
                return ConvexCut.Floor(domain).Any(corner =>
                    Math.Max(copy.At(corner.InSpace).Depth, copy.At(corner.InSpace with { Z = box.Max.Z }).Depth) >= 0
                );
            }

            // A ball is deepest at the box's point nearest to its centre. Of the others, the bounds must hold that point.
            Extent bounds = solid.Bounds(domain).Moved(shift);
            Point3 nearest = box.Clamp(bounds.Middle);
            return solid is BallSolid ? copy.At(nearest).Depth > 0 : bounds.Clamp(nearest) == nearest;
        }

        return solid.Shifts(domain).Zip(solid.AsGiven(domain), Reaches).Any(reaches => reaches);
    }

    // Whether any of a 3D drop lies in the box and outside the solid.
    private static bool HasLiquid(Drop drop, SolidBoundary solid, Domain domain)
    {
        if (drop is FieldDrop { Field: var field })
        {
            double spacing = domain.Width / field.Grid.CellsX;
            return Enumerable
                .Range(0, field.Grid.Nodes)
                .Any(node => field.Values[node] > 0 && solid.Depth(spacing * field.Grid.IndicesOf(node)) < 0);
        }

        Interval[] bounds = drop.Bounds(domain);
        Extent box = Extent.Of(domain);
        var within = new Extent(
            box.Clamp(new Point3(bounds[0].Min, bounds[1].Min, bounds[2].Min)),
            box.Clamp(new Point3(bounds[0].Max, bounds[1].Max, bounds[2].Max))
        );
        Func<Point3, double> inDrop = drop.Formula(domain.ToGrid())!;
        return LipschitzSearch.FindsPositive(point => Math.Min(inDrop(point), -solid.Depth(point)), within);
    }

    // The surface's mirror image lies on the surface, and has the same angle. A field is symmetric to about 1e-6.
    public static bool IsSymmetric(SolidBoundary solid, Domain domain)
    {
        double tolerance = 1e-6 * domain.Width;
        if (domain.Geometry == Geometry.ThreeD)
        {
            return Probes(domain)
                .All(point =>
                    Math.Abs(solid.Depth(point) - solid.Depth(point with { X = domain.Width - point.X })) < tolerance
                );
        }

        foreach (SolidChain chain in solid.Chains)
        {
            foreach (Point point in chain.Faces.Select(face => face.Middle))
            {
                Point image = point with { X = domain.Width - point.X };
                var (other, s) = solid.Nearest(image);
                bool isAlike = Math.Abs(other.Angle(s) - chain.Angle(chain.Nearest(point))) < 1e-6;
                if (!isAlike || (other.At(s) - image).Length > tolerance)
                {
                    return false;
                }
            }
        }

        return true;
    }

    // The middles of a coarse grid's cells. A depth is a distance, so it tells of solids that lie between them too.
    private static IEnumerable<Point3> Probes(Domain domain)
    {
        const int Count = 16;
        Point3 step = 1.0 / Count * Solid.InSpace(domain.Size);
        return from k in Enumerable.Range(0, Count)
               from j in Enumerable.Range(0, Count)
               from i in Enumerable.Range(0, Count)
               select new Point3((i + 0.5) * step.X, (j + 0.5) * step.Y, (k + 0.5) * step.Z);
    }
}
