using WettingReference.Common;
using WettingReference.Problem;
using WettingReference.Problem.Solids;

namespace WettingReference;

/// <summary>A wetting problem and how to solve it. Its parts are the tables of a case file.</summary>
public sealed record Case
{
    /// <summary>The box that holds the liquid, and its grid.</summary>
    public Domain Domain { get; init; } = new();

    /// <summary>The wall at height 0.</summary>
    public required Wall Wall { get; init; }

    /// <summary>Solids in the box, besides the wall.</summary>
    public IReadOnlyList<Solid> Solids { get; init; } = [];

    /// <summary>The liquid's weight and volume.</summary>
    public Liquid Liquid { get; init; } = new();

    /// <summary>The initial shapes; the liquid is their union outside the solid. A sweep needs none.</summary>
    public IReadOnlyList<Drop> Drops { get; init; } = [];

    /// <summary>The scheme and its settings.</summary>
    public SolverSettings Solver
    {
        get => !field.NamesScheme && !IsPapersModel ? field with { Scheme = Scheme.Corrected } : field;
        init;
    } = new();

    /// <summary>The range of a hysteresis sweep, if the case is one.</summary>
    public SweepSettings? Sweep { get; init; }

    /// <summary>Whether the liquid starts as a layer, or as a field that reaches a side of the box.</summary>
    /// <remarks>For a field it takes a pass over the nodes on the sides, so keep the value.</remarks>
    internal bool HasLayer => Drops.Any(drop => drop.ReachesTheSides(this));

    /// <summary>Whether some liquid starts as a layer that reaches up to the top of the box.</summary>
    internal bool HasLayerAbove => Drops.Any(drop => drop is Layer { Above: true });

    /// <summary>Whether the box's sides are mirror planes, which the interface may meet, at right angles.</summary>
    internal bool SidesAreWalls => Domain.Sides == Sides.Symmetric || HasLayer;

    internal bool HasSolidsOrLayer => Solids.Count > 0 || SidesAreWalls;

    /// <summary>Whether the case is one of drops on the flat wall alone: no solid, no layer and no reservoir.</summary>
    internal bool IsDropsOnTheWall => !HasSolidsOrLayer && Liquid.Level is null;

    /// <summary>Whether it is the paper's own model: drops on the flat wall, with one angle at each point, and no tilt.</summary>
    internal bool IsPapersModel => IsDropsOnTheWall && Wall.Advancing is null && Liquid.Tilt == 0;

    /// <summary>Whether every contact point sees one and the same flat wall, wherever it is.</summary>
    internal bool IsUniform => IsPapersModel && Wall.IsUniform;

    /// <summary>The volume to hold: <see cref="Liquid.Volume"/>, or else that of the initial shapes.</summary>
    internal double Volume() => Liquid.Volume ?? InitialLiquid.Volume(this);

    /// <summary>Checks every value. The solver does this itself; call it to find a mistake early.</summary>
    /// <exception cref="InputException">A value is out of range, or a drop does not fit.</exception>
    public void Validate()
    {
        Domain.Validate();
        Wall.Validate(Domain);
        Liquid.Validate();
        Solver.Validate();
        Sweep?.Validate(Domain);
        if (Solver.Scheme != Scheme.Corrected)
        {
            Domain.ToGrid().RequireRoomForAField("Lower domain.cells, or use scheme = \"corrected\", which keeps only a narrow band.");
        }

        if (Solver.Scheme == Scheme.Plain)
        {
            RefuseWhatThePlainSolverLacks();
        }

        InputException.Unless(
            Drops.Count > 0 || Sweep is not null,
            $"The case has no drop. Add a [[drop]] table, such as: shape = \"cap\", center = [0.5], half_width = 0.25."
        );
        for (int index = 0; index < Drops.Count; index++)
        {
            bool mayBeBuried = Solids.Count > 0 && (Domain.Geometry != Geometry.ThreeD || Drops[index] is FieldDrop);
            Drops[index].Validate(Domain, Drops.Count == 1 ? "drop" : Invariant($"drop.{index + 1}"), mayBeBuried);
        }

        for (int index = 0; index < Solids.Count; index++)
        {
            string name = SolidChecks.NameOf(this, index);
            InputException.UnlessAngle(Solids[index].Angle ?? Wall.Angle, $"{name}.angle");
            Solids[index].Validate(Domain, name);
        }

        if (Liquid.Volume is { } volume)
        {
            InputException.Unless(
                volume < Domain.Capacity,
                $"liquid.volume is {volume}, but the domain holds only {Domain.Capacity:G6}. Lower it, or enlarge domain.size."
            );
        }

        InputException.Unless(
            !Domain.Mirror || Wall.IsSymmetric(Domain),
            $"domain.mirror needs a wall that is symmetric about x = {Domain.Width / 2}. Mend the pattern, or set mirror = false."
        );
        InputException.Unless(
            Liquid.Tilt == 0 || (Domain.Geometry != Geometry.Axisymmetric && !Domain.Mirror),
            $"liquid.tilt pulls the drop to one side, which neither an axis nor domain.mirror allows. Use the planar or the 3D geometry, without a mirror."
        );
        if (HasSolidsOrLayer)
        {
            SolidChecks.Validate(this);
        }
    }

    /// <summary>Refuses a case that is valid, but that its scheme does not solve.</summary>
    internal void RefuseWhatTheSolverLacks()
    {
        InputException.Unless(Liquid.LevelFault is null, $"{Liquid.LevelFault}");
        InputException.Unless(
            IsPapersModel || Solver.Scheme == Scheme.Corrected,
            $"The {Names.Of(Solver.Scheme)} scheme takes only drops on the flat wall: no [[solid]], layer, liquid.level, liquid.tilt or wall.advancing, and no symmetric domain.sides. Use scheme = \"corrected\"."
        );
    }

    private void RefuseWhatThePlainSolverLacks()
    {
        const string Remedy = "Use scheme = \"paper\", which is the same algorithm, or scheme = \"corrected\".";
        InputException.Unless(
            Domain.Geometry == Geometry.Planar,
            $"The plain scheme works in the plane only, not about an axis or in 3D. {Remedy}"
        );
        InputException.Unless(Liquid.Gravity == 0, $"The plain scheme has no gravity. {Remedy}");

        // Its work in a step grows as the cube of the cells along a side. Past this size a run would take hours.
        var grid = Domain.ToGrid();
        InputException.Unless(
            Math.Max(grid.Columns, grid.Rows) - 1 <= 512,
            $"The plain scheme takes at most 512 cells along a side, since it measures by brute force. {Remedy}"
        );
    }
}
