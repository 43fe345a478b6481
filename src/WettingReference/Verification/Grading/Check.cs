namespace WettingReference;

/// <summary>Grades another code's interfaces against a case's known answer, or against a refined run where there is none.</summary>
public static class Check
{
    /// <summary>Below this order between two files, the error has stopped falling.</summary>
    internal const double StalledOrder = 0.5;

    // Known answers are good to 1e-10, and files are often written with ten digits.
    private const double RoundingLevel = 2e-9;

    /// <summary>Grades some specimens, in any order.</summary>
    /// <exception cref="InputException">The case or the options are not valid, or no reference can be had.</exception>
    public static CheckReport Run(
        Case problem,
        IReadOnlyList<Specimen> specimens,
        CheckOptions options,
        CancellationToken cancellation = default
    )
    {
        problem.Validate();
        InputException.Unless(specimens.Count > 0, $"There is nothing to grade. Give one or more files.");
        options.Validate(problem, specimens.Count);
        RefuseUnlikeGuesses(specimens);
        var reference = Reference.For(problem, cancellation);
        var levels = specimens
            .Select((specimen, k) => Grade(specimen, reference, problem, options.Spacings?[k], cancellation))
            .OrderByDescending(level => level.Spacing)
            .ThenBy(level => level.File, StringComparer.Ordinal)
            .ToList();

        // Spacings within a few percent of each other determine no order, and errors at rounding level none that means anything.
        double rounding = RoundingLevel * reference.Radius(problem);
        double? OrderOf(List<CheckLevel> some) =>
            some[0].Spacing > 1.05 * some[^1].Spacing && some.TrueForAll(level => level.Hausdorff > rounding)
                ? ObservedOrder.Fit(some.Select(level => (level.Spacing, level.Hausdorff)))
                : null;
        levels =
        [
            .. levels.Select((level, k) => level with { Order = k > 0 ? OrderOf(levels[(k - 1)..(k + 1)]) : null }),
        ];
        bool atRounding = levels.TrueForAll(level => level.Error <= rounding && !level.Partial);
        double? order = OrderOf(levels);
        List<string> failures = [.. Failures(levels, order, atRounding, reference, options).Select(Invariant)];
        return new CheckReport(
            problem,
            reference,
            levels,
            order,
            atRounding,
            failures,
            [.. Hints.For(problem, reference, levels, options, atRounding)]
        );
    }

    internal static CheckLevel Grade(
        Specimen given,
        Reference reference,
        Case problem,
        double? spacing,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        var geometry = problem.Domain.Geometry;
        int[] freeAxes =
            !problem.Wall.IsUniform || geometry == Geometry.Axisymmetric ? []
            : geometry == Geometry.Planar ? [0]
            : [0, 1];
        Point3 slide = Alignment.FitShift(given, reference, freeAxes);
        var specimen = given.Moved(point => point - slide);
        double error = specimen
            .Probes.AsParallel()
            .WithCancellation(cancellation)
            .Max(point => Math.Abs(reference.Distance(point)));
        var survey = Survey.Of(specimen, reference, problem, error);
        Measures exact = reference.Measures,
            found = survey.Measures with { Volume = specimen.Volume ?? survey.Measures.Volume };
        return new CheckLevel(given.Name, given.Reading)
        {
            Spacing = spacing ?? given.Spacing ?? survey.Spacing,
            Error = error,
            Hausdorff = Math.Max(error, survey.Reverse),
            VolumeError = (found.Volume / exact.Volume) - 1,
            AngleError = found.CapAngle(geometry) - exact.CapAngle(geometry),
            FootprintError = found.HalfWidth - exact.HalfWidth,
            EnergyError = found.Energy - exact.Energy,
            Slide = slide.InPlane,
            ContouringError = ContouringError(given, slide, reference, problem, cancellation),
            Partial = survey.IsPartial,
            Specimen = specimen,
        };
    }

    // One code writes all its files alike. Guesses that differ from file to file would make up an order, or hide one.
    private static void RefuseUnlikeGuesses(IReadOnlyList<Specimen> specimens)
    {
        InputException.Unless(
            specimens.Select(specimen => specimen.GuessedNodes).OfType<bool>().Distinct().Count() < 2,
            $"Some matrices have an odd count and some an even one, so it is not clear where their values lie. Give --centering nodes or --centering cells."
        );
        var ranges = specimens.Select(specimen => specimen.GuessedFromRange).OfType<Interval>().ToList();
        InputException.Unless(
            ranges.TrueForAll(range => Math.Abs(range.Middle - ranges[0].Middle) <= 1e-3 * range.Length),
            $"The fields have different ranges, so it is not clear which value marks the interface. Give --level."
        );
    }

    // A drop far from the reference may lie where the reference does not fit on its grid, and then nothing can be said.
    private static double? ContouringError(
        Specimen given,
        Point3 slide,
        Reference reference,
        Case problem,
        CancellationToken cancellation
    )
    {
        try
        {
            return given.Recontour?.Invoke(point => reference.Smooth(point - slide)) is { } perfect
                ? Grade(
                    new Specimen(given.Name, given.Reading, perfect.Elements) { Spacing = given.Spacing },
                    reference,
                    problem,
                    null,
                    cancellation
                ).Hausdorff
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    // Each test is written so that NaN fails it.
    private static IEnumerable<FormattableString> Failures(
        List<CheckLevel> levels,
        double? order,
        bool atRounding,
        Reference reference,
        CheckOptions options
    )
    {
        if (options is { MinOrder: null, MaxError: null })
        {
            yield return $"There is nothing to judge by. Give --min-order, --max-error, or both.";
        }

        foreach (var level in levels.Where(level => level.Partial || !double.IsFinite(level.Hausdorff)))
        {
            yield return $"{level.File} lacks a piece of the interface: part of the reference is {level.Hausdorff:G3} away from it.";
        }

        if (options.MinOrder is { } least && !(order >= least) && !(atRounding && levels.Count > 1))
        {
            yield return order is not null
                ? (FormattableString)$"The fitted order is {order:F2}, below {least}."
                : $"No order can be fitted. That needs two or more files of different spacings; give --spacing if the files do not show it.";
        }

        // A fit over all files can hide that the last refinement gained nothing.
        if (
            order >= options.MinOrder
            && levels[^1].Order < Math.Min(StalledOrder, options.MinOrder.Value)
            && !atRounding
        )
        {
            yield return $"The order between the two finest files is only {levels[^1].Order:F2}.";
        }

        if (options.MaxError is { } most && !(levels[^1].Hausdorff <= most))
        {
            yield return $"The Hausdorff distance of {levels[^1].File} is {levels[^1].Hausdorff:G3}, above {most}.";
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
}
