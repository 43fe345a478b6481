using WettingReference.Grading;
using WettingReference.Scene.Fields;

namespace WettingReference;

/// <summary>Grades another code's interfaces against a case's known answer, or against a refined run where there is none.</summary>
public static class Check
{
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

        // A bubble is a drop of the vapour: it meets the wall at 180° − θ, and gravity pulls it the other way.
        if (specimens[0].Traits.Finding.IsBubble)
        {
            problem = problem with
            {
                Wall = problem.Wall.SeenFromTheVapour(),
                Solids = [.. problem.Solids.Select(solid => solid with { Angle = 180 - solid.Angle })],
                Liquid = problem.Liquid with { Gravity = 0 - problem.Liquid.Gravity },
            };
        }

        var reference = Reference.For(problem, cancellation);
        var grader = new Grader(reference, problem, cancellation);
        List<(Specimen Specimen, CheckLevel Level)> graded =
        [
            .. specimens
                .Select((specimen, k) => (Specimen: specimen, Level: grader.Grade(specimen, options.Spacings?[k])))
                .OrderByDescending(file => file.Level.Spacing)
                .ThenBy(file => file.Level.File, StringComparer.Ordinal),
        ];
        List<CheckLevel> judged = graded.ConvertAll(file => file.Level);
        var verdict = new Verdict(judged, reference, problem, options);
        for (int k = 1; k < judged.Count; k++)
        {
            judged[k] = judged[k] with { Order = verdict.OrderOf(judged[(k - 1)..(k + 1)]) };
        }

        List<string> failures = [.. verdict.Failures().Select(Invariant)];
        return new CheckReport(
            problem,
            reference,
            [.. judged.SelectMany((level, k) => Rows(graded[k].Specimen, level, grader))],
            verdict.OrderOf(judged),
            verdict.IsAtRounding,
            failures,
            [.. Hints.For(problem, reference, judged, verdict, hasFailed: failures.Count > 0)]
        );
    }

    // Each earlier frame of a file has a row before the last one's, but no part in the verdict.
    private static IEnumerable<CheckLevel> Rows(Specimen file, CheckLevel last, Grader grader)
    {
        List<CheckLevel> rows =
        [
            .. file.Traits.Earlier.Select(frame => grader.Grade(frame, last.Spacing) with { IsEarlierFrame = true }),
            last,
        ];
        string Label(CheckLevel row, int k) =>
            row.Time is { } time ? Invariant($"{row.File}, t = {time:G6}") : Invariant($"{row.File}, frame {k + 1}");
        return rows.Count == 1 ? rows : rows.Select((row, k) => row with { Label = Label(row, k) });
    }

    // One code writes all its files alike. Guesses that differ from file to file would make up an order, or hide one.
    private static void RefuseUnlikeGuesses(IReadOnlyList<Specimen> specimens)
    {
        FieldTraits[] fields = [.. specimens.Select(specimen => specimen.Traits.Field).OfType<FieldTraits>()];
        InputException.Unless(
            fields.Select(field => field.GuessedNodes).OfType<bool>().Distinct().Count() < 2,
            $"Some matrices have an odd count and some an even one, so it is not clear where their values lie. Give --centering nodes or --centering cells."
        );

        // The bulk densities of one fluid shift by a percent or so with the drop's size in cells.
        Phases[] guessed =
        [
            .. fields.Select(field => field.Phases).Where(phases => phases.LevelIsGuessed && !phases.IsNoisy),
        ];
        InputException.Unless(
            Array.TrueForAll(guessed, phases => Math.Abs(phases.Level - guessed[0].Level) <= 0.02 * phases.Bulk.Length),
            $"The fields have different ranges, so it is not clear which value marks the interface. Give --level."
        );
        InputException.Unless(
            specimens.DistinctBy(specimen => specimen.Traits.Finding.IsBubble).Count() == 1,
            $"With that --liquid some files hold a drop and some a bubble. Grade them apart."
        );
    }
}
