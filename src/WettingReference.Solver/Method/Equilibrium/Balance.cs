using WettingReference.Method.Corrected;
using WettingReference.Shapes;

namespace WettingReference.Method.Equilibrium;

/// <summary>The pressure and the forces of a state, and how far it is from equilibrium. It serves every scheme and geometry.</summary>
/// <param name="problem">The case.</param>
/// <param name="cut">The interface. It must not be empty.</param>
/// <param name="distance">The field that it was traced in, or the distance to it.</param>
internal sealed class Balance(Case problem, ICutInterface cut, ILevelSet distance)
{
    // In 3D the fits round off an edge's own corners, so a pinned contact line lies within this many cells of it.
    private const double OnAnEdgeIn3D = 0.25;

    // An edge is probed this share of the reach to either side.
    private const double BesideAnEdge = 1e-4;

    // A smooth pattern is probed at so many places to either side.
    private const int Probes = 4;

    /// <summary>Whether the corrected scheme has come to rest here, so that what is left of Young's law is the grid's error.</summary>
    public bool IsAtRest { get; init; }

    /// <summary>λ: the mean of p = κ + gravity · height over the interface.</summary>
    public double Pressure => PressureIntegrals.Sum() / cut.Heat.Masses.Sum();

    /// <summary>For each vertex, ∫ p dA over its part of the interface.</summary>
    /// <remarks>
    /// At rest this is the weak form, as in the step itself: a contact line adds ∮ (θ_Y − θ) ds, the curvature that it
    /// would take to meet Young's angle. That is what the grid has missed of a bend too sharp for it, as on a rounded edge.
    /// </remarks>
    public double[] PressureIntegrals => field ??= IntegratePressures();

    public Forces Forces
    {
        get
        {
            double[] On(int surface) => Grid.Listed(ForceBySurface.GetValueOrDefault(surface));
            return new Forces(On(SolidGeometry.FlatWall), [.. Enumerable.Range(0, problem.Solids.Count).Select(On)]);
        }
    }

    public Residuals Residuals => new(PressureResidual, WorstAngle(OnAnEdge).Residual, ForceResidual);

    /// <summary>The largest |p − λ|, which is the largest normal speed. A reservoir sets λ, and without a volume it is 0.</summary>
    public double PressureResidual
    {
        get
        {
            Liquid liquid = problem.Liquid;
            double lambda = liquid.HoldsVolume ? Pressure : liquid.Gravity * (liquid.Level ?? 0);
            return cut.Pressures.Max(pressure => Math.Abs(pressure - lambda));
        }
    }

    private Grid Grid => distance.Grid;

    private double OnAnEdge => (Grid.Is3D ? OnAnEdgeIn3D : ContactSample.OnAnEdgeInCells) * Grid.Spacing;

    private Point3 Weight => problem.Liquid.Gravity * Grid.Upright(problem.Liquid.Up);

    private Dictionary<int, Point3> ForceBySurface => field ??= AddUpForces();

    // The larger of what drives the liquid along a rigid-body mode, and of what the solids' forces lack of its weight.
    private double ForceResidual
    {
        get
        {
            Point3 lacking = ForceBySurface.Values.Aggregate(cut.Shape.Volume * Weight, (sum, force) => sum + force);

            // The sides of the box bear the level forces, where they are mirror planes.
            double residual = problem.SidesAreWalls ? Math.Abs(Grid.Listed(lacking)[^1]) : lacking.Length;
            foreach (var (_, force) in NetForces())
            {
                residual = Math.Max(residual, Math.Max(force.Drive(OnAnEdge, way: 1), force.Drive(-OnAnEdge, way: -1)));
            }

            return residual;
        }
    }

    /// <summary>The net force along each rigid-body mode of the whole liquid that is not neutral.</summary>
    public IEnumerable<(RigidMode Mode, NetForce Force)> NetForces()
    {
        var modes = RigidModes.OfAll(cut, distance, problem);
        foreach (RigidMode mode in modes.Allowed())
        {
            var force = new NetForce(cut.Shape, cut.ContactSamples, problem.Liquid, mode);
            if (!force.IsNeutral && modes.Moves(modes.DisplacementOf(mode)))
            {
                yield return (mode, force);
            }
        }
    }

    /// <summary>The sample that is furthest from every angle that its solid offers within a reach. Angles are in degrees.</summary>
    public (double Residual, double Angle, double Offered) WorstAngle(double reach)
    {
        (double Residual, double Angle, double Offered) worst = default;
        foreach (ContactSample sample in cut.ContactSamples)
        {
            double angle = double.RadiansToDegrees(sample.Angle);
            double offered = double.RadiansToDegrees(NearestOffered(sample, reach));
            worst = Math.Abs(angle - offered) > worst.Residual ? (Math.Abs(angle - offered), angle, offered) : worst;
        }

        return worst;
    }

    private static double NearestOffered(ContactSample sample, double reach)
    {
        var range = Interval.Around(AnglesOffered(sample, reach));
        return Math.Clamp(sample.Angle, range.Min, range.Max);
    }

    // Gibbs's condition: on an edge or a corner, any angle between those of its two sides is in equilibrium.
    private static IEnumerable<double> AnglesOffered(ContactSample sample, double reach)
    {
        Point3 normal = sample.SolidAfter(0).Normal;
        foreach (int way in new[] { -1, 1 })
        {
            double Young(double move) => Math.Acos(sample.YoungsCosine(move, advancing: way > 0));
            for (int probe = 0; probe <= Probes; probe++)
            {
                yield return Young(way * reach * probe / Probes);
            }

            double nudge = way * BesideAnEdge * reach;
            for (
                double edge = sample.NextEdge(-nudge, way);
                way * edge < reach;
                edge = sample.NextEdge(edge + nudge, way)
            )
            {
                // Where the solid falls away by some angle, Young's angle on it is that much larger against this face.
                Point3 beyond = sample.SolidAfter(edge + nudge).Normal;
                yield return Young(edge + nudge) + Math.Atan2(beyond.Dot(sample.Outward), beyond.Dot(normal));
            }
        }
    }

    private double MissingTurn(ContactSample sample) => IsAtRest ? NearestOffered(sample, OnAnEdge) - sample.Angle : 0;

    private double[] IntegratePressures()
    {
        double[] integrals = [.. cut.Heat.Masses.Zip(cut.Pressures, (mass, pressure) => mass * pressure)];
        foreach (ContactSample sample in cut.ContactSamples)
        {
            integrals[sample.Vertex] += sample.Length * MissingTurn(sample);
        }

        return integrals;
    }

    // F = ∮ t ds + ∫ (λ − gravity · height) n dA, with t the conormal and n the normal into the solid.
    private Dictionary<int, Point3> AddUpForces()
    {
        var forces = new Dictionary<int, Point3>();
        void Add(int surface, Point3 force)
        {
            // About an axis the radial parts cancel.
            force = Grid.Geometry == Geometry.Axisymmetric ? force with { X = 0 } : force;
            forces[surface] = forces.GetValueOrDefault(surface) + force;
        }

        foreach (ContactSample sample in cut.ContactSamples)
        {
            // The conormal is turned as the pressure has it. Its derivative by θ is the interface's outward normal.
            Point3 normal = (Math.Sin(sample.Angle) * sample.Outward) + (Math.Cos(sample.Angle) * sample.SolidAfter(0).Normal);
            var (sine, cosine) = Math.SinCos(MissingTurn(sample));
            Add(sample.Surface, sample.Length * ((cosine * sample.Conormal) + (sine * normal)));
        }

        double lambda = Pressure;
        Point3 weight = Weight;
        foreach (var (surface, place, vectorArea) in cut.WettedElements)
        {
            Add(surface, (lambda - weight.Dot(place)) * vectorArea);
        }

        return forces;
    }
}
