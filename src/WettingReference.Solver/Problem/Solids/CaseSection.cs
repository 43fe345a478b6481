using WettingReference.Shapes;

namespace WettingReference.Problem.Solids;

/// <summary>A case as a planar or axisymmetric one, and where that lies in space. A 3D case has one if it has a symmetry.</summary>
/// <remarks>
/// It gives 3D cases their exact volumes and known answers. Solids that lack the symmetry are left out, which is right
/// only so long as the liquid keeps clear of them: see <see cref="IsClear"/>.
/// </remarks>
/// <param name="Plane">The plane case.</param>
/// <param name="Frame">Where it lies.</param>
/// <param name="Breadth">What its volumes are multiplied by: the box's side along y if it is drawn out, and otherwise 1.</param>
/// <param name="LeftOut">The depth in what was left out, or null if nothing was.</param>
internal sealed record CaseSection(Case Plane, SectionFrame Frame, double Breadth, Func<Point3, double>? LeftOut)
{
    // For each of the section's solids, its index in the whole case. It is null if none was left out.
    private List<int>? Indices { get; init; }

    // The copies of the solids that were left out, but for planes and tubes.
    private List<SmoothSolid> Obstacles { get; init; } = [];

    /// <summary>The section in which the initial liquid is whole, or null if there is none.</summary>
    public static CaseSection? Of(Case problem)
    {
        if (problem.Domain.Geometry != Geometry.ThreeD)
        {
            return new(
                problem,
                SectionFrame.Upright(default, problem.Domain.Geometry == Geometry.Axisymmetric),
                1,
                null
            );
        }

        foreach (SectionFrame axis in Axes(problem))
        {
            if (About(problem, axis) is { } section && section.HoldsTheDrops(problem))
            {
                return section;
            }
        }

        return DrawnOut(problem);
    }

    /// <summary>The index in the whole case of one of the section's solids. The flat wall is null, and has −1.</summary>
    public int IndexOf(Solid? solid)
    {
        for (int k = 0; k < Plane.Solids.Count; k++)
        {
            if (ReferenceEquals(Plane.Solids[k], solid))
            {
                return Indices?[k] ?? k;
            }
        }

        return -1;
    }

    /// <summary>Whether some points of the section, revolved, all keep out of what was left out.</summary>
    public bool IsClear(IEnumerable<Point> points)
    {
        // With this many spokes, a solid that slips between two cuts in by less than 1e-4 of the radius.
        const int Spokes = 256;
        bool RingIsClear(Point point) =>
            Enumerable.Range(0, Spokes).All(k => LeftOut(Frame.ToSpace(point, 2 * Math.PI * k / Spokes)) <= 0);
        return LeftOut is null || points.All(RingIsClear);
    }

    /// <summary>Whether some of a solid that was left out lies in the liquid, as a small one may without touching its surface.</summary>
    /// <param name="inLiquid">The signed distance to the liquid's boundary in the section, positive inside.</param>
    /// <param name="domain">The box of the whole case.</param>
    public bool Engulfs(Func<Point, double> inLiquid, Domain domain)
    {
        Extent box = Extent.Of(domain);
        return Obstacles.Exists(copy =>
            LipschitzSearch.FindsPositive(
                point => Math.Min(inLiquid(Frame.ToSection(point)), copy.At(point).Depth),
                new Extent(box.Clamp(copy.Min), box.Clamp(copy.Max))
            )
        );
    }

    // The upright through a tube or a drop; for a round drop also the line to each ball's centre, and each plane's normal.
    private static IEnumerable<SectionFrame> Axes(Case problem)
    {
        foreach (TubeSolid tube in problem.Solids.OfType<TubeSolid>())
        {
            yield return SectionFrame.Upright(tube.Axis(problem.Domain), isRound: true);
        }

        if (problem.Drops.Select(drop => drop.AsEllipseOrNull()).OfType<Ellipse>().FirstOrDefault() is not { } first)
        {
            yield break;
        }

        Point3 center = Solid.InSpace(first.Center);
        yield return SectionFrame.Upright(center.InPlane, isRound: true);
        foreach (Solid solid in problem.Solids)
        {
            Point3 axis = solid switch
            {
                BallSolid ball => (center - Solid.InSpace(ball.Center)).Unit(),
                PlaneSolid plane => plane.Fluid.Normal,
                _ => default,
            };

            // The section's own floor is put a box's diagonal away, where no liquid reaches it.
            if (axis.InPlane.Length > 0)
            {
                yield return SectionFrame.About(center - (Solid.InSpace(problem.Domain.Size).Length * axis), axis);
            }
        }
    }

    private static CaseSection? About(Case problem, SectionFrame axis)
    {
        Domain domain = problem.Domain;
        double diagonal = Solid.InSpace(domain.Size).Length;
        bool isUpright = axis.Up.Z == 1;
        bool IsOnAxis(Point3 point) => axis.ToSection(point).X <= 1e-12 * diagonal;
        double Along(Point3 point) => axis.ToSection(point).Y;

        var drops = new List<Drop>();
        foreach (Drop drop in problem.Drops)
        {
            if (drop is Layer && isUpright)
            {
                drops.Add(drop);
            }
            else if (
                drop.AsEllipseOrNull() is { Center: var center, Radii: var radii }
                && IsOnAxis(Solid.InSpace(center))
                && radii[0] == radii[1]
                && (isUpright || radii[0] == radii[2])
            )
            {
                drops.Add(new Ellipse { Center = [0, Along(Solid.InSpace(center))], Radii = [radii[0], radii[2]] });
            }
            else
            {
                return null;
            }
        }

        var kept = new List<Solid>();
        var indices = new List<int>();
        var leftOut = new List<Solid>();
        var solids = problem.Solids.SelectMany((given, index) => Apart(given, domain).Select(copy => (index, copy)));
        foreach (var (index, solid) in solids)
        {
            if (solid.Repeat is not null)
            {
                leftOut.Add(solid);
                continue;
            }

            if (solid is BallSolid ball && IsOnAxis(Solid.InSpace(ball.Center)))
            {
                kept.Add(ball with { Center = [0, Along(Solid.InSpace(ball.Center))] });
            }
            else if (solid is PlaneSolid { Fluid: var fluid } plane && fluid.Normal.Cross(axis.Up).Length <= 1e-12)
            {
                kept.Add(plane with { Point = [0, Along(fluid.Point)], Normal = [0, fluid.Normal.Dot(axis.Up)] });
            }
            else if (solid is TubeSolid tube && isUpright && IsOnAxis(tube.Axis(domain).InSpace))
            {
                kept.Add(tube with { Center = [0] });
            }
            else if (solid is CylinderSolid cylinder && isUpright && IsOnAxis(cylinder.Axis(domain).InSpace))
            {
                kept.Add(cylinder with { Center = [0] });
            }
            else
            {
                leftOut.Add(solid);
                continue;
            }

            indices.Add(index);
        }

        // The box's sides are left out too, and so is the flat wall unless the axis is upright. A tube may touch them.
        var others = new SolidBoundary(problem with { Solids = leftOut });
        double Depth(Point3 point)
        {
            double outside = Math.Max(
                Math.Max(-point.X, point.X - domain.Width),
                Math.Max(-point.Y, point.Y - domain.Size[1])
            );
            return Math.Max(outside, others.Depth(point)) - (1e-12 * diagonal);
        }

        double height = isUpright ? domain.Height : 2 * diagonal;
        var section = problem with
        {
            Domain = new Domain { Geometry = Geometry.Axisymmetric, Size = [diagonal, height] },
            Wall = RingsOf(problem.Wall, axis),
            Solids = kept,
            Drops = drops,
        };
        var obstacles = leftOut.Where(solid => solid is not (PlaneSolid or TubeSolid));
        return new CaseSection(section, axis, 1, Depth)
        {
            Indices = indices,
            Obstacles = [.. obstacles.SelectMany(solid => solid.AsGiven(domain))],
        };
    }

    // The balls or the cylinders of an array one by one, since one of them may lie on the axis.
    private static IEnumerable<Solid> Apart(Solid solid, Domain domain)
    {
        if (solid is BallSolid { Repeat: not null } ball)
        {
            return ball.Shifts(domain)
                .Select(shift => Solid.InSpace(ball.Center) + shift)
                .Select(at => ball with { Center = [at.X, at.Y, at.Z], Repeat = null });
        }

        if (solid is CylinderSolid { Repeat: not null } cylinder && !cylinder.IsRepeatedAlong(2, domain))
        {
            return cylinder.Shifts(domain)
                .Select(shift => cylinder.Axis(domain) + shift.InPlane)
                .Select(at => cylinder with { Center = [at.X, at.Y], Repeat = null });
        }

        return [solid];
    }

    // Discs about the axis are rings. Any other pattern is marked as one that varies, which has no known answer.
    private static Wall RingsOf(Wall wall, SectionFrame axis)
    {
        var plain = new Wall
        {
            Angle = wall.Angle,
            Advancing = wall.Advancing,
            Receding = wall.Receding,
        };
        if (axis.Up.Z != 1 || wall.IsUniform)
        {
            return plain;
        }

        bool areRings = wall.Discs.All(disc => (disc.Center - axis.Origin.InPlane).Length <= 1e-12 * disc.Radius);
        if (!areRings || !(wall with { Discs = [] }).IsUniform)
        {
            return plain with { AngleFunction = _ => wall.Angle };
        }

        var rings = new List<Stripe>();
        foreach (Disc disc in wall.Discs)
        {
            double covered = rings.Count == 0 ? 0 : rings[^1].To;
            if (disc.Radius > covered)
            {
                rings.Add(new Stripe(covered, disc.Radius, disc.Angle));
            }
        }

        return plain with
        {
            Stripes = rings,
        };
    }

    // A layer among solids that do not vary along y.
    private static CaseSection? DrawnOut(Case problem)
    {
        Domain domain = problem.Domain;
        static bool SpansY(Extent box) => double.IsInfinity(box.Min.Y) && double.IsInfinity(box.Max.Y);
        bool IsDrawnOut(Solid solid) =>
            solid is PolygonSolid or WaveSolid or PlaneSolid { Fluid.Normal.Y: 0 }
            || (solid is BoxSolid && SpansY(solid.Bounds(domain).ExtendedThrough(domain)));
        if (!problem.Drops.All(drop => drop is Layer) || !problem.Solids.All(IsDrawnOut) || problem.Wall.VariesInY)
        {
            return null;
        }

        Solid InPlane(Solid solid)
        {
            solid = solid with { Repeat = solid.Repeat?.InSection(domain) };
            return solid is BoxSolid { From: var from, To: var to } box
                ? box with { From = [from[0], from[2]], To = [to[0], to[2]] }
                : solid;
        }

        var section = problem with
        {
            Domain = new Domain { Size = [domain.Width, domain.Height], Cells = domain.Cells, Sides = domain.Sides },
            Solids = [.. problem.Solids.Select(InPlane)],
        };
        return new CaseSection(section, SectionFrame.Upright(default, isRound: false), domain.Size[1], null);
    }

    // The liquid's outline is clear of what was left out, and nothing that was left out lies within it.
    private bool HoldsTheDrops(Case problem)
    {
        List<Chain> outline = LiquidOutline.Of(Plane, new SolidBoundary(Plane));
        var points = new List<Point>();
        foreach (Face face in outline.SelectMany(chain => chain.Faces))
        {
            points.AddRange(Face.Along(face.Track, face.From, face.To, 8).Select(part => part.Start));
        }

        return IsClear(points) && !Engulfs(point => -Chain.Depth(outline, point), problem.Domain);
    }
}
