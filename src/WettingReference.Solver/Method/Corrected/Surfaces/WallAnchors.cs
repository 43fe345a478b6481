using WettingReference.Method.Corrected.Curves;
using WettingReference.Method.Distance;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>The <see cref="Anchors"/> of the flat wall in 3D: the line on which the contact line last stuck.</summary>
/// <remarks>
/// The wall has the receding angle inside that line, and the advancing one outside. It is kept as a signed distance on
/// the wall's nodes. Where the contact line stays, they are never written to, so a pinned line cannot drift.
/// </remarks>
internal sealed class WallAnchors(Grid wall) : IAnchors
{
    private readonly PlaneRedistancer redistancer = new(wall, Scheme.Corrected, threads: 1);
    private readonly Field present = new(wall);
    private Field anchored = new(wall);

    public double[] Stored => anchored.ToArray();

    public bool WasWet(Point point) => anchored.Interpolate(point) > 0;

    public void Begin(Interface shape, double[]? stored)
    {
        redistancer.Apply(((SpaceInterface)shape).Floor, present);
        anchored = stored is null ? present.Copy() : new Field(wall, [.. stored]);
    }

    public void Follow(Interface shape)
    {
        redistancer.Apply(((SpaceInterface)shape).Floor, present);
        double slack = Anchors.SlackInCells * wall.Spacing;
        for (int node = 0; node < wall.Nodes; node++)
        {
            double now = present.Values[node];
            anchored.Values[node] = Math.Clamp(anchored.Values[node], now - slack, now + slack);
        }
    }
}
