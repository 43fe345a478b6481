using WettingReference.Common;
using WettingReference.Shapes;

namespace WettingReference.Scene.Fields;

/// <summary>What a field's values mean: their kind, the value of each bulk phase, the level between them, and which is enclosed.</summary>
/// <param name="Kind">Never Auto.</param>
/// <param name="Bulk">The values deep in the two phases. A level set has none, and gives its range.</param>
/// <param name="Level">The value at the interface.</param>
/// <param name="EnclosedIsHigh">Whether the drop, or the bubble, has the higher values.</param>
internal sealed record Phases(FieldKind Kind, Interval Bulk, double Level, bool EnclosedIsHigh)
{
    /// <summary>Whether every value is one of the two bulk values, as in a segmented image.</summary>
    public bool IsSegmented { get; init; }

    /// <summary>Whether the bulk is noisy, as a histogram of particles is.</summary>
    public bool IsNoisy { get; init; }

    /// <summary>Whether the level is only the middle between the plateaus: not given, and neither 0 nor 1/2.</summary>
    public bool LevelIsGuessed { get; init; }

    /// <summary>The shape of the passage between the bulk values, if it is one that ends on them.</summary>
    public Ramp? EndingRamp { get; init; }

    /// <summary>Whether the shape of that passage gave the enclosed phase's bulk value, even if the field never reaches it.</summary>
    public bool BulkIsFromRamp { get; init; }

    /// <summary>How far a point of a perfect drop may be off: a cell with noise, and in a real code's smooth field a twentieth.</summary>
    public double NoiseInCells
    {
        get
        {
            double clean = IsSegmented ? Finding.RoundingInCells : 0.05;
            return IsNoisy ? 1 : clean;
        }
    }

    public string Words => IsSegmented ? "a segmented image" : "a " + Names.Of(Kind).Replace('_', ' ');

    /// <summary>The phases of a field that is not constant.</summary>
    public static Phases Of(Lattice lattice, Interval range, ReadingOptions options, bool isNoisy)
    {
        var plateaus = new Plateaus(lattice, range, isNoisy);
        Interval bulk = plateaus.Exist ? plateaus.Bulk : range;
        FieldKind kind = options.Field;
        if (kind == FieldKind.Auto)
        {
            bool mayBeLevelSet = !plateaus.Exist && (range.Min < 0 || options.Level is not null);
            kind = mayBeLevelSet ? FieldKind.LevelSet : FieldKind.PhaseField;
            kind = plateaus.Exist && plateaus.AreSharp ? FieldKind.VolumeFraction : kind;
        }

        bool mayBeRamp = options.Field is FieldKind.Auto or FieldKind.PhaseField && kind != FieldKind.LevelSet;
        Ramp? ramp = mayBeRamp && !plateaus.IsNoisy && !plateaus.IsSegmented ? Ramp.Ending(lattice, range) : null;
        Interval? ofTanh = null;
        if (ramp is not null)
        {
            bool isBandedLevelSet = ramp == Ramp.Straight && range.Min < 0 && range.Max > 0;
            kind = isBandedLevelSet ? FieldKind.LevelSet : FieldKind.PhaseField;
            bulk = range;
        }
        else if (kind == FieldKind.PhaseField && !plateaus.IsNoisy)
        {
            ofTanh = plateaus.Extrapolated(bulk, range);
            bulk = ofTanh ?? bulk;
        }

        // Codes define their interface at 0 or at 1/2, though their bulk values shift a little with the pressure. A thin
        // drop has no plateau of its own, so without noise it is the extremes that show a change of sign.
        double? usual = null;
        bool changesSign =
            (bulk.Min < -0.1 * bulk.Max && bulk.Max > 0)
            || (!plateaus.IsNoisy && Math.Min(-range.Min, range.Max) > 0.15 * range.Length);
        if (kind == FieldKind.LevelSet || (kind == FieldKind.PhaseField && changesSign))
        {
            usual = 0;
        }
        else if (Math.Abs(bulk.Min) + Math.Abs(bulk.Max - 1) < 0.05)
        {
            usual = 0.5;
            bulk = kind == FieldKind.VolumeFraction ? new Interval(0, 1) : bulk;
        }

        double level = options.Level ?? usual ?? bulk.Middle;
        InputException.Unless(
            range.Min < level && level < range.Max,
            $"It holds no interface: its values, {range.Min:G4} to {range.Max:G4}, never cross {level}. Set the level."
        );
        return new Phases(
            kind,
            bulk.Min < level && level < bulk.Max ? bulk : range,
            level,
            IsHighEnclosed(lattice, level)
        )
        {
            IsSegmented = plateaus.IsSegmented,
            EndingRamp = ramp,
            BulkIsFromRamp = ramp is not null || ofTanh is not null,
            IsNoisy = plateaus.IsNoisy,
            LevelIsGuessed = (options.Level ?? usual) is null,
        };
    }

    /// <summary>The outer phase has some side of the box to itself. If both have, it is the one with most of the box's surface.</summary>
    public static bool IsHighEnclosed(Lattice lattice, double level)
    {
        double[] high =
        [
            .. Side.All(lattice.Axes)
                .Select(side => Array.FindAll(Statistics.Sample(lattice.Slice(side, 0), 5000), double.IsFinite))
                .Where(fluid => fluid.Length > 0)
                .DefaultIfEmpty(lattice.Values)
                .Select(fluid => fluid.Average(value => value > level ? 1.0 : 0)),
        ];
        bool lowHasASide = high.Min() < 0.02;
        bool highHasASide = high.Max() > 0.98;
        return lowHasASide == highHasASide ? high.Average() <= 0.5 : lowHasASide;
    }

    /// <summary>0 in the outer phase and 1 in the enclosed one.</summary>
    public double Share(double value) => (EnclosedIsHigh ? value - Bulk.Min : Bulk.Max - value) / Bulk.Length;

    /// <summary>The same for a picture, also of a level set, which has no bulk values.</summary>
    public double Shade(double value) =>
        Kind == FieldKind.LevelSet
            ? 0.5
                + (
                    0.5
                    * (EnclosedIsHigh ? value - Level : Level - value)
                    / Math.Min(Bulk.Max - Level, Level - Bulk.Min)
                )
            : Share(value);

    /// <summary>A function of the value that is positive in the enclosed phase, and as nearly linear in the distance as may be.</summary>
    public Func<double, double> Signed()
    {
        Ramp ramp = EndingRamp ?? Ramp.Tanh;
        double sign = EnclosedIsHigh ? 1 : -1;
        double atTheLevel = ramp.Distance(Level, Bulk);
        return Kind == FieldKind.PhaseField && !IsNoisy
            ? value => sign * (ramp.Distance(value, Bulk) - atTheLevel)
            : value => sign * (value - Level);
    }
}
