using WettingReference.Measuring;

namespace WettingReference.Grading;

/// <summary>Judges a series of grades by the user's bounds. Each test is written so that NaN fails it.</summary>
/// <param name="levels">The grades, from coarse to fine.</param>
/// <param name="reference">What they were graded against.</param>
/// <param name="problem">The case.</param>
/// <param name="options">The bounds.</param>
internal sealed class Verdict(List<CheckLevel> levels, Reference reference, Case problem, CheckOptions options)
{
    // Known answers are good to 1e-10, and files are often written with ten digits.
    private readonly double rounding = 2e-9 * reference.Radius(problem);

    public bool AsksForAnOrder => options.MinOrder is not null;

    /// <summary>Whether no file has an error that can be told from none.</summary>
    public bool IsAtRounding => levels.TrueForAll(HasNoError);

    /// <summary>Whether the angle, the footprint or the volume tends to a value other than the reference's.</summary>
    public bool IsBiased => Bias() is not null;

    /// <summary>
    /// The order fitted to some levels. Spacings within a few percent of each other determine none, and an error at
    /// rounding level is left out.
    /// </summary>
    public double? OrderOf(List<CheckLevel> some)
    {
        some = some.FindAll(level => !(level.Hausdorff <= rounding));
        if (some.TrueForAll(level => level.IsPerfect) || !(some[0].Spacing > 1.05 * some[^1].Spacing))
        {
            return null;
        }

        return ObservedOrder.Fit(some.Select(level => (level.Spacing, level.Hausdorff)));
    }

    public IEnumerable<FormattableString> Failures()
    {
        if (options is { MinOrder: null, MaxError: null })
        {
            yield return $"There is nothing to judge by. Give --min-order, --max-error, or both.";
        }

        foreach (var level in levels.Where(level => level.Partial || !double.IsFinite(level.Hausdorff)))
        {
            yield return $"{level.File} lacks a piece of the interface: part of the reference is {level.Hausdorff:G3} away from it.";
        }

        if (options.MinOrder is { } least && OrderFailure(least) is { } failure)
        {
            yield return failure;
            if (levels[^1].Specimen?.Traits is { Field.Phases.IsSegmented: true })
            {
                yield return $"A segmented image rounds the interface to whole cells, so it may hide the order of a code that is right. Give the fields that the images were cut from, or judge by --max-error.";
            }
        }

        if (options.MaxError is { } most && !(levels[^1].Hausdorff <= most))
        {
            yield return $"The Hausdorff distance of {levels[^1].File} is {levels[^1].Hausdorff:G3}, above {most}.";
        }

        // Labels are charged only with what they prove, and they hide an error of a part of a cell.
        if (
            levels[^1].Specimen?.Traits is { Field.Phases.IsSegmented: true } labels
            && options.MaxError < labels.Spacing / 4
        )
        {
            yield return $"{levels[^1].File} holds labels, which cannot show an error under a quarter of a cell, {labels.Spacing / 4:G2}. Raise --max-error, or give the field that they were cut from.";
        }

        foreach (string warning in reference.Warnings)
        {
            yield return $"The run that serves as the reference cannot be trusted. {warning}";
        }

        if (options.MaxError < reference.Uncertainty)
        {
            yield return $"The reference is uncertain by {reference.Uncertainty:G2}, so it cannot vouch for {options.MaxError}. Raise domain.cells in the case.";
        }
    }

    private bool HasNoError(CheckLevel level) => level.IsPerfect || (level.Error <= rounding && !level.Partial);

    private FormattableString? OrderFailure(double least)
    {
        // A series that ends in a perfect field, or at rounding level, has converged, whatever the order of the noise that is left.
        if (levels.Count > 1 && HasNoError(levels[^1]))
        {
            return null;
        }

        if (OrderOf(levels) is not { } order)
        {
            return $"No order can be fitted. That needs two or more files of different spacings; give --spacing if the files do not show it.";
        }

        if (!(order >= least))
        {
            return $"The fitted order is {order:F2}, below {least}.";
        }

        // A fit over all files can hide that the last refinement gained little. One pair of a sound code may dip by a quarter.
        double? last = OrderOf(levels[^2..]);
        if (last < 0.75 * least)
        {
            return $"The order between the two finest files is only {last:F2}.";
        }

        return Bias();
    }

    private FormattableString? Bias()
    {
        // An angle that is off by δ moves the interface by about R δ / 2, and a volume that is off by a share ε by R ε / d.
        double radius = reference.Radius(problem);
        double dimensions = problem.Domain.Geometry == Geometry.Planar ? 2 : 3;
        double noticeable = 0.25 * levels[^1].Hausdorff;
        if (
            Limit(level => level.AngleError) is { } angle
            && radius * double.DegreesToRadians(Math.Abs(angle)) / 2 > noticeable
        )
        {
            return $"The error of the angle does not vanish: it tends to {angle:G3}° as the grid is refined.";
        }

        if (Limit(level => level.FootprintError) is { } footprint && Math.Abs(footprint) > noticeable)
        {
            return $"The error of the footprint does not vanish: it tends to {footprint:G3} as the grid is refined.";
        }

        if (Limit(level => level.VolumeError) is { } volume && radius * Math.Abs(volume) / dimensions > noticeable)
        {
            return $"The error of the volume does not vanish: it tends to {100 * volume:G3}% as the grid is refined.";
        }

        return null;
    }

    // For q = q∞ + C hᵖ, two grids give q∞ = q₂ + (q₂ − q₁) / ((h₁/h₂)ᵖ − 1). If q∞ is 0, the last two pairs of grids give
    // values that shrink like q itself. If they agree instead, for the order asked for or for 2, that limit is real.
    private double? Limit(Func<CheckLevel, double> quantity)
    {
        if (
            levels.Count < 3
            || levels[^1].IsPerfect
            || levels[^3].Spacing < 1.2 * levels[^2].Spacing
            || levels[^2].Spacing < 1.2 * levels[^1].Spacing
        )
        {
            return null;
        }

        foreach (double order in new[] { 2, Math.Max(0.5, options.MinOrder ?? 1) })
        {
            double Extrapolated(CheckLevel coarse, CheckLevel fine) =>
                quantity(fine)
                + ((quantity(fine) - quantity(coarse)) / (Math.Pow(coarse.Spacing / fine.Spacing, order) - 1));
            double earlier = Extrapolated(levels[^3], levels[^2]);
            double latest = Extrapolated(levels[^2], levels[^1]);
            if (Math.Abs(latest - earlier) < 0.15 * Math.Abs(latest))
            {
                return latest;
            }
        }

        return null;
    }
}
