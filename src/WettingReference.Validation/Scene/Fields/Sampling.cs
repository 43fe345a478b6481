using WettingReference.Import;
using WettingReference.Shapes;

namespace WettingReference.Scene.Fields;

/// <summary>Puts a dataset's field on a <see cref="Lattice"/>: as it is if its places form a grid, and otherwise by resampling.</summary>
internal static class Sampling
{
    /// <param name="data">The dataset.</param>
    /// <param name="options">How to read it.</param>
    /// <param name="remarks">Where to say what was done.</param>
    /// <param name="mask">A field that is high in the solid, if that says more of its surface than the NaN in the lattice do.</param>
    public static Lattice Of(Dataset data, ReadingOptions options, Remarks remarks, out Lattice? mask)
    {
        var (array, values, solidity) = ArrayChoice.Choose(data, options, remarks);
        DataArray? marks = data.Arrays.FirstOrDefault(other =>
            other.Name == DataArray.GhostMarks && other.OnCells == array.OnCells
        );
        double[]? ghosts = marks is null ? null : data.Read(marks);
        Lattice Placed(double[] some, Remarks said)
        {
            Lattice placed = data.Lines is null
                ? OfMesh(data, array, some, ghosts, said)
                : OfGrid(data, array.OnCells, some, ghosts, said);
            return Squeezed(placed with { IsRound = placed.IsRound || data.HasRadius }, said);
        }

        // Fractions and distances place the surface within a cell. And resampling fills the solid, so that no NaN is left.
        Lattice lattice = Placed(values, remarks);
        bool isLost = data.Lines is null && VectorLoops.AllFinite(lattice.Values) && Array.Exists(values, double.IsNaN);
        bool isSmooth = solidity is not null && !Array.TrueForAll(solidity, double.IsInteger);
        mask =
            isLost || isSmooth
                ? Placed(solidity ?? Array.ConvertAll(values, value => double.IsNaN(value) ? 1.0 : 0), new Remarks(""))
                : null;
        InputException.Unless(
            Enumerable.Range(0, lattice.Axes).All(axis => lattice.Count(axis) >= 5 + (2 * options.Ghost)),
            $"It is a grid of {string.Join(" × ", lattice.Places.Select(places => places.Length))}, but a field needs two or three axes of at least 5 values besides any ghost layers."
        );
        return lattice;
    }

    private static Lattice OfGrid(Dataset data, bool onCells, double[] values, double[]? ghosts, Remarks remarks)
    {
        // A matrix is first taken to lie on the centres of unit cells.
        double[][] lines = data.IsMatrix
            ? [.. data.Lines!.Select(line => Dataset.Line(0, 1, line.Length + 1))]
            : data.Lines!;
        Lattice lattice =
            onCells || data.IsMatrix
                ? new Lattice(
                    [.. lines.Select(Lattice.Middles)],
                    lines,
                    values,
                    [0, 1, 2],
                    data.IsMatrix ? Placing.Matrix : Placing.Stated
                )
                : new Lattice(lines, [.. lines.Select(Lattice.FacesAround)], values, [0, 1, 2], Placing.Points);
        if (ghosts is not null)
        {
            lattice = WithoutGhosts(lattice, ghosts, remarks);
        }

        for (int axis = 0; axis < 3; axis++)
        {
            if (lattice.Places[axis][0] > lattice.Places[axis][^1])
            {
                int[] backward = [.. Enumerable.Range(0, lattice.Count(axis)).Reverse()];
                lattice = lattice.Picked(
                    axis,
                    backward,
                    [.. Enumerable.Reverse(lattice.Places[axis])],
                    [.. Enumerable.Reverse(lattice.Faces[axis])]
                );
            }

            double[] places = lattice.Places[axis];
            InputException.Unless(
                places.Zip(places.Skip(1)).All(pair => pair.First < pair.Second),
                $"Its coordinates along {"xyz"[axis]} neither rise nor fall throughout. Check them."
            );
        }

        return lattice;
    }

    private static Lattice WithoutGhosts(Lattice lattice, double[] ghosts, Remarks remarks)
    {
        Lattice marks = lattice with { Values = ghosts };
        foreach (Side side in Side.All(3))
        {
            int layers = 0;
            while (layers < marks.Count(side.Axis) - 1 && Array.TrueForAll(marks.Slice(side, layers), mark => mark > 0))
            {
                layers++;
            }

            if (layers > 0)
            {
                marks = marks.Without(side, layers);
                lattice = lattice.Without(side, layers);
                remarks.Note(
                    $"{layers} layers at {WallFrame.Name(lattice.FileAxes, side)} left out, which the file marks as ghosts"
                );
            }
        }

        return lattice;
    }

    private static Lattice OfMesh(Dataset data, DataArray array, double[] values, double[]? ghosts, Remarks remarks)
    {
        bool hasCells = data.Cells.Dimension >= 2;
        Point3[] corners = data.Points;
        bool isWedge = false;
        if (Flattening.Unwedged(corners, out int radial) is { } turned)
        {
            corners = turned;
            isWedge = true;
            remarks.Note($"a wedge with its radius along {"xyz"[radial]}, so axisymmetric");
        }

        Point3[] places = array.OnCells ? Centres(data.Cells, corners) : corners;
        bool Counts(int k) =>
            !(ghosts?[k] > 0) && (!array.OnCells || data.Cells.DimensionOf(k) == data.Cells.Dimension);
        int[] kept = [.. Enumerable.Range(0, places.Length).Where(Counts)];
        InputException.Unless(kept.Length > 0, $"All its values are marked as ghosts. Give the whole dataset.");
        places = Array.ConvertAll(kept, k => places[k]);
        values = Array.ConvertAll(kept, k => values[k]);

        double[][] lines =
        [
            .. Enumerable.Range(0, 3).Select(axis => Statistics.Places(corners.Select(point => point[axis]))),
        ];
        Lattice? grid;
        if (hasCells && array.OnCells)
        {
            grid = Filled([.. lines.Select(Lattice.Middles)], lines, places, values, Placing.Stated);
        }
        else
        {
            // A mesh ends at its outermost nodes. Bare rows do not say where their box ends.
            double[] Faces(double[] line) =>
                hasCells ? [line[0], .. Lattice.FacesAround(line)[1..^1], line[^1]] : Lattice.FacesAround(line);
            grid = Filled(lines, [.. lines.Select(Faces)], places, values, hasCells ? Placing.Stated : Placing.Points);
        }

        grid ??= new Resampling(places, values, Flattening.ThickAxes(corners)).Lattice(
            hasCells ? Interval.Box(corners) : null,
            remarks
        );
        return grid with { IsRound = isWedge };
    }

    private static Point3[] Centres(CellList cells, Point3[] corners)
    {
        var centres = new Point3[cells.Count];
        for (int cell = 0; cell < centres.Length; cell++)
        {
            foreach (int corner in cells[cell])
            {
                centres[cell] += 1.0 / cells[cell].Length * corners[corner];
            }
        }

        return centres;
    }

    // The grid of these lines, if each of its nodes has a sample. Null otherwise.
    private static Lattice? Filled(
        double[][] lines,
        double[][] faces,
        Point3[] places,
        double[] values,
        Placing placing
    )
    {
        double nodes = lines.Aggregate(1.0, (product, line) => product * line.Length);
        if (nodes > places.Length)
        {
            return null;
        }

        var sums = new double[(int)nodes];
        var counts = new int[sums.Length];
        double tolerance = 1e-4 * VectorLoops.Range(values).Length;
        for (int k = 0; k < places.Length; k++)
        {
            int Index(int axis) => Statistics.NearestIndex(lines[axis], places[k][axis]);
            int node = Index(0) + (lines[0].Length * (Index(1) + (lines[1].Length * Index(2))));
            if (
                placing == Placing.Points
                && counts[node] > 0
                && Math.Abs((sums[node] / counts[node]) - values[k]) > tolerance
            )
            {
                throw new InputException(
                    "It gives two values for one place, so it seems to hold several snapshots. Add a column called time, or keep only the last."
                );
            }

            sums[node] += values[k];
            counts[node]++;
        }

        return Array.IndexOf(counts, 0) >= 0
            ? null
            : new Lattice(lines, faces, [.. sums.Select((sum, node) => sum / counts[node])], [0, 1, 2], placing);
    }

    private static Lattice Squeezed(Lattice lattice, Remarks remarks)
    {
        int thinnest = Enumerable.Range(0, lattice.Axes).Reverse().MinBy(lattice.Count);
        if (lattice.Axes == 2 || lattice.Count(thinnest) >= 5)
        {
            return lattice;
        }

        bool isSlab =
            lattice.Count(thinnest) > 1
            || (lattice.Placing == Placing.Stated && lattice.Faces[thinnest][^1] > lattice.Faces[thinnest][0]);
        if (isSlab || thinnest != 2)
        {
            remarks.Note($"flat along {"xyz"[thinnest]}, which is left out");
        }

        return lattice.AveragedAlong(thinnest);
    }
}
