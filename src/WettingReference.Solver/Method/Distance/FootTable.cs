namespace WettingReference.Method.Distance;

/// <summary>
/// A value along the curves of a plane interface, looked up by a node's foot: the place of its nearest point,
/// as a fractional index. The curves take entries in turn: one for the wedge before the start, one for each vertex,
/// and one for the wedge past the end. Step 2 records the feet, and step 1 of the corrected scheme looks up its sources.
/// </summary>
internal sealed class FootTable
{
    private double[] entries = [0];

    public static int EntriesFor(Curve curve) => curve.Vertices.Length + 2;

    // One spare entry stays at the end, for the interpolation from the last real one.
    public void Add(double wedgeBefore, double[] vertices, double wedgeAfter) =>
        entries = [.. entries.AsSpan(..^1), wedgeBefore, .. vertices, wedgeAfter, 0];

    /// <summary>Adds a curve whose wedges have the values of its ends.</summary>
    public void Add(double[] vertices) => Add(vertices[0], vertices, vertices[^1]);

    public double At(double foot)
    {
        int index = (int)foot;
        return entries[index] + ((foot - index) * (entries[index + 1] - entries[index]));
    }
}
