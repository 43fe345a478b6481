using System.Runtime.InteropServices;
using WettingReference.Shapes;

namespace WettingReference.Scene.Fields;

/// <summary>Takes off the layers at a lattice's sides that are no fluid: ghosts, solid, and copies of the layer within.</summary>
internal sealed class SolidLayers(ReadingOptions options, Remarks remarks)
{
    /// <summary>The sides at which the fluid was found to end on a solid or on a boundary layer, half a step beyond its last values.</summary>
    public HashSet<Side> Sides { get; } = [];

    public Lattice Remove(Lattice lattice)
    {
        foreach (Side side in Side.All(lattice.Axes))
        {
            lattice = lattice.Without(side, options.Ghost);
        }

        if (options.Ghost > 0)
        {
            remarks.Note($"{options.Ghost} ghost layers left out at each side");
        }

        if (!VectorLoops.AllFinite(lattice.Values))
        {
            lattice = WithoutNaN(lattice);
        }

        // Twice, since a solid may lie behind a ghost layer, and one wall hides that the next is constant.
        Interval range = VectorLoops.Range(lattice.Values);
        for (int pass = 0; pass < 2 && options.Solid is null && (pass == 0 || Sides.Count > 0); pass++)
        {
            foreach (Side side in Side.All(lattice.Axes))
            {
                double value = lattice.Values[lattice.Layer(side, 0) * lattice.Stride(side.Axis)];
                int layers = ConstantLayers(lattice, side);
                if (layers > 0 && IsSetApart(lattice, side, layers, value, range) && HasStructure(lattice))
                {
                    lattice = Without(
                        lattice,
                        side,
                        layers,
                        Invariant($"all hold {value:G4}, so taken as solid (--solid none if not)")
                    );
                }
            }
        }

        for (int axis = 0; axis < lattice.Axes && options.Solid is null && options.WallAt is null; axis++)
        {
            Side[] pair = [new(axis, false), new(axis, true)];
            foreach (Side side in pair.All(side => CutsStraight(lattice, side, range)) ? pair : [])
            {
                lattice = Without(
                    lattice,
                    side,
                    ConstantLayers(lattice, side),
                    "the liquid is cut straight there, so taken as solid (--solid none if not)"
                );
            }
        }

        foreach (
            Side side in Side.All(lattice.Axes).Where(side => options.WallAt is null && IsCopy(lattice, side)).ToList()
        )
        {
            lattice = Without(lattice, side, 1, "repeats the next, so taken as a boundary layer");
        }

        return lattice;
    }

    /// <summary>Renumbers the sides, once the lattice has been averaged along an axis.</summary>
    public void LeaveOut(int axis)
    {
        Side[] kept = [.. Sides.Where(side => side.Axis != axis)];
        Sides.Clear();
        Sides.UnionWith(kept.Select(side => side.Axis > axis ? side with { Axis = side.Axis - 1 } : side));
    }

    /// <summary>The number of layers at a side that hold nothing but the value in its corner.</summary>
    public static int ConstantLayers(Lattice lattice, Side side)
    {
        // Rows are compared byte by byte with a constant one, since that is vectorised and reads the memory in order.
        int length = lattice.Count(0);
        var constant = new double[length];
        Array.Fill(constant, lattice.Values[lattice.Layer(side, 0) * lattice.Stride(side.Axis)]);
        bool IsConstant(int start, int count) =>
            MemoryMarshal
                .AsBytes(lattice.Values.AsSpan(start, count))
                .SequenceEqual(MemoryMarshal.AsBytes(constant.AsSpan(0, count)));
        int layers = lattice.Count(side.Axis);
        for (int row = 0; row < lattice.Values.Length && layers > 0; row += length)
        {
            if (side.Axis == 0)
            {
                while (!IsConstant(side.IsHigh ? row + length - layers : row, layers))
                {
                    layers--;
                }
            }
            else if (
                Math.Abs(lattice.IndexOf(row, side.Axis) - lattice.Layer(side, 0)) is var depth
                && depth < layers
                && !IsConstant(row, length)
            )
            {
                layers = depth;
            }
        }

        return layers;
    }

    public Lattice Without(Lattice lattice, Side side, int layers, string why)
    {
        if (layers == 0)
        {
            return lattice;
        }

        InputException.Unless(
            lattice.Count(side.Axis) - layers >= 5,
            $"Under 5 layers of it are fluid; the rest are NaN or solid. The run that made it may have failed."
        );
        Sides.Add(side);
        remarks.Note(
            $"the {(layers == 1 ? "layer" : Invariant($"{layers} layers"))} at {WallFrame.Name(lattice.FileAxes, side)}: {why}"
        );
        return lattice.Without(side, layers);
    }

    private Lattice WithoutNaN(Lattice lattice)
    {
        foreach (Side side in Side.All(lattice.Axes))
        {
            int layers = Enumerable
                .Range(0, lattice.Count(side.Axis))
                .TakeWhile(depth => Array.TrueForAll(lattice.Slice(side, depth), double.IsNaN))
                .Count();
            lattice = Without(lattice, side, layers, options.Solid is null ? "NaN, so solid" : "solid");
        }

        InputException.Unless(
            !Array.Exists(lattice.Values, double.IsInfinity),
            $"It holds infinity as a value, so the run that made it has failed."
        );
        return lattice;
    }

    // In a flat layer of liquid every layer along one axis is constant, and none of them is solid for that.
    private static bool HasStructure(Lattice lattice) =>
        Enumerable
            .Range(0, lattice.Axes)
            .All(axis =>
                Enumerable
                    .Range(0, lattice.Count(axis))
                    .Any(index => lattice.Slice(axis, index) is var layer && layer.AsSpan().ContainsAnyExcept(layer[0]))
            );

    // Far from the drop the vapour is constant too, but there most of the next layer has that value, or nearly.
    private static bool IsSetApart(Lattice lattice, Side side, int layers, double value, Interval range)
    {
        int left = lattice.Count(side.Axis) - layers;
        if (left < 5)
        {
            return false;
        }

        double[] next = lattice.Slice(side, layers);
        int apart = next.Count(other => Math.Abs(other - value) > 1e-4 * range.Length);

        // A solid may have the value of the enclosed phase, and under a wide drop most of the next layer has it too. The
        // rim of that layer then still differs. So it does at the apex of a drop across a periodic boundary, but there the constant
        // layers are the outer phase, which is the commoner.
        bool rimDiffers = Math.Min(Math.Abs(next[0] - value), Math.Abs(next[^1] - value)) > 0.4 * range.Length;
        bool IsRare() =>
            Statistics
                .Sample(lattice.Values, 5000)
                .Average(other => Math.Abs(other - value) < 0.4 * range.Length ? 1.0 : 0) < 0.45;

        // A meniscus near 90° crosses only a layer or two, and all the others are constant.
        return (apart > 0.9 * next.Length || (rimDiffers && layers <= 5 && IsRare()))
            && left - ConstantLayers(lattice, side with { IsHigh = !side.IsHigh }) > 2;
    }

    // The walls of a slit may hold the vapour's value. The liquid then starts at its full length, where a drop's rim tapers:
    // a circle's first chord is under three quarters of its third.
    private static bool CutsStraight(Lattice lattice, Side side, Interval range)
    {
        int layers = ConstantLayers(lattice, side);
        if (layers == 0 || lattice.Count(side.Axis) - layers < 10)
        {
            return false;
        }

        double value = lattice.Values[lattice.Layer(side, 0) * lattice.Stride(side.Axis)];
        int Wetted(int depth) =>
            lattice.Slice(side, layers + depth).Count(other => Math.Abs(other - value) > 0.9 * range.Length);
        int first = Wetted(0);
        return first >= 8 && first > 0.85 * Wetted(2) && first < lattice.Values.Length / lattice.Count(side.Axis);
    }

    // A boundary condition of zero slope copies the first fluid layer. Sharp fields repeat layers by chance.
    private static bool IsCopy(Lattice lattice, Side side)
    {
        double[] first = lattice.Slice(side, 0);
        return lattice.Count(side.Axis) > 5
            && first.AsSpan().SequenceEqual(lattice.Slice(side, 1))
            && !first.AsSpan().SequenceEqual(lattice.Slice(side, 2))
            && first.Distinct().Skip(12).Any()
            && VectorLoops.Range(first).Length > 0.3 * VectorLoops.Range(lattice.Values).Length;
    }
}
