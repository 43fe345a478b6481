using WettingReference.Import;

namespace WettingReference.Grading;

/// <summary>Gives coordinates to a matrix that came with none, by taking it to span the case's domain.</summary>
internal static class MatrixSpan
{
    /// <summary>The matrix as a grid in the file's units, whether it lies on nodes, and whether that is a guess.</summary>
    public static (Dataset Grid, bool OnNodes, bool IsGuess) Of(
        Dataset matrix,
        Case problem,
        CheckOptions options,
        ReadingOptions reading,
        double? spacing
    )
    {
        var size = problem.Domain.Size;
        int[] counts = [.. matrix.Lines!.Take(size.Count).Select(line => line.Length - (2 * reading.Ghost))];
        InputException.Unless(
            matrix.Lines!.Count(line => line.Length > 1) == size.Count && counts.All(count => count >= 5),
            $"It is {matrix.Source}, which is neither a list of points nor a field for this case. A field needs {size.Count} axes of at least 5 values."
        );

        // The axis that runs along the case's x covers the wall, or with a half drop half of it.
        int up = reading.WallSide([.. Enumerable.Range(0, size.Count)])?.Axis ?? size.Count - 1;
        int columns = counts[up == 0 ? 1 : 0];
        int rows = counts[up];
        bool halved = options.Mirror && columns < 0.75 * rows * size[0] / size[^1];
        double width = size[0] / (halved ? 2 : 1);

        // N cells have N + 1 nodes. If just one of the two readings fits the given spacing, or else gives the domain
        // its height, that settles it. Otherwise N is taken to be even.
        double Misfit(int extra) =>
            spacing is { } h
                ? Math.Abs(((columns - extra) * h) - width)
                : Math.Abs(((rows - extra) * width / (columns - extra)) - size[^1]);
        double tolerance = 1e-3 * width / columns;
        bool? known = null;
        if (reading.Centering != Centering.Auto)
        {
            known = reading.Centering == Centering.Nodes;
        }
        else if (Math.Min(Misfit(0), Misfit(1)) < tolerance && Math.Abs(Misfit(1) - Misfit(0)) > tolerance)
        {
            known = Misfit(1) < Misfit(0);
        }

        bool nodes = known ?? columns % 2 == 1;
        string why = known is null
            ? $" (guessed, since the count is {(nodes ? "odd" : "even")}; set the centering if that is wrong)"
            : "";
        double step = (spacing ?? width / (columns - (nodes ? 1 : 0))) / options.Scale;

        // A user who states a coordinate counts the ghost layers in it. Otherwise the data start at 0 after them.
        double first = options.Origin is null && reading.WallAt is null ? -reading.Ghost * step : 0;
        Dataset grid = matrix with
        {
            Source = $"{matrix.Source} on {(nodes ? "nodes" : "cell centres")}{why}",
            IsMatrix = false,
            Lines =
            [
                .. matrix.Lines!.Select(line =>
                    line.Length == 1 ? [0] : Dataset.Line(first, step, line.Length + (nodes ? 0 : 1))
                ),
            ],
            Arrays = [.. matrix.Arrays.Select(array => array with { OnCells = !nodes })],
        };
        return (grid, nodes, known is null);
    }
}
