using MathNet.Numerics.LinearAlgebra;
using WettingReference.Problem.Solids;
using WettingReference.Shapes;

namespace WettingReference.Exact;

/// <summary>A weightless drop in a wedge or a corner of planes, in 3D: a part of a sphere.</summary>
/// <remarks>
/// A sphere of radius R meets a plane at θ all along their circle if its centre lies R cos θ behind the plane. Up to
/// three planes can be satisfied so. They meet in a common point, so the drops of all sizes are similar, and the volume
/// gives R. The meniscus in a square tube is a sphere too: see <see cref="MeniscusInPrism"/>.
/// </remarks>
internal static class SphereInPlanes
{
    public static void RequireItsKindOfCase(Case problem)
    {
        bool isPlain =
            problem.Drops is [Layer or Cap or Ellipse]
            && problem.Solids.All(solid => solid is PlaneSolid { Repeat: null });
        NoKnownAnswerException.Unless(
            isPlain && problem is { Liquid.Gravity: 0, Wall.Advancing: null },
            $"in 3D the liquid and the solids that it touches must share an axis, or else be one weightless drop or layer among planes."
        );
    }

    public static KnownAnswer Find(Case problem)
    {
        List<WettedPlane> planes = [new(HalfSpace.AboveTheWall, problem.Wall.Angle, ExactMechanics.Wall)];
        planes.AddRange(
            problem
                .Solids.Cast<PlaneSolid>()
                .Select((solid, index) => new WettedPlane(solid.Fluid, solid.Angle ?? problem.Wall.Angle, index))
        );
        return problem.Drops[0].AsEllipseOrNull() is { } drop
            ? InACorner(problem, drop, planes)
            : MeniscusInPrism.Find(problem, planes);
    }

    /// <summary>Refuses an edge that no surface can cross with both its planes' angles (Concus and Finn's condition).</summary>
    public static void RequireABoundedEdge(WettedPlane one, WettedPlane other)
    {
        double opening =
            180 - double.RadiansToDegrees(Math.Acos(Math.Clamp(one.Fluid.Normal.Dot(other.Fluid.Normal), -1, 1)));
        double least = ((180 - opening) / 2) - 1e-9;
        double mean = (one.Angle + other.Angle) / 2;
        NoKnownAnswerException.Unless(
            mean >= least,
            $"no such state exists: the wedge wicks. Liquid runs along an edge of {opening:G4}° without end if Young's angle is below {least:G4}°."
        );
        NoKnownAnswerException.Unless(
            mean <= 180 - least,
            $"the liquid leaves the wedge's edge of {opening:G4}°, as it does if Young's angle is above {180 - least:G4}°."
        );
        NoKnownAnswerException.Unless(
            Math.Abs(one.Angle - other.Angle) <= 180 - opening + 1e-9,
            $"the angles of two planes differ by more than {180 - opening:G4}°, so the liquid leaves one for the other."
        );
    }

    private static KnownAnswer InACorner(Case problem, Ellipse drop, List<WettedPlane> planes)
    {
        // An ellipsoid reaches |(a nₓ, b n_y, c n_z)| from its centre toward a plane.
        Point3 start = Solid.InSpace(drop.Center);
        Point3 radii = Solid.InSpace(drop.Radii);
        double Reach(Point3 n) => new Point3(radii.X * n.X, radii.Y * n.Y, radii.Z * n.Z).Length;
        double VolumeWithin(IEnumerable<WettedPlane> some) =>
            ConvexCut.Volume(start, radii, [.. some.Select(plane => plane.Fluid)]);

        // A plane may cut the drop only where another has buried it, and is then not wetted.
        double whole = VolumeWithin(planes);
        List<WettedPlane> wetted = planes.FindAll(plane =>
            plane.Fluid.Depth(start) + Reach(plane.Fluid.Normal) > 0
            && VolumeWithin(planes.Where(other => other != plane)) > whole * (1 + 1e-9)
        );
        Matrix<double>? normals =
            wetted.Count == 0
                ? null
                : Matrix<double>.Build.Dense(wetted.Count, 3, (k, axis) => wetted[k].Fluid.Normal[axis]);
        NoKnownAnswerException.Unless(
            normals?.Rank() == wetted.Count,
            $"the drop starts on {wetted.Count} planes. It must start on one, in a wedge of two, or in a corner of three."
        );
        for (int k = 0; k < wetted.Count; k++)
        {
            wetted[..k].ForEach(other => RequireABoundedEdge(wetted[k], other));
        }

        // The shortest vector with given parts along the normals.
        Point3 WithParts(Func<WettedPlane, double> part)
        {
            Vector<double> found =
                normals!.PseudoInverse() * Vector<double>.Build.DenseOfEnumerable(wetted.Select(part));
            return new Point3(found[0], found[1], found[2]);
        }

        Point3 apex = start + WithParts(plane => plane.Fluid.Depth(start));
        Point3 unitCenter = WithParts(plane => -plane.Cosine);
        NoKnownAnswerException.Unless(
            unitCenter.Length <= 1 + 1e-9,
            $"no sphere covers this corner at these angles: the liquid wicks along its edges, or leaves it."
        );
        HalfSpace[] throughOrigin = [.. wetted.Select(plane => plane.Fluid with { Point = default })];
        double volume = problem.Volume();
        double radius = Math.Cbrt(volume / ConvexCut.Volume(unitCenter, new Point3(1, 1, 1), throughOrigin));
        Point3 center = apex + (radius * unitCenter);
        var frame = SectionFrame.Upright(center.InPlane, isRound: true);
        var shape = new CutSphere(center.Z, radius, frame)
        {
            Cuts = [.. wetted.Select(plane => plane.Fluid with { Point = plane.Fluid.Point - frame.Origin })],
        };
        NoKnownAnswerException.Unless(
            planes
                .Except(wetted)
                .All(plane => shape.Reach(-1 * plane.Fluid.Normal) < -plane.Fluid.Normal.Dot(plane.Fluid.Point)),
            $"the drop spreads onto another plane. Start it as it should end."
        );

        // The energy goes as V^(2/3), and its derivative by V is the pressure 2/R. So it is 3V/R.
        string[] names = ["spherical cap on a plane", "drop in a wedge", "drop in a corner"];
        Matrix<double> along = normals!.Svd().VT;
        var mechanics = new ExactMechanics(problem, frame);
        Point3 moment = default;
        foreach (WettedPlane plane in wetted)
        {
            moment += AddFace(mechanics, plane, wetted, center, radius);
        }

        mechanics.AddBody(volume, center + (1 / volume * moment));
        return new KnownAnswer(names[wetted.Count - 1], problem, shape, mechanics)
        {
            Volume = volume,
            Energy = 3 * volume / radius,
            Pressure = 2 / radius,
            FreeMotions =
            [
                .. along
                    .EnumerateRows()
                    .Skip(wetted.Count)
                    .Select(row => new FreeMotion(new Point3(row[0], row[1], row[2]))),
            ],
        };
    }

    // Adds the force on one plane, and returns that face's share of the drop's first moment about the sphere's centre.
    // The face is a disc of radius ρ = R sin θ, cut by the other planes. With N its normal into the fluid, and m the
    // outward normal of its rim,
    //     force = ∫ (N sin θ − m cos θ) ds − (2/R) N ∫ dA.
    // The moment is ∫ x dV = ∮ (|x|² − R²)/2 n dA, to which the sphere adds nothing, and the face N ∫ (ρ² − r²)/2 dA.
    private static Point3 AddFace(
        ExactMechanics mechanics,
        WettedPlane plane,
        List<WettedPlane> wetted,
        Point3 center,
        double radius
    )
    {
        Point3 normal = plane.Fluid.Normal;
        Point3 middle = center + (plane.Fluid.Depth(center) * normal);
        Point3 u = SectionFrame.About(middle, normal).Across;
        Point3 v = normal.Cross(u);
        Point3 InFace(Point3 vector) => new(vector.Dot(u), vector.Dot(v), vector.Dot(normal));
        IEnumerable<HalfSpace> others = wetted
            .Where(other => other != plane)
            .Select(other => new HalfSpace(InFace(other.Fluid.Point - middle), InFace(other.Fluid.Normal)));
        double side = 2 * radius;
        List<Point> square = [new(-side, -side), new(side, -side), new(side, side), new(-side, side)];
        double rho = radius * plane.Sine;
        DiscPart face = ConvexCut.InDisc(ConvexCut.Clip(square, others, z: 0), rho);

        mechanics.AddForce(plane.Index, face.RimLength * plane.Sine * normal);
        mechanics.AddForce(plane.Index, -plane.Cosine * ((face.RimNormal.X * u) + (face.RimNormal.Y * v)));
        mechanics.AddForce(plane.Index, -2 / radius * face.Area * normal);
        return ((rho * rho * face.Area) - face.PolarMoment) / 2 * normal;
    }

    // A whole sphere, of which the cuts leave a part.
    private sealed record CutSphere(double Height, double Radius, SectionFrame Frame)
        : ExactShape([HalfOutline.Circle(Radius, Height, Math.PI)], [], [], Frame)
    {
        // The furthest point is the sphere's own, or that of its circle on a plane, or one where an edge pierces it.
        public override double Reach(Point3 direction)
        {
            var center = new Point3(0, 0, Height);
            List<Point3> candidates = [center + (Radius * direction)];
            foreach (HalfSpace cut in Cuts)
            {
                Point3 middle = center + (cut.Depth(center) * cut.Normal);
                double radius = Math.Sqrt((Radius * Radius) - Math.Pow(cut.Depth(center), 2));
                Point3 toward = cut.Normal.Cross(direction).Cross(cut.Normal);
                if (toward.Length < 1e-9)
                {
                    toward = SectionFrame.About(default, cut.Normal).Across;
                }

                candidates.Add(middle + (radius * toward.Unit()));
                foreach (HalfSpace other in Cuts.Where(other => other != cut))
                {
                    Point3 edge = cut.Normal.Cross(other.Normal).Unit();
                    Point3 across = edge.Cross(cut.Normal);
                    double offset = other.Depth(middle) / other.Normal.Dot(across);
                    double halfChord = Math.Sqrt(Math.Max(0, (radius * radius) - (offset * offset)));
                    candidates.Add(middle + (offset * across) + (halfChord * edge));
                }
            }

            return candidates.Select(point => point + Frame.Origin).Where(IsUncut).Max(direction.Dot);
        }
    }
}

/// <summary>A plane of the solid.</summary>
/// <param name="Fluid">Its fluid's side.</param>
/// <param name="Angle">Young's angle on it, in degrees.</param>
/// <param name="Index">Its place among the case's solids, or <see cref="ExactMechanics.Wall"/>. A side of the box has none.</param>
internal sealed record WettedPlane(HalfSpace Fluid, double Angle, int? Index)
{
    public double Sine => double.SinPi(Angle / 180);

    public double Cosine => double.CosPi(Angle / 180);
}
