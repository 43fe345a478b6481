using WettingReference.Shapes;

namespace WettingReference.Import;

/// <summary>Joins the blocks that a parallel code writes, one for each process, into one dataset.</summary>
internal static class Blocks
{
    public static Dataset Join(string source, IReadOnlyList<Dataset> all)
    {
        // Beside the volume there are often blocks for its boundary patches, which repeat its values.
        static int Dimension(Dataset block) => block.Lines?.Count(line => line.Length > 1) ?? block.Cells.Dimension;
        List<Dataset> blocks = [.. all.Where(block => block.PointCount > 0)];
        InputException.Unless(blocks.Count > 0, $"It holds no points. Check that the run wrote its data.");
        int highest = blocks.Max(Dimension);
        blocks.RemoveAll(block => Dimension(block) < highest);
        if (blocks.Count == 1)
        {
            return blocks[0] with { Source = source };
        }

        source = Invariant($"{source} in {blocks.Count} blocks");
        Dataset joined = Pasted(source, blocks) ?? Concatenated(source, blocks.ConvertAll(block => block.AsMesh()));
        return joined with
        {
            Time = blocks[0].Time,
            Weight = blocks[0].Weight,
            OmitsGravity = blocks[0].OmitsGravity,
            Planes = [.. blocks.SelectMany(block => block.Planes).Distinct()],
            InnerWalls = [.. blocks.SelectMany(block => block.InnerWalls)],
        };
    }

    // The arrays that all blocks have.
    private static IEnumerable<DataArray> Shared(List<Dataset> blocks) =>
        blocks[0].Arrays.Where(array => blocks.TrueForAll(block => Like(array, block) is not null));

    private static DataArray? Like(DataArray array, Dataset block) =>
        block.Arrays.FirstOrDefault(other =>
            other.Name == array.Name && other.OnCells == array.OnCells && other.Components == array.Components
        );

    // Blocks of one grid become that grid again. Null if they are no grids, or have different spacings.
    private static Dataset? Pasted(string source, List<Dataset> blocks)
    {
        if (blocks.Exists(block => block.Lines is null))
        {
            return null;
        }

        double[][] lines = new double[3][];
        for (int axis = 0; axis < 3; axis++)
        {
            double[] line = lines[axis] = Statistics.Places(blocks.SelectMany(block => block.Lines![axis]));
            bool SkipsLines(double[] own) =>
                Statistics.NearestIndex(line, own[^1]) - Statistics.NearestIndex(line, own[0]) != own.Length - 1;
            if (blocks.Exists(block => SkipsLines(block.Lines![axis])))
            {
                return null;
            }
        }

        Limits.Count(lines.Select(line => line.Length));
        return new Dataset(source)
        {
            Lines = lines,
            Arrays = [.. Shared(blocks).Select(array => array with { Read = () => Paste(array, blocks, lines) })],
        };
    }

    // Where blocks overlap, one computed the value and the others hold a copy, which may be stale or zero. The one that
    // computed it is the one that has not marked it as a ghost, or failing marks the one in which it lies deepest.
    private static double[] Paste(DataArray array, List<Dataset> blocks, double[][] lines)
    {
        int[] Counts(double[][] of) => Array.ConvertAll(of, line => Math.Max(1, line.Length - (array.OnCells ? 1 : 0)));
        int[] whole = Counts(lines);
        Limits.Count((double)Limits.Count(whole) * array.Components / 3);
        var values = new double[Limits.Count(whole) * array.Components];
        Array.Fill(values, double.NaN);
        var bestClaim = new byte[Limits.Count(whole)];
        foreach (Dataset block in blocks)
        {
            int[] counts = Counts(block.Lines!);
            int[] first =
            [
                .. Enumerable.Range(0, 3).Select(axis => Statistics.NearestIndex(lines[axis], block.Lines![axis][0])),
            ];
            DataArray? marks = Like(array with { Name = DataArray.GhostMarks, Components = 1 }, block);
            double[]? ghosts = marks is null ? null : block.Read(marks);
            int Depth(int axis, int index) =>
                counts[axis] == whole[axis] ? 9 : Math.Min(index, counts[axis] - 1 - index);
            for (int component = 0; component < array.Components; component++)
            {
                double[] own = block.Read(Like(array, block)!, component);
                for (int node = 0; node < own.Length; node++)
                {
                    int row = Math.DivRem(node, counts[0], out int i);
                    int k = Math.DivRem(row, counts[1], out int j);
                    int target = first[0] + i + (whole[0] * (first[1] + j + (whole[1] * (first[2] + k))));
                    int depth = Math.Min(9, Depth(0, i)) + Math.Min(9, Depth(1, j)) + Math.Min(9, Depth(2, k));
                    byte claim = (byte)(ghosts?[node] > 0 ? 1 : 2 + depth);
                    if (claim >= bestClaim[target])
                    {
                        bestClaim[target] = claim;
                        values[(target * array.Components) + component] = own[node];
                    }
                }
            }
        }

        return values;
    }

    private static Dataset Concatenated(string source, List<Dataset> blocks)
    {
        Limits.Count(blocks.Sum(block => (double)block.Points.Length));
        var cells = new CellList();
        int pointsBefore = 0;
        foreach (Dataset block in blocks)
        {
            block.Cells.Validate(block.Points.Length);
            for (int cell = 0; cell < block.Cells.Count; cell++)
            {
                cells.Add(block.Cells.DimensionOf(cell), block.Cells[cell], shift: pointsBefore);
            }

            pointsBefore += block.Points.Length;
        }

        double[] Chained(DataArray array) => [.. blocks.SelectMany(block => Like(array, block)!.Read())];
        return new Dataset(source)
        {
            Points = [.. blocks.SelectMany(block => block.Points)],
            Cells = cells,
            Arrays = [.. Shared(blocks).Select(array => array with { Read = () => Chained(array) })],
        };
    }
}
