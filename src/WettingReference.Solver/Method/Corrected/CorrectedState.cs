using WettingReference.Method.Corrected.Surfaces;
using WettingReference.Method.Running;
using WettingReference.Shapes;
using WettingReference.Shapes.Bands;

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
///
/// Nothing here needs a node far from the interface, so φ and d are narrow bands.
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

    // The interface may move this many cells within a band of the usual width. A longer move is given a wider band.
    private const double UsualMoveInCells = 1;

    // Measuring a band costs as the cube of its width, so a step that would move further than this is shortened.
    private const double LongestMoveInCells = 12;

    private Band diffused = null!;
    private BandRedistancer redistancer = null!;

    // The distance as step 3 has shifted it.
    private Band? shifted;

    public override Band Diffused => diffused;

    public override Band Distance => shifted ?? redistancer.Measured;

    /// <summary>The interface that step 2 has measured to.</summary>
    public ICutInterface Cut { get; private set; } = null!;

    public override Interface Traced => Cut.Shape;

    /// <summary>How far step 2 has moved the interface. That is the grid's own error, which at rest step 1 undoes.</summary>
    public double RedistancingError => Traced.LargestGap(redistancer.Measured, diffused);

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

    public override Field SignedDistance() => StoredBand.WholeField(Distance, Solids, Case.Liquid);

    /// <inheritdoc cref="BandRedistancer.LimitToTheLandings"/>
    public void LimitToTheLandings(Band field) => redistancer.LimitToTheLandings(field);

    protected sealed override void HeatStep(double dt, TrialStep result) => Displace(dt, isHeld: false, result);

    protected sealed override void TakeOver(TrialStep trial) => diffused = trial.Field as Band ?? Band.Of((Field)trial.Field);

    protected sealed override Interface MeasureDistance()
    {
        Cut = Solids.Trace(diffused, Case.Liquid);
        if (Grid.Is3D && SubgridPieces.Removed(diffused, Traced, Solids) is var cleared && cleared != diffused)
        {
            diffused = cleared;
            Cut = Solids.Trace(diffused, Case.Liquid);
        }

        redistancer = Solids.Redistancer(Cut, diffused);
        redistancer.Measure(Band.WidthInCells);
        shifted = null;
        return Traced;
    }

    protected sealed override Interface ShiftToTheVolume(Interface? traced)
    {
        if (Traced.IsEmpty)
        {
            return Traced;
        }

        // The shift is about (V − V₀) / A. Twice that leaves room for what is not linear.
        double room = MakeRoomFor(2 * Math.Abs(Traced.Volume - Volume) / Traced.Area);
        var (shift, shape) = Stages.FindShift(redistancer.Measured, Volume, traced, longestShift: room);
        shifted = redistancer.Measured.Copy();
        shifted.Add(-shift);
        return shape;
    }

    protected sealed override Interface WithoutCorrection() => Traced;

    protected abstract double[] AnchorsOnTheLine();

    /// <summary>For each sample, the move that would take it to its anchor.</summary>
    protected abstract double[] MovesToTheAnchors(double[] anchors);

    /// <summary>The anchors once each has been dragged from such a move to its sample's landing.</summary>
    protected abstract double[] AnchorsAtTheLandings(double[] anchors, double[] moves);

    // Widens the band, if need be and can be, so that the interface may move so far. Returns how far it may.
    private double MakeRoomFor(double move)
    {
        double margin = Band.WidthInCells - UsualMoveInCells;
        double width = margin + Math.Min(Math.Ceiling(move / Grid.Spacing), LongestMoveInCells);
        if (width > redistancer.Width)
        {
            redistancer.Measure(width);
        }

        return (redistancer.Width - margin) * Grid.Spacing;
    }

    private void Displace(double dt, bool isHeld, TrialStep result)
    {
        result.Anchors = Anchors;
        result.IsCutShort = false;
        result.OutrunsTheBand = false;
        if (Traced.IsEmpty)
        {
            result.Field = redistancer.Measured;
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
                IsOnALine = Grid.Is3D,
            };
        }

        var (u, turns) = Displacement(dt, laws, isHeld);
        double longest = u.Max(Math.Abs);
        double room = MakeRoomFor(longest);
        result.OutrunsTheBand = longest > room;

        // The interface is that of step 2, so u is added to its distance, without the shift of step 3.
        Band next = redistancer.Measured.Copy();
        double WithinTheBand(double move) => double.IsFinite(move) ? Math.Clamp(move, -room, room) : double.NaN;
        redistancer.Extend(Array.ConvertAll(u, WithinTheBand), turns, next);
        LimitToTheLandings(next);
        result.Field = next;
        result.IsCutShort = samples.Zip(laws).Any(at => Math.Abs(at.First.Landing) >= at.Second.Reach);

        // A pinned sample lands on its anchor, which so stays exactly as it is. One that slips drags it along.
        result.Anchors = Anchors is null ? null : AnchorsAtTheLandings(Anchors, toAnchors!);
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
        var landings = new double[laws.Length];

        // Neighbours on a line may take turns at being pinned for ever. The iterate that obeys the laws best is then kept,
        // so that no anchor is dragged to a landing that the step never made. A lone contact point fails to settle only as
        // it slips, and an early iterate would hold it back, so in the plane only the last two compete.
        int firstToCompete = Grid.Is3D ? 1 : MostIterations - 1;
        (double Gap, double[] U, double[] Turns, double[] Landings) best = (0, u, turns, landings);
        for (int iteration = 0; iteration <= MostIterations; iteration++)
        {
            double gap = 0;
            foreach (var (k, sample) in Cut.ContactSamples.Index())
            {
                (landings[k], double displacement, conditions[k]) = laws[k].Nearest(u[sample.Vertex], turns[k]);
                gap = Math.Max(gap, Math.Abs(displacement - u[sample.Vertex]));
            }

            best = iteration <= firstToCompete || gap < best.Gap ? (gap, [.. u], turns, [.. landings]) : best;
            if (iteration == MostIterations || (iteration > 0 && !(gap > Agreement * u.Max(Math.Abs))))
            {
                break;
            }

            heat.Solve(dt, rightSide, conditions, keepsVolume, u);
            turns = Array.ConvertAll(conditions, law => law.Slope - (law.Stiffness * u[law.Vertex]));
        }

        foreach (var (k, sample) in Cut.ContactSamples.Index())
        {
            sample.Landing = best.Landings[k];
        }

        return (best.U, best.Turns);
    }
}
