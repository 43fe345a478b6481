namespace WettingReference.Problem.Solids;

/// <summary>What a case with solids or a layer must satisfy as a whole, once each of its parts is valid.</summary>
internal static class SolidChecks
{
    public static void Validate(Case problem)
    {
        Domain domain = problem.Domain;
        var solid = new SolidBoundary(problem);
        bool is3D = domain.Geometry == Geometry.ThreeD;
        InputException.Unless(
            solid.Chains.Count > 0 && (!is3D || Probes(domain).Any(point => solid.Depth(point) < 0)),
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
        double initial = is3D ? InitialLiquid.Volume(problem) : LiquidOutline.VolumeWithin(faces, domain);
        InputException.Unless(
            initial > 1e-13 * domain.Capacity,
            $"The drops lie wholly inside the solid, so there is no liquid. Move or enlarge them."
        );
        if (is3D)
        {
            return;
        }

        // A drop may reach out of the box only where it is buried.
        bool IsFar(Face face) => face.Kind == FaceKind.Box && (domain.Geometry == Geometry.Planar || face.Middle.X > 0);
        InputException.Unless(
            problem.SidesAreWalls || !faces.Any(IsFar),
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

    /// <summary>Refuses the solids that the solver takes in the plane and about an axis, but not in 3D.</summary>
    public static void RefuseWhatSpaceLacks(Case problem)
    {
        // A vertex keeps one bit of 64 for each solid, for each face of the box, and for the interface.
        const int MostSolids = 57;
        InputException.Unless(
            problem.Solids.Count <= MostSolids,
            $"In 3D the solver takes at most {MostSolids} solids, and the case has {problem.Solids.Count}. Remove those that the liquid does not reach."
        );
        foreach (var (index, solid) in problem.Solids.Index())
        {
            string name = NameOf(problem, index);
            InputException.Unless(
                solid is PlaneSolid or BallSolid or TubeSolid,
                $"In 3D the solver takes only a plane, a ball or a tube, and the {name} is none of them. Use the planar or the axisymmetric geometry, or 'wetting exact'."
            );
            InputException.Unless(
                problem.Wall.Advancing is null || solid.Angle is not null,
                $"In 3D only the flat wall has advancing and receding angles. Give {name}.angle, or use the planar or the axisymmetric geometry."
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

        // A ball is deepest at the box's point nearest to its centre; a plane or a tube at one of the box's corners.
        Point3 size = Solid.InSpace(domain.Size);
        Func<Point3, double> depth = solid.DepthInSpace(domain)!;
        if (solid is BallSolid ball)
        {
            var (x, y, z) = Solid.InSpace(ball.Center);
            return depth(new Point3(Math.Clamp(x, 0, size.X), Math.Clamp(y, 0, size.Y), Math.Clamp(z, 0, size.Z))) > 0;
        }

        return ConvexCut
            .Floor(domain)
            .Any(corner => Math.Max(depth(corner.InSpace), depth(corner.InSpace with { Z = size.Z })) >= 0);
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

    // The middles of a 3D grid's cells. Fluid that holds none of them is too thin to solve in.
    private static IEnumerable<Point3> Probes(Domain domain)
    {
        Grid grid = domain.ToGrid();
        return from k in Enumerable.Range(0, grid.CellsZ)
               from j in Enumerable.Range(0, grid.CellsY)
               from i in Enumerable.Range(0, grid.CellsX)
               select grid.Spacing * new Point3(i + 0.5, j + 0.5, k + 0.5);
    }
}
