using WettingReference.Method.Corrected;
using WettingReference.Method.Corrected.Curves;
using WettingReference.Method.Corrected.Surfaces;
using WettingReference.Method.Paper;
using WettingReference.Shapes;

namespace WettingReference.Method;

/// <summary>The unknowns of a run, and the one step function that advances them.</summary>
/// <remarks>
/// A step is <see cref="Diffuse"/>, which changes nothing and so may be tried with several δt, and then
/// <see cref="Accept"/>. The loop, step control and the test of stability all step through these two.
/// </remarks>
internal abstract class State(Case problem, Stages stages, SolidGeometry solids, double volume)
{
    private Interface? measuredTo;

    public Case Case => problem;

    public Stages Stages => stages;

    public SolidGeometry Solids => solids;

    public Grid Grid => solids.Grid;

    /// <summary>V₀, the volume to hold.</summary>
    public double Volume => volume;

    /// <summary>φ, the result of step 1. Steps 2 and 3 make all else from it.</summary>
    public abstract ILevelSet Diffused { get; }

    /// <summary>d, the signed distance.</summary>
    public abstract ILevelSet Distance { get; }

    /// <summary>The zero set of d.</summary>
    public Interface Interface { get; private set; } = null!;

    /// <summary>The interface as step 2 has measured it. In the corrected scheme that is before the shift of step 3.</summary>
    public virtual Interface Traced => Interface;

    /// <summary>With advancing and receding angles, where the contact line last stuck. Otherwise it is null.</summary>
    public double[]? Anchors { get; protected set; }

    /// <summary>A state of the case's scheme. It holds nothing until it has accepted a first φ.</summary>
    public static State For(Case problem, Stages stages, SolidGeometry solids, double volume) =>
        (problem.Solver.Scheme, solids) switch
        {
            (Scheme.Corrected, CurveSolids curves) => new CurveState(problem, stages, curves, volume),
            (Scheme.Corrected, SurfaceSolids surfaces) => new SurfaceState(problem, stages, surfaces, volume),
            (Scheme.Plain, _) => new PlainState(problem, stages, solids, volume),
            _ => new PaperState(problem, stages, solids, volume),
        };

    /// <summary>Step 1: writes the φ that a heat step of δt gives.</summary>
    public void Diffuse(double dt, TrialStep result)
    {
        HeatStep(dt, result);
        if (problem.Domain.Mirror)
        {
            result.Field.Symmetrize();
        }
    }

    /// <summary>Steps 2 and 3 of a trial. Without step 3 the volume is left as step 1 has made it.</summary>
    public void Accept(TrialStep trial, bool correctsVolume)
    {
        Redistance(trial);
        if (correctsVolume)
        {
            CorrectVolume();
        }
        else
        {
            Interface = WithoutCorrection();
        }
    }

    /// <summary>Step 2: makes a trial's φ the present one, and d the field with its zero set and |∇d| = 1.</summary>
    public void Redistance(TrialStep trial)
    {
        TakeOver(trial);
        Anchors = trial.Anchors;
        measuredTo = MeasureDistance();
    }

    /// <summary>Step 3: d − δ*, which encloses V₀ again.</summary>
    public void CorrectVolume() => Interface = ShiftToTheVolume(measuredTo);

    /// <summary>The signed distance at every node, as it is handed out.</summary>
    public abstract Field SignedDistance();

    /// <summary>Makes a trial's φ the present one.</summary>
    protected abstract void TakeOver(TrialStep trial);

    protected abstract void HeatStep(double dt, TrialStep result);

    /// <summary>Writes d from φ. Returns the interface that it has measured to, if it traces one.</summary>
    protected abstract Interface? MeasureDistance();

    protected abstract Interface ShiftToTheVolume(Interface? traced);

    protected abstract Interface WithoutCorrection();
}

/// <summary>What step 1 proposes.</summary>
internal sealed class TrialStep(ILevelSet start)
{
    /// <summary>The next φ.</summary>
    public ILevelSet Field { get; set; } = start;

    /// <summary>The anchors that go with it.</summary>
    public double[]? Anchors { get; set; }

    /// <summary>Whether a contact line would have gone further than one step can carry it.</summary>
    public bool IsCutShort { get; set; }

    /// <summary>Whether the interface would have gone further than the widest band reaches.</summary>
    public bool OutrunsTheBand { get; set; }
}
