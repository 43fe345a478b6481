using WettingReference.Problem.Solids;

namespace WettingReference.Method.Corrected.Curves;

/// <summary>What a wall with advancing and receding angles remembers: the place at which each contact point last stuck.</summary>
/// <remarks>
/// The solid has the advancing angle on the dry side of an anchor, and the receding one on its wet side. That is the edge
/// of a stripe, on which <see cref="Landing"/> pins exactly. A contact point that has come loose drags its anchor along.
/// </remarks>
internal sealed class Anchors(double spacing) : IAnchors
{
    // An anchor trails by this many cells, so that a step's own error does not drag it. A contact point that turns
    // back in mid-run slips by as much, which is the only error of this scheme of memory.
    public const double SlackInCells = 0.1;

    private List<(int Chain, int Outward, double S)> places = [];
    private IReadOnlyList<SolidChain> chains = [];

    /// <summary>Three numbers for each anchor, for a checkpoint.</summary>
    public double[] Stored => [.. places.SelectMany(place => new[] { place.Chain, place.Outward, place.S })];

    /// <summary>Whether a contact point has moved, and then stuck between its two angles. Only the flow says where it does.</summary>
    public static bool HasTurnedBack(Result result)
    {
        Case problem = result.Case;
        if (problem.Wall.Advancing is null || problem.Drops.Count == 0 || result.Interface is not SolidInterface shape)
        {
            return false;
        }

        // Both margins are far above the grid's error: a hundredth of a cell, and half a degree.
        var stages = new SolidStages(problem);
        List<SolidContact> began = stages.Trace(problem, stages.Start(problem)).Ends;
        return shape.Ends.Exists(contact =>
        {
            double angle = double.RadiansToDegrees(contact.Angle);
            bool sticks =
                angle < contact.Chain.AngleInMotion(contact.S, advancing: true) - 0.5
                && angle > contact.Chain.AngleInMotion(contact.S, advancing: false) + 0.5;
            return sticks && began.TrueForAll(start => (start.End - contact.End).Length > 0.01 * shape.Grid.Spacing);
        });
    }

    /// <summary>Takes the anchors of a checkpoint, or else drops them at the contact points.</summary>
    public void Begin(Interface shape, double[]? stored)
    {
        chains = ((SolidInterface)shape).Solid.Boundary.Chains;
        if (stored is null)
        {
            Follow(shape);
            return;
        }

        places = [.. stored.Chunk(3).Select(row => ((int)row[0], (int)row[1], row[2]))];
    }

    /// <summary>How far toward the dry side a contact point's anchor lies. One without an anchor is its own.</summary>
    public double OffsetOf(SolidContact contact)
    {
        double nearest = double.PositiveInfinity;
        foreach (var (chain, outward, s) in places)
        {
            double offset = contact.Chain.IsClosed
                ? Math.IEEERemainder(s - contact.S, contact.Chain.Length)
                : s - contact.S;
            if (chains[chain] == contact.Chain && outward == contact.Outward && Math.Abs(offset) < Math.Abs(nearest))
            {
                nearest = outward * offset;
            }
        }

        return double.IsFinite(nearest) ? nearest : 0;
    }

    public void Follow(Interface shape)
    {
        double slack = SlackInCells * spacing;
        places = ((SolidInterface)shape).Ends.ConvertAll(contact =>
        {
            double s = contact.S + (contact.Outward * Math.Clamp(OffsetOf(contact), -slack, slack));
            return (chains.TakeWhile(chain => chain != contact.Chain).Count(), contact.Outward, s);
        });
    }
}
