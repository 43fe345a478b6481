using WettingReference.Method.Distance;
using WettingReference.Shapes;

namespace WettingReference.Method.Corrected;

/// <summary>The corrected scheme: the heat step is solved along the interface, with sources that vanish at equilibrium.</summary>
/// <remarks>
/// The displacement u of the interface along its outward normal solves
/// <code>
///   u − δt Δu = δt (λ − p)     on the interface, where p = κ + gravity · height,
///   ∂u/∂s = turn               across each contact line, with the turn of <see cref="ContactLaw"/>,
/// </code>
/// and λ is the pressure that keeps the volume, or that of a reservoir. Then φ = d + u, where every node takes the u of
/// its nearest point. The displacement changes the curvature by −Δu, so this is backward Euler for the normal speed
/// λ − p, linearised about the present interface. It is first order in δt, and stable for long steps.
///
/// Both right sides vanish exactly where the Young–Laplace equation and Young's law hold. So the state at rest depends
/// on neither δt nor ξ, and has only the error of measuring κ and θ. docs/method.md derives this from the paper's step.
/// </remarks>
internal abstract class CorrectedState(Case problem, Stages stages, SolidGeometry solids, double volume)
    : State(problem, stages, solids, volume)
{
    // The iteration ends once no sample is further from its law than this share of the largest displacement. Whatever is
    // left, the next step sees as a wrong angle or a wrong place, so it cannot pass for rest.
    private const double Agreement = 1e-3;
    private const int MostIterations = 12;

    // A step restores at most a layer of this many cells, which the smooth field past a contact line can carry.
    private const double ThickestLayerInCells = 0.5;

    // An inflation leaves a layer of this many cells to the steps that follow. Redistancing alone may lose nearly as much.
    private const double ThinnestLayerInCells = 1e-3;

    // What step 3 has added to the distance since step 2 measured it.
    private double shift;

    /// <summary>The interface that step 2 has measured to.</summary>
    public ICutInterface Cut { get; private set; } = null!;

    public override Interface Traced => Cut.Shape;

    /// <summary>How far step 2 has moved the interface. That is the grid's own error, which at rest step 1 undoes.</summary>
    public double RedistancingError =>
        Traced
            .Crossings.Select(at => Math.Abs(at.Sample(Distance.Values) - shift - at.Sample(Diffused.Values)))
            .DefaultIfEmpty()
            .Max();

    /// <summary>With advancing and receding angles, makes the present contact line the place where it last stuck.</summary>
    public void DropAnchors() => Anchors = Case.Wall.Advancing is null ? null : AnchorsOnTheLine();

    /// <summary>Brings the liquid to its volume while the contact lines stay where they are.</summary>
    public void Inflate(TrialStep trial)
    {
        // With so long a step, u is the displacement that a change of pressure gives.
        double dt = 100 * Grid.Width * Grid.Width;
        int lines = Traced.ContactLineCount;
        Anchors = AnchorsOnTheLine();
        double lacking = double.PositiveInfinity;
        while (true)
        {
            // A drop that has run into a corner has new contact lines, which must not be held. Step 3 does the rest.
            bool isTheSameDrop = Traced.ContactLineCount == lines && !Traced.IsEmpty && !Traced.TouchesFarBoundary;
            double before = lacking;
            lacking = Math.Abs(Volume - Traced.Volume);
            if (!isTheSameDrop || !(lacking < before) || lacking < ThinnestLayerInCells * Grid.Spacing * Traced.Area)
            {
                break;
            }

            Displace(dt, isHeld: true, trial);
            Accept(trial, correctsVolume: false);
        }

        Anchors = Case.Wall.Advancing is null ? null : Anchors;
    }

    /// <summary>The distance, without the jumps and the false signs that the continuation past a contact line brings.</summary>
    public override Field SignedDistance()
    {
        Field field = Distance.Copy();
        RemoveExposedContinuations(field);
        LipschitzEnvelope.InPlace(field);
        return field;
    }

    /// <summary>Keeps a field that comes of the latest heat step from wetting or drying the solid away from the landings.</summary>
    public virtual void LimitToTheLandings(Field field) { }

    protected sealed override void HeatStep(double dt, TrialStep result) => Displace(dt, isHeld: false, result);

    protected sealed override Interface MeasureDistance()
    {
        Cut = Solids.Trace(Diffused, Case.Liquid);
        MeasureToTheCut();
        shift = 0;
        return Traced;
    }

    protected sealed override Interface ShiftToTheVolume(Interface? traced)
    {
        double before = Distance.Values[0];
        Interface corrected = base.ShiftToTheVolume(traced);
        shift = Distance.Values[0] - before;
        return corrected;
    }

    protected sealed override Interface WithoutCorrection() => Traced;

    /// <summary>Step 2: writes the distance to <see cref="Cut"/>, and notes each node's nearest point.</summary>
    protected abstract void MeasureToTheCut();

    /// <summary>Adds to each node the displacement of its nearest point.</summary>
    /// <param name="u">The displacement at each vertex.</param>
    /// <param name="turns">The slope of u at each sample of the contact lines.</param>
    /// <param name="field">The distance to add it to.</param>
    protected abstract void Extend(double[] u, double[] turns, Field field);

    protected abstract double[] AnchorsOnTheLine();

    /// <summary>For each sample, the move that would take it to its anchor.</summary>
    protected abstract double[] MovesToTheAnchors(double[] anchors);

    /// <summary>The anchors once each has been dragged from such a move to its sample's landing, in the moved field.</summary>
    protected abstract double[] AnchorsAtTheLandings(double[] anchors, double[] moves, Field moved);

    /// <summary>Gives the plain distance to nodes that were measured to a continuation that has left the solid.</summary>
    protected virtual void RemoveExposedContinuations(Field field) { }

    private void Displace(double dt, bool isHeld, TrialStep result)
    {
        // The interface is that of step 2, so u is added to its distance, without the shift of step 3.
        Distance.Values.CopyTo(result.Field.Values);
        VectorLoops.Add(result.Field.Values, -shift);
        result.Anchors = Anchors;
        result.IsCutShort = false;
        if (Traced.IsEmpty)
        {
            return;
        }

        IReadOnlyList<ContactSample> samples = Cut.ContactSamples;
        double[]? toAnchors = Anchors is null ? null : MovesToTheAnchors(Anchors);
        var laws = new ContactLaw[samples.Count];
        foreach (var (k, sample) in samples.Index())
        {
            bool isOnASolid = sample.Surface != SolidGeometry.MirrorPlane;
            double friction = isOnASolid ? Case.Wall.Friction : 0;
            laws[k] = new ContactLaw(sample, friction, Grid.Spacing, dt, toAnchors?[k])
            {
                IsHeld = isHeld && isOnASolid,
            };
        }

        var (u, turns) = Displacement(dt, laws, isHeld);
        Extend(u, turns, result.Field);
        LimitToTheLandings(result.Field);
        result.IsCutShort = samples.Any(sample => Math.Abs(sample.Landing) >= ContactLaw.ReachInCells * Grid.Spacing);

        // A pinned sample lands on its anchor, which so stays exactly as it is. One that slips drags it along.
        result.Anchors = Anchors is null ? null : AnchorsAtTheLandings(Anchors, toAnchors!, result.Field);
    }

    // The contact law has jumps, so it is met by a semismooth Newton iteration: each law is replaced by its tangent,
    // which is a Robin condition, and the heat equation is solved with those.
    private (double[] U, double[] Turns) Displacement(double dt, ContactLaw[] laws, bool isHeld)
    {
        IInterfaceHeat heat = Stages.InterfaceHeat(Cut);
        double area = heat.Masses.Sum();
        var u = new double[heat.Masses.Length];

        // A reservoir sets λ. Otherwise this is a first guess, and the solver finds the λ for which ∫ u is what is lacking.
        double lambda = Case.Liquid.Gravity * (Case.Liquid.Level ?? 0);
        bool keepsVolume = Case.Liquid.HoldsVolume || isHeld;
        if (keepsVolume)
        {
            double thickest = ThickestLayerInCells * Grid.Spacing;
            lambda = VectorLoops.Dot(heat.Masses, Cut.Pressures) / area;
            Array.Fill(u, Math.Clamp((Volume - Traced.Volume) / area, -thickest, thickest));
        }

        double[] rightSide = Array.ConvertAll(Cut.Pressures, pressure => isHeld ? 0 : dt * (lambda - pressure));
        var turns = new double[laws.Length];
        var conditions = new RobinCondition[laws.Length];
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            double gap = 0;
            foreach (var (k, sample) in Cut.ContactSamples.Index())
            {
                (sample.Landing, double displacement, conditions[k]) = laws[k].Nearest(u[sample.Vertex], turns[k]);
                gap = Math.Max(gap, Math.Abs(displacement - u[sample.Vertex]));
            }

            if (iteration > 0 && !(gap > Agreement * u.Max(Math.Abs)))
            {
                break;
            }

            heat.Solve(dt, rightSide, conditions, keepsVolume, u);
            turns = Array.ConvertAll(conditions, law => law.Slope - (law.Stiffness * u[law.Vertex]));
        }

        return (u, turns);
    }
}
