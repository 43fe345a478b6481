using WettingReference.Common;
using WettingReference.Import;
using WettingReference.Scene.Solids;
using WettingReference.Shapes;

namespace WettingReference.Scene.Fields;

/// <summary>Finds the array that marks the phases, and marks in it what is solid.</summary>
internal static class ArrayChoice
{
    /// <summary>The array, and its values with NaN wherever another array or the user's value marks the solid.</summary>
    /// <remarks>If another array does, its values come too, as <see cref="SolidMask.Solidity"/> gives them.</remarks>
    public static (DataArray Array, double[] Values, double[]? Solidity) Choose(
        Dataset data,
        ReadingOptions options,
        Remarks remarks
    )
    {
        DataArray? mask = Mask(data, options);
        var (array, component, values) = options.Name is null ? Guess(data, mask) : Named(data, options.Name);
        string[] others =
        [
            .. data
                .Arrays.Select(other => other.Name)
                .Where(name => name != array.Name && name != DataArray.GhostMarks),
        ];
        if (array.Name.Length > 0)
        {
            string part = array.Components > 1 ? Invariant($":{component}") : "";
            string choice =
                options.Name is null && others.Length > 0 ? $" (--name; the others are {ArrayNames.List(others)})" : "";
            remarks.Note(
                $"values from '{InputException.Excerpt(array.Name)}{part}'{(array.OnCells ? " on cells" : "")}{choice}"
            );
        }

        if (options.Name is null)
        {
            NoteRivals(data, array, mask, remarks);
        }

        double[]? solidity = null;
        if (mask is not null && mask != array && mask.OnCells == array.OnCells)
        {
            solidity = SolidMask.Solidity(data.Read(mask), values, mask.Name, StatedMark(options), out string words);
            values = [.. values.Zip(solidity, (value, solid) => solid > 0 ? double.NaN : value)];
            remarks.Note($"solid where '{InputException.Excerpt(mask.Name)}' {words} (--solid)");
        }
        else if (mask is not null && options.Solid is not null)
        {
            throw InputException.Because(
                $"The solid's array '{InputException.Excerpt(mask.Name)}' must be another than the phases', and lie on the same places."
            );
        }
        else if (
            NumberText.TryNumber(options.Solid, out double solid)
            && double.IsFinite(solid)
            && GreyLevels.Of(values) is null
        )
        {
            // The file may hold the value in single precision.
            values = Array.ConvertAll(values, value => (float)value == (float)solid ? double.NaN : value);
            InputException.Unless(
                Array.Exists(values, double.IsNaN),
                $"No value is {solid}, which --solid names. Give the value that the solid has."
            );
        }

        return (array, values, solidity);
    }

    // The value in --solid ARRAY=VALUE.
    private static double? StatedMark(ReadingOptions options)
    {
        if (options.Solid?.Split('=', 2) is not [_, var word])
        {
            return null;
        }

        InputException.Unless(
            NumberText.TryNumber(word.Trim(), out double mark) && double.IsFinite(mark),
            $"--solid is '{InputException.Excerpt(options.Solid)}'. After the = give the value that the array has in the solid."
        );
        return mark;
    }

    // An array that ranks alike by its name is either an earlier step, or a rival that the names cannot decide against.
    private static void NoteRivals(Dataset data, DataArray chosen, DataArray? mask, Remarks remarks)
    {
        List<DataArray> alike =
        [
            .. Candidates(data, mask)
                .Where(other =>
                    other.Name != chosen.Name && ArrayNames.Rank(other.Name) == ArrayNames.Rank(chosen.Name)
                ),
        ];
        double step = ArrayNames.Step(chosen.Name);
        if (alike.Exists(other => ArrayNames.Step(other.Name) < step))
        {
            remarks.Note($"its numbered groups or arrays taken as steps, and the last one read");
        }

        remarks.OtherArray = alike
            .Where(other => ArrayNames.Step(other.Name) == step && other.Components == 1)
            .Take(3)
            .FirstOrDefault(other => TwoPhaseScore(data.Read(other)) > 0.5)
            ?.Name;
    }

    // The arrays that may mark the phases, the likeliest by its name first.
    private static List<DataArray> Candidates(Dataset data, DataArray? mask) =>
        [
            .. data
                .Arrays.Where(array => array != mask && array.Name != DataArray.GhostMarks && array.Words is null)
                .OrderBy(array => ArrayNames.Rank(array.Name))
                .ThenBy(array => array.Components > 1)
                .ThenBy(array => !array.OnCells)
                .ThenByDescending(array => ArrayNames.Step(array.Name)),
        ];

    private static DataArray? Mask(Dataset data, ReadingOptions options)
    {
        if (options.Solid is null)
        {
            return data.Arrays.Count < 2
                ? null
                : data.Arrays.FirstOrDefault(array =>
                    ArrayNames.IsSolid(array.Name)
                    && !ArrayNames.Matches(array.Name, options.Name)
                    && array.Components == 1
                );
        }

        return ReadingOptions.Says(options.Solid, "none") || NumberText.TryNumber(options.Solid, out _)
            ? null
            : Named(data, options.Solid.Split('=')[0]).Array;
    }

    private static (DataArray Array, int Component, double[] Values) Named(Dataset data, string name)
    {
        DataArray? Find(string wanted) =>
            data
                .Arrays.Where(array => ArrayNames.Matches(array.Name, wanted))
                .OrderBy(array => !array.OnCells)
                .FirstOrDefault();
        if (Find(name) is { } whole)
        {
            return (whole, 0, data.Read(whole));
        }

        if (
            name.Split(':') is [var stem, var digits]
            && Find(stem) is { } array
            && int.TryParse(digits, System.Globalization.CultureInfo.InvariantCulture, out int component)
            && component >= 0
            && component < array.Components
        )
        {
            return (array, component, data.Read(array, component));
        }

        string[] names = [.. data.Arrays.Select(other => other.Name).Where(other => other.Length > 0)];
        throw InputException.Because(
            $"It has no array '{InputException.Excerpt(name)}'.{Names.Suggestion(name, names)} Its arrays are: {ArrayNames.List(names)}."
        );
    }

    // A telling name decides, if that array varies at all. Cell values come before point values, which are made from
    // them. Without such a name, take the array that is most nearly two plateaus.
    private static (DataArray Array, int Component, double[] Values) Guess(Dataset data, DataArray? mask)
    {
        List<DataArray> candidates = Candidates(data, mask);
        InputException.Unless(
            candidates.Count > 0,
            $"It holds a mesh, but no array of values. Write the field that marks the phases, or save its contour."
        );
        (DataArray Array, int Component, double[] Values) best = default;
        double bestScore = double.NegativeInfinity;
        foreach (DataArray array in candidates.Take(30))
        {
            double[] values = data.Read(array);
            double score = candidates.Count == 1 ? 1 : TwoPhaseScore(values);

            // A marker that is constant says that the drop is gone, so a velocity must not be measured in its place.
            bool named = ArrayNames.Rank(array.Name) < ArrayNames.Unknown;
            if (named && score > 0)
            {
                return (array, 0, values);
            }

            if (
                score > bestScore
                && !(
                    best.Array is not null
                    && bestScore > 0.5
                    && ArrayNames.Step(array.Name) < ArrayNames.Step(best.Array.Name)
                )
                && (best.Array is null || ArrayNames.Rank(best.Array.Name) == ArrayNames.Unknown || score > 0.5)
            )
            {
                best = (array, 0, values);
                bestScore = score;
            }
        }

        return best;
    }

    // The share of the values within a twentieth of either end of their range, if both ends have some. It is 0 for a
    // constant, and small for a velocity, whose commonest values are those near zero in the middle of its range.
    private static double TwoPhaseScore(double[] all)
    {
        Interval range = VectorLoops.Range(all);
        double[] values = Statistics.Sample(all, 20_000);
        double Near(double end) =>
            values.Count(value => Math.Abs(value - end) < 0.05 * range.Length) / (double)values.Length;
        if (!(range.Length > 0))
        {
            return 0;
        }

        double rarer = Math.Min(Near(range.Min), Near(range.Max));
        return 1e-9 + ((Near(range.Min) + Near(range.Max)) * Math.Min(1, rarer / 0.01));
    }
}
