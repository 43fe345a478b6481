using WettingReference.Method.Paper;
using WettingReference.Method.Paper.Diffusion;
using WettingReference.Method.Running;
using WettingReference.Shapes;

namespace WettingReference.Method.Flat;

/// <summary>Step 1 of the corrected scheme: one implicit heat step, with sources taken from the interface.</summary>
/// <remarks>
/// With d the signed distance, κ the curvature, y the height, λ the pressure that keeps the volume, ξ the friction and
/// θ the measured contact angle, the increment u = φ − d solves
/// <code>
///   u − δt Δu       = δt (λ − κ − gravity · y)    with κ and y those of the nearest point of the interface,
///   ξ u/δt + ∂ₙu    = cos θ_Y − cos θ             on the wall, at the nearest contact point.
/// </code>
/// The paper's sources are Δd and cos θ_Y − ∂ₙd. They agree with these on the interface but not around it, and the
/// heat step feels the difference within √δt. These vanish everywhere at a true equilibrium, so the state at rest
/// depends on neither δt nor ξ. The derivation is in docs/method.md.
///
/// The wedge beside a contact point holds no interface, but the heat step averages over it. With no source there the
/// contact point would lag, an error of O(√δt). With the contact point's own, a few cells would steer a region √δt
/// wide, which is unstable at flat angles. So it gets the mean speed of the interface nearby, weighted by exp(−s/√δt)
/// as the step itself weighs it, plus <see cref="ContactLaw.WedgeSpeed"/>.
/// </remarks>
internal abstract class CorrectedHeatStep : IHeatStep
{
    private readonly ImplicitDiffusion diffusion;
    private readonly Field unitResponse;
    private readonly double[] wallCosines;

    protected CorrectedHeatStep(Case problem, Grid grid, double dt)
    {
        Problem = problem;
        Grid = grid;
        Dt = dt;
        Law = new ContactLaw(problem.Wall, grid, dt);
        diffusion = new ImplicitDiffusion(
            grid,
            dt,
            problem.Wall.Friction,
            problem.Solver.FarBoundary,
            problem.Solver.Threads
        );
        unitResponse = new Field(grid);
        wallCosines = YoungCosines.AtNodes(problem.Wall, grid);
        diffusion.Solve((_, layer) => layer.Fill(1), unitResponse, addTo: null);
    }

    protected Case Problem { get; }

    protected Grid Grid { get; }

    protected double Dt { get; }

    protected ContactLaw Law { get; }

    /// <summary>The interface that the field was last redistanced to.</summary>
    protected abstract Interface Shape { get; }

    /// <summary>Writes φ = d + u. The redistancer must have made <paramref name="distance"/> last.</summary>
    public void Apply(Field distance, Field result)
    {
        diffusion.Solve(Sources(distance), result, addTo: distance);
        if (Problem.Liquid.ConserveVolume)
        {
            // Step 3 would restore the volume by moving the contact points as freely as the rest, though friction
            // holds them back. A change of λ does it right: add the multiple of the response to a unit source for
            // which ∫ u ds = 0. Step 3 is then left with O(u²).
            double gained = Shape.Integral(result) - Shape.Integral(distance);
            VectorLoops.AddScaled(result.Values, -gained / Shape.Integral(unitResponse), unitResponse.Values);
        }
    }

    /// <summary>The right-hand side, with the wall's flux in its first layer.</summary>
    protected abstract ImplicitDiffusion.Source Sources(Field distance);

    /// <summary>λ: the mean of the vertices' pressures κ + gravity · y, if the volume is to be kept.</summary>
    protected double MeanPressure(double[] pressures) =>
        Problem.Liquid.ConserveVolume ? ShapeChange.Dot(Shape.Shares, pressures) / Shape.Shares.Sum() : 0;

    /// <summary>The source at a node, from the speed and the curvature of its nearest point.</summary>
    /// <remarks>
    /// The nodes that share a nearest point fan out as 1 + |κd|. Undamped, a sharp corner would be counted once for
    /// each of them, and overshoot. The damping is even in d, so it costs only O(δt).
    /// </remarks>
    protected double Source(double speed, double curvature, double distance) =>
        Dt * speed / Math.Sqrt(1 + (curvature * distance * curvature * distance));

    /// <summary>What the contact line's flux adds at a wall node, which stands for half a cell.</summary>
    /// <remarks>
    /// A film of liquid or vapour on the wall has no contact line to speak for it, and two or three cells thick the grid
    /// cannot carry it. There the paper's own flux cos θ_Y − ∂ₙd takes over, which tears the film or lands the drop.
    /// </remarks>
    protected double WallSource(double flux, Field distance, int node, double curvature)
    {
        double h = Grid.Spacing;
        double d = distance.Values[node];
        double slope = (d - distance.Values[node + Grid.LayerSize]) / h;
        double papersFlux = wallCosines[node] - slope;

        // A film passes four tests. Each is a ramp from failing (0) to passing (1), so that the step stays continuous.
        // It is thin; its surface lies along the wall, so that |∂ₙd| is nearly 1; it is not the top of a flat cap; and
        // the wall asks for a slope that is clearly another.
        double thin = Ramp(Math.Abs(d / h), fails: 3, passes: 2);
        double alongTheWall = Ramp(Math.Sign(d) * slope, fails: 0.98, passes: 0.99);
        double noDomeOfAFlatCap = Ramp(curvature * d, fails: 0.05, passes: 0.025);
        double farFromYoungsAngle = Ramp(Math.Abs(papersFlux), fails: 0.1, passes: 0.2);
        double film = thin * alongTheWall * noDomeOfAFlatCap * farFromYoungsAngle;
        return 2 * Dt / h * (flux + (film * (papersFlux - flux)));

        static double Ramp(double value, double fails, double passes) =>
            Math.Clamp((value - fails) / (passes - fails), 0, 1);
    }
}
