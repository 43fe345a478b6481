using WettingReference.Method.Equilibrium;

namespace WettingReference.Method.Running;

/// <summary>Records each change of topology, from the numbers of bodies, of pieces of the interface, and of contact lines.</summary>
internal sealed class TopologyLog(State first, IEnumerable<TopologyEvent> earlier)
{
    // A piece smaller than this is within the grid's error. A state that has one is passed over.
    private const double SmallestPieceInCells = 2;

    private Interface? last = IsResolved(first.Traced) ? first.Traced : null;
    private int bodies = BodiesOf(first);

    public List<TopologyEvent> Events { get; } = [.. earlier];

    public void Observe(State state, double time)
    {
        Interface after = state.Traced;
        if (!IsResolved(after) || after.TouchesFarBoundary)
        {
            return;
        }

        bodies = last is null ? BodiesOf(state) : bodies;
        Interface before = last ?? after;
        last = after;
        int newPieces = after.Pieces.Count - before.Pieces.Count;
        int newLines = after.ContactLineCount - before.ContactLineCount;
        if (newPieces == 0 && newLines == 0)
        {
            return;
        }

        int newBodies = BodiesOf(state) - bodies;
        bodies += newBodies;
        int vanished = newPieces < 0 ? before.Pieces.Count(box => HasVanished(box, after)) : 0;
        void Add(TopologyChange kind, int count) =>
            Events.AddRange(Enumerable.Repeat(new TopologyEvent(time, kind), count));
        if (vanished > 0)
        {
            Add(TopologyChange.Vanishing, vanished);
        }
        else if (newBodies != 0 || newLines == 0)
        {
            int gained = newBodies != 0 ? newBodies : newPieces;
            Add(gained > 0 ? TopologyChange.BreakUp : TopologyChange.Merge, Math.Abs(gained));
        }
        else
        {
            Add(newLines > 0 ? TopologyChange.Landing : TopologyChange.LiftOff, count: 1);
        }
    }

    private static bool IsResolved(Interface shape) =>
        shape.Pieces.All(box => box.Max(side => side.Length) >= SmallestPieceInCells * shape.Grid.Spacing);

    private static int BodiesOf(State state) => new LiquidBodies(state.Traced, state.Distance, state.Solids).Count;

    // A piece that has merged leaves part of the interface in its bounding box.
    private static bool HasVanished(Interval[] box, Interface shape)
    {
        bool Holds(Point3 point) =>
            box.Index()
                .All(side =>
                    Math.Abs(point[side.Index] - side.Item.Middle) < (side.Item.Length / 2) + shape.Grid.Spacing
                );
        return !shape.Samples.Any(Holds);
    }
}
