using WettingReference.Shapes;

namespace WettingReference.Scene.Fields;

/// <summary>How much a file says of where its values lie.</summary>
internal enum Placing
{
    /// <summary>A bare matrix: nothing.</summary>
    Matrix,

    /// <summary>The coordinates of the values, but not of the box round them.</summary>
    Points,

    /// <summary>The box too: the faces of cells, or the boundary of a mesh.</summary>
    Stated,
}

/// <summary>Values on a grid of two or three axes, whose lines may be spaced unevenly. Every field is brought to this form.</summary>
/// <param name="Places">For each axis, the coordinates of the values.</param>
/// <param name="Faces">For each axis, the bounds of the stretch that each value stands for. There is one more of these.</param>
/// <param name="Values">The values, with the first axis running fastest.</param>
/// <param name="FileAxes">Which of the file's x, y and z each axis is.</param>
/// <param name="Placing">How the faces are known.</param>
internal sealed record Lattice(double[][] Places, double[][] Faces, double[] Values, int[] FileAxes, Placing Placing)
{
    /// <summary>Whether the data are a wedge's or have a radius, and so stand for a body of revolution.</summary>
    public bool IsRound { get; init; }

    /// <summary>If we made these values as weighted means of the file's: the variance of the weights along each axis.</summary>
    public double Blur { get; init; }

    public int Axes => Places.Length;

    /// <summary>Faces half way between the places, and half a step beyond the first and the last.</summary>
    public static double[] FacesAround(double[] places)
    {
        var faces = new double[places.Length + 1];
        for (int k = 1; k < places.Length; k++)
        {
            faces[k] = (places[k - 1] + places[k]) / 2;
        }

        faces[0] = places.Length > 1 ? (2 * places[0]) - faces[1] : places[0];
        faces[^1] = places.Length > 1 ? (2 * places[^1]) - faces[^2] : places[0];
        return faces;
    }

    public static double[] Middles(double[] faces) =>
        faces.Length == 1 ? faces : [.. faces.Zip(faces.Skip(1), (low, high) => (low + high) / 2)];

    public int Count(int axis) => Places[axis].Length;

    public int Stride(int axis) => axis == 0 ? 1 : Stride(axis - 1) * Count(axis - 1);

    public int IndexOf(int node, int axis) => node / Stride(axis) % Count(axis);

    public double Width(int axis, int index) => Faces[axis][index + 1] - Faces[axis][index];

    public Point3 PlaceOf(int node) =>
        new(Places[0][IndexOf(node, 0)], Places[1][IndexOf(node, 1)], Axes == 3 ? Places[2][IndexOf(node, 2)] : 0);

    /// <summary>The index of the layer that lies so many layers in from a side.</summary>
    public int Layer(Side side, int depth) => side.IsHigh ? Count(side.Axis) - 1 - depth : depth;

    /// <summary>The coordinate of the face that has so many layers between it and a side.</summary>
    public double Face(Side side, int depth = 0) => Faces[side.Axis][side.IsHigh ? Count(side.Axis) - depth : depth];

    /// <summary>The distance between the two layers nearest to a side.</summary>
    public double Step(Side side) => Math.Abs(Places[side.Axis][Layer(side, 1)] - Places[side.Axis][Layer(side, 0)]);

    /// <summary>The first nodes of some rows along the first axis, from all over it, that hold about so many nodes in all.</summary>
    /// <remarks>A large field is judged by whole rows, since those lie together in memory.</remarks>
    public int[] SomeRows(int nodes)
    {
        int[] starts = [.. Enumerable.Range(0, Values.Length / Count(0)).Select(row => row * Count(0))];
        return Statistics.Sample(starts, 1 + (nodes / Count(0)));
    }

    /// <summary>The nodes of the layer on a side.</summary>
    public IEnumerable<int> NodesOn(Side side)
    {
        int stride = Stride(side.Axis);
        int count = Count(side.Axis);
        return Enumerable
            .Range(0, Values.Length / count)
            .Select(k => (((k / stride * count) + Layer(side, 0)) * stride) + (k % stride));
    }

    public double[] Slice(Side side, int depth) => Slice(side.Axis, Layer(side, depth));

    /// <summary>The values that have one index along an axis.</summary>
    public double[] Slice(int axis, int index) => Pick(axis, [index]);

    /// <summary>The lattice without some layers at a side.</summary>
    public Lattice Without(Side side, int layers)
    {
        int first = side.IsHigh ? 0 : layers;
        int count = Count(side.Axis) - layers;
        return layers == 0
            ? this
            : Picked(
                side.Axis,
                [.. Enumerable.Range(first, count)],
                Places[side.Axis][first..(first + count)],
                Faces[side.Axis][first..(first + count + 1)]
            );
    }

    /// <summary>The lattice of some layers along an axis, in any order, at new coordinates.</summary>
    public Lattice Picked(int axis, int[] layers, double[] places, double[] faces)
    {
        double[][] allPlaces = [.. Places];
        double[][] allFaces = [.. Faces];
        allPlaces[axis] = places;
        allFaces[axis] = faces;
        return this with { Places = allPlaces, Faces = allFaces, Values = Pick(axis, layers) };
    }

    /// <summary>The plane lattice of the means along one axis of this one.</summary>
    public Lattice AveragedAlong(int axis)
    {
        double[] mean = Count(axis) == 1 ? Values : Slice(axis, 0);
        for (int index = 1; index < Count(axis); index++)
        {
            // A running mean, so that equal layers keep their values exactly.
            double[] layer = Slice(axis, index);
            for (int k = 0; k < mean.Length; k++)
            {
                mean[k] += (layer[k] - mean[k]) / (index + 1);
            }
        }

        int[] kept = Flattening.Without(axis);
        return this with
        {
            Places = [.. kept.Select(a => Places[a])],
            Faces = [.. kept.Select(a => Faces[a])],
            Values = mean,
            FileAxes = kept,
        };
    }

    /// <summary>The lattice without its ghost layers, and averaged along any axis that is not among these.</summary>
    public Lattice Reduced(int[] fileAxes, int ghosts)
    {
        InputException.Unless(
            fileAxes.All(FileAxes.Contains),
            $"The solid's mask does not extend along the same axes as the interface. Write both alike."
        );
        Lattice inner = Side.All(Axes).Aggregate(this, (lattice, side) => lattice.Without(side, ghosts));
        return Axes == fileAxes.Length ? inner : inner.AveragedAlong(3 - fileAxes.Sum());
    }

    /// <summary>Whether a point lies in it. A plane of symmetry is its very side, so a little more than rounding is allowed.</summary>
    public bool Holds(Point3 point)
    {
        for (int axis = 0; axis < Axes; axis++)
        {
            double slack = Width(axis, 0) / 4;
            if (point[axis] < Faces[axis][0] - slack || point[axis] > Faces[axis][^1] + slack)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The value nearest to a point.</summary>
    public double ValueNear(Point3 point)
    {
        int node = 0;
        for (int axis = 0; axis < Axes; axis++)
        {
            node += Stride(axis) * Statistics.NearestIndex(Places[axis], point[axis]);
        }

        return Values[node];
    }

    // Along any axis the values are runs of `stride` in a row, one run for each layer in turn.
    private double[] Pick(int axis, int[] layers)
    {
        int stride = Stride(axis);
        int rounds = Values.Length / (stride * Count(axis));
        double[] picked = GC.AllocateUninitializedArray<double>(rounds * layers.Length * stride);
        int count = Count(axis);
        double[] values = Values;
        int next = 0;
        for (int round = 0; round < rounds; round++)
        {
            foreach (int layer in layers)
            {
                int from = ((round * count) + layer) * stride;
                for (int k = 0; k < stride; k++)
                {
                    picked[next++] = values[from + k];
                }
            }
        }

        return picked;
    }
}
