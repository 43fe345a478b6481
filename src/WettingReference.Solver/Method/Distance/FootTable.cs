namespace WettingReference.Method.Distance;

/// <summary>
/// A value along the curves of a plane interface, looked up by a node's foot: the place of its nearest point,
/// as a fractional index. The curves take entries in turn: one for the wedge before the start, one for each vertex,
/// and one for the wedge past the end. Step 2 records the feet.
/// </summary>
internal sealed class FootTable
{
    // One spare entry stays at the end, for the interpolation from the last real one.
    private readonly List<double> entries = [0];

    public static int EntriesFor(Curve curve) => curve.Vertices.Length + 2;

    public void Add(double wedgeBefore, double[] vertices, double wedgeAfter) =>
        entries.InsertRange(entries.Count - 1, [wedgeBefore, .. vertices, wedgeAfter]);

    /// <summary>Adds a curve whose wedges have the values of its ends.</summary>
    public void Add(double[] vertices) => Add(vertices[0], vertices, vertices[^1]);

    public double At(double foot)
    {
        int index = (int)foot;
        return entries[index] + ((foot - index) * (entries[index + 1] - entries[index]));
    }
}
