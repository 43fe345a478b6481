using WettingReference.Method.Corrected;
using WettingReference.Method.Running;

namespace WettingReference.Method.Equilibrium;

/// <summary>Ends a run in which gravity pulls a drop along a plane harder than its contact line can hold.</summary>
/// <remarks>
/// Gravity pulls with g V sin t, where t is the plane's tilt. A footprint of width W holds at most
/// W (cos θ_receding − cos θ_advancing), which is Furmidge's bound; in the plane W is 1. That is the <see cref="NetForce"/>
/// along the slope. The width depends on the path, so the run is stopped only once the rear too has come loose.
/// </remarks>
/// <param name="first">The state in which the run began.</param>
internal sealed class Sliding(CorrectedState first)
{
    // A drop that only changes its shape may draw in its rear. One whose rear has gone this share of its radius has left.
    private const double GoneInRadii = 0.25;

    private readonly Point3[] firstLine = [.. first.Cut.ContactSamples.Select(sample => sample.Place)];

    public static string Reason(State state, double pull, double hold)
    {
        if (!(hold > 0))
        {
            return "The drop slides: on a wall with one angle it does so at any tilt. Give wall.advancing and wall.receding, or set solver.end_time.";
        }

        double limit = 180 * double.AsinPi(hold / Math.Abs(state.Case.Liquid.Gravity * state.Volume));
        return Invariant(
            $"The drop slides: gravity pulls it along the wall with {pull:G4}, and its contact line holds {hold:G4} at most. It starts to slide at a tilt of {limit:F2}° from the level. Lower the tilt or liquid.gravity, or set solver.end_time."
        );
    }

    /// <summary>The reason, if the drop has come loose and nothing lies ahead to stop it; otherwise null.</summary>
    public string? Judge(CorrectedState state)
    {
        Case problem = state.Case;
        IReadOnlyList<ContactSample> line = state.Cut.ContactSamples;
        if (
            problem.Solver.EndTime is not null
            || problem.Liquid.Down is not Point down
            || line.Count == 0
            || firstLine.Length == 0
        )
        {
            return null;
        }

        // Only a drop on one plane slides rigidly. Downhill is gravity without its part along the plane's normal.
        Point3 normal = line[0].SolidAfter(0).Normal;
        Point3 downhill = normal.Cross(state.Grid.Upright(down)).Cross(normal).Unit();
        double advance = line.Min(sample => sample.Place.Dot(downhill)) - firstLine.Min(downhill.Dot);
        if (
            state.Traced.Pieces.Count > 1
            || line.Any(sample => sample.SolidAfter(0).Normal.Dot(normal) < 1 - Rounding.Relative)
            || !(advance > GoneInRadii * Defaults.Radius(problem.Domain.Geometry, state.Volume))
        )
        {
            return null;
        }

        var force = new NetForce(state.Traced, line, problem.Liquid, new RigidMode(default, downhill, Spin: default));
        bool slides = problem.Domain.Geometry != Geometry.Axisymmetric && RunsOutOfTheBox(state, downhill, force);
        return slides ? Reason(state, force.Weight(shift: 0), hold: -force.Traction(shift: 0, way: 1)) : null;
    }

    // Carries the drop downhill a cell at a time. It must stay on its solid, touch no other, and still be driven.
    private static bool RunsOutOfTheBox(CorrectedState state, Point3 downhill, NetForce force)
    {
        double h = state.Grid.Spacing;
        IReadOnlyList<double> size = state.Case.Domain.Size;

        // The floor is a solid, so the only way out is through a side.
        bool IsOutside(Point3 point) =>
            Enumerable.Range(0, size.Count - 1).Any(axis => point[axis] < 0 || point[axis] > size[axis]);
        for (double shift = 0; !state.Cut.Places.Any(place => IsOutside(place + ((shift + h) * downhill))); shift += h)
        {
            double Depth(Point3 place) => state.Solids.Depth(place + (shift * downhill));
            bool staysOn = state.Cut.ContactSamples.All(sample => Depth(sample.Place) > -h / 2);
            if (!staysOn || !(force.Drive(shift, way: 1) > 0) || state.Cut.Places.Any(place => Depth(place) > h / 2))
            {
                return false;
            }
        }

        return force.Drive(shift: 0, way: 1) > 0;
    }
}
