using WettingReference.Exact.Shooting;
using WettingReference.Problem;
using WettingReference.Problem.Solids;

namespace WettingReference.Exact;

/// <summary>Decides which known answer belongs to a case, or says why none does.</summary>
/// <remarks>
/// The answers verify the solver, and use none of its code.
/// <code>
///   at rest on the uniform wall     the cap, the floating ball, and the drop under gravity (YoungLaplace)
///   at rest anywhere else           RestOnSolids; in 3D without an axis, SphereInPlanes
///   in motion                       the shrinking circle or sphere, and the convex drop (ConvexMotion)
/// </code>
/// </remarks>
internal static class Catalogue
{
    public static KnownAnswer Find(Case problem)
    {
        NoKnownAnswerException.Unless(problem.Drops.Count > 0, $"the case has no drop.");
        NoKnownAnswerException.Unless(problem.Liquid.LevelFault is null, $"{problem.Liquid.LevelFault}");
        NoKnownAnswerException.Unless(
            !problem.HasLayerAbove,
            $"the liquid lies above its surface and fills the top of the box, and none is catalogued for that."
        );
        if (problem.Domain.Sides == Sides.Symmetric && !problem.HasLayer)
        {
            return BetweenMirrors(problem);
        }

        if (!problem.IsUniform)
        {
            return AmongSolids(problem);
        }

        var bounds = problem.Drops.Select(drop => drop.Bounds(problem.Domain)).ToList();
        double Middle(int axis) => Interval.Around(bounds, axis).Middle;
        var center = problem.Domain.Geometry switch
        {
            Geometry.Planar => new Point(Middle(0), 0),
            Geometry.Axisymmetric => default,
            _ => new Point(Middle(0), Middle(1)),
        };
        bool afloat = bounds.TrueForAll(box => box[^1].Min > 0);
        if (problem.Solver.EndTime is double time)
        {
            return InMotion(problem, center, time, afloat);
        }

        return AtRest(problem, center, afloat);
    }

    /// <summary>The radius of the cap of a volume: V = R² (θ − sin θ cos θ), or V = π R³ (1 − cos θ)² (2 + cos θ) / 3.</summary>
    public static double CapRadius(Geometry geometry, double volume, double angle) =>
        geometry == Geometry.Planar
            ? Math.Sqrt(volume / (angle - (Math.Sin(angle) * Math.Cos(angle))))
            : Math.Cbrt(3 * volume / (4 * Math.PI * Math.Pow(Math.Sin(angle / 2), 4) * (2 + Math.Cos(angle))));

    private static int Curvatures(Case problem) => problem.Domain.Geometry == Geometry.Planar ? 1 : 2;

    private static string Round(Case problem) => problem.Domain.Geometry == Geometry.Planar ? "circle" : "sphere";

    private static void RequireAVolume(Case problem)
    {
        NoKnownAnswerException.Unless(
            problem.Liquid.ConserveVolume,
            $"without volume correction a drop shrinks and never rests. Set solver.end_time."
        );
        NoKnownAnswerException.Unless(
            (problem.Liquid.Volume ?? problem.Liquid.Level) is not null || !InitialLiquid.IsMeasuredOnTheGrid(problem),
            $"the volume of these overlapping shapes is known only as the grid measures it. Set liquid.volume."
        );
    }

    // Mirror planes matter only to liquid that meets them. Shooting ends a plane interface level on them, as a layer's.
    private static KnownAnswer BetweenMirrors(Case problem)
    {
        Domain domain = problem.Domain;
        bool IsClear(Interval extent, int axis) =>
            extent.Max < domain.Size[axis] && (extent.Min > 0 || domain.Geometry == Geometry.Axisymmetric);
        if (!problem.Drops.All(drop => drop.Bounds(domain).SkipLast(1).Select(IsClear).All(isClear => isClear)))
        {
            NoKnownAnswerException.Unless(
                domain.Geometry != Geometry.ThreeD,
                $"in 3D there is none for a drop that reaches over a symmetric side. Give the whole drop in a box with open sides."
            );
            return AmongSolids(problem);
        }

        KnownAnswer answer = Find(problem with { Domain = domain with { Sides = Sides.Open } });
        NoKnownAnswerException.Unless(
            answer.Fits(domain with { Size = [.. domain.Size.SkipLast(1), double.PositiveInfinity] }),
            $"the drop spreads to a symmetric side, where it merges with its image. Enlarge domain.size."
        );
        return answer;
    }

    private static KnownAnswer AmongSolids(Case problem)
    {
        NoKnownAnswerException.Unless(
            problem.Solver.EndTime is null,
            $"on a solid or a patterned wall only the state at rest is known, and not the motion."
        );
        NoKnownAnswerException.Unless(
            problem.Wall.IsPiecewiseConstant,
            $"on a patterned wall there is one only for stripes and rings, and not for a profile, a map or a function."
        );
        NoKnownAnswerException.Unless(
            problem.Liquid.Tilt == 0 || problem.Domain.Geometry == Geometry.Planar,
            $"a tilted drop has one only in the plane."
        );
        CaseSection? section = CaseSection.Of(problem);
        NoKnownAnswerException.Unless(
            problem.Wall.IsUniform || section is { Plane.Wall.IsPiecewiseConstant: true },
            $"on a patterned wall in 3D there is one only for a round drop in the middle of discs."
        );
        if (section is null)
        {
            SphereInPlanes.RequireItsKindOfCase(problem);
        }

        NoKnownAnswerException.Unless(
            problem.Liquid.Gravity == 0 || section is { Frame.Up.Z: 1 },
            $"nothing holds the liquid against gravity, so it slides down the solid. Under gravity its axis must be upright."
        );
        RequireAVolume(problem);
        return section is null ? SphereInPlanes.Find(problem) : RestOnSolids.Find(problem, section);
    }

    // A symmetric drop on the uniform wall, from the half of its outline.
    private static KnownAnswer OnTheWall(string name, Case problem, HalfOutline profile, Point center, double pressure)
    {
        var shape = ExactShape.OnTheWall(profile, center);
        bool isRound = problem.Domain.Geometry != Geometry.Planar;
        BoundaryIntegrals sum = (isRound ? 1 : 2) * profile.Integrals(isRound);
        double halfWidth = shape.Contacts.Sum(contact => contact.X);
        double wetted = isRound ? Math.PI * halfWidth * halfWidth : 2 * halfWidth;

        // The contact line pulls the wall up with sin θ on each unit of its length, and the pressure pushes it down.
        var mechanics = new ExactMechanics(problem, shape.Frame);
        if (shape.Contacts.Count > 0)
        {
            double contactLine = isRound ? 2 * Math.PI * halfWidth : 2;
            mechanics.AddForce(ExactMechanics.Wall, contactLine * Math.Sin(profile.End.Slope) * shape.Frame.Up);
            mechanics.AddForce(ExactMechanics.Wall, -pressure * wetted * shape.Frame.Up);
        }

        mechanics.AddBody(sum.Volume, shape.Frame.ToSpace(new Point(0, sum.HeightMoment / sum.Volume)));
        return new KnownAnswer(name, problem, shape, mechanics)
        {
            Volume = sum.Volume,
            Energy =
                sum.Area
                - (double.CosPi(problem.Wall.Angle / 180) * wetted)
                + (problem.Liquid.Gravity * sum.HeightMoment),
            Pressure = pressure,
        };
    }

    // Drops share one volume, so the only stable state on a uniform wall is a single drop that holds all of it.
    private static KnownAnswer AtRest(Case problem, Point center, bool afloat)
    {
        RequireAVolume(problem);
        NoKnownAnswerException.Unless(
            !problem.Domain.Mirror || problem.Drops.Count == 1,
            $"with domain.mirror, a drop and its image may rest side by side. Set mirror = false."
        );
        Geometry geometry = problem.Domain.Geometry;
        double gravity = problem.Liquid.Gravity;
        double angle = double.DegreesToRadians(problem.Wall.Angle);
        double volume = problem.Volume();
        if (afloat && gravity <= 0)
        {
            double free = CapRadius(geometry, volume, Math.PI);
            NoKnownAnswerException.Unless(
                gravity == 0 && problem.Drops is [Ellipse only] && only.Center[^1] > free,
                $"the liquid starts off the wall, and whether or where it lands depends on the flow."
            );
            return OnTheWall(
                Round(problem),
                problem,
                HalfOutline.Circle(free, ((Ellipse)problem.Drops[0]).Center[^1], Math.PI),
                center,
                Curvatures(problem) / free
            );
        }

        if (gravity != 0)
        {
            var (profile, pressure) = new YoungLaplace(geometry, volume, angle).Solve(gravity);
            return OnTheWall(
                gravity > 0 ? "sessile drop under gravity" : "pendant drop",
                problem,
                profile,
                center,
                pressure
            );
        }

        double radius = CapRadius(geometry, volume, angle);
        string name = geometry == Geometry.Planar ? "circular cap" : "spherical cap";
        return OnTheWall(
            name,
            problem,
            HalfOutline.Circle(radius, -radius * Math.Cos(angle), angle),
            center,
            Curvatures(problem) / radius
        );
    }

    private static KnownAnswer InMotion(Case problem, Point center, double time, bool afloat)
    {
        Ellipse? start = problem.Drops is [var only] ? only.AsEllipseOrNull() : null;
        NoKnownAnswerException.Unless(
            start is not null
                && problem.Liquid is { Gravity: 0, Volume: null }
                && (afloat || problem.Wall.Friction == 0),
            $"motion is known only for one cap or ellipse, with no gravity, no friction and no liquid.volume."
        );

        // The ellipse's half-axes along the wall and upward, and the height of its centre.
        double a = start!.Radii[0];
        double b = start.Radii[^1];
        double height = start.Center[^1];

        // Where the ellipse meets the wall, its normal is along (b √(b² − height²), −a · height). The margin of
        // 1e-6° forgives radii that were typed to ten digits.
        double angle = afloat ? Math.PI : Math.Atan2(b * Math.Sqrt((b * b) - (height * height)), -a * height);
        NoKnownAnswerException.Unless(
            afloat || Math.Abs(double.RadiansToDegrees(angle) - problem.Wall.Angle) < 1e-6,
            $"motion is known only for a drop that starts at Young's angle, and this one meets the wall at {double.RadiansToDegrees(angle):G10}°."
        );

        // A circle or a sphere obeys dR/dt = −(number of curvatures) / R, and so does a half one at 90°.
        bool conserves = problem.Liquid.ConserveVolume;
        if (start.Radii.All(radius => radius == a) && (conserves || afloat || height == 0))
        {
            double square = (a * a) - (conserves ? 0 : 2 * Curvatures(problem) * time);
            NoKnownAnswerException.Unless(
                square > 0,
                $"the drop has vanished by t = {a * a / (2 * Curvatures(problem)):G6}. Set an earlier solver.end_time."
            );
            string name = (conserves ? "resting " : "shrinking ") + Round(problem);
            return OnTheWall(
                name,
                problem,
                HalfOutline.Circle(Math.Sqrt(square), height, angle),
                center,
                Curvatures(problem) / Math.Sqrt(square)
            );
        }

        NoKnownAnswerException.Unless(
            problem.Domain.Geometry == Geometry.Planar && !afloat,
            $"a drop that changes its shape is known only in the plane, and on the wall."
        );

        // Without the correction the area falls at the rate 2θ. In its last hundredth the drop is too small to follow.
        NoKnownAnswerException.Unless(
            conserves || 2 * angle * time < 0.99 * problem.Volume(),
            $"the drop vanishes at t = {problem.Volume() / (2 * angle):G6}. Set an earlier solver.end_time."
        );

        // The slowest mode decays at least at this rate, so after 26 of its lifetimes the drop is the cap to 1e-11.
        double rate =
            Math.Max(1, Math.Pow(Math.PI / angle, 2) - 1)
            / Math.Pow(CapRadius(Geometry.Planar, problem.Volume(), angle), 2);
        if (conserves && rate * time > 26)
        {
            return AtRest(problem, center, afloat);
        }

        // The ellipse's support function: how far its tangent with normal ψ lies from the origin.
        double Support(double psi) => new Point(a * Math.Sin(psi), b * Math.Cos(psi)).Length + (height * Math.Cos(psi));
        HalfOutline moved = ConvexMotion.Solve(Support, angle, time, conserves);

        // The mean curvature is the half outline's turn, θ, over its length.
        return OnTheWall("convex drop in motion", problem, moved, center, angle / moved.Integrate(_ => 1));
    }
}
