namespace WettingReference.Method.Corrected.Curves;

/// <summary>The corrected scheme in the plane and about an axis.</summary>
/// <remarks>An anchor is three numbers: the index of a chain, the <see cref="ContactPoint.Sense"/>, and the arc length.</remarks>
internal sealed class CurveState(Case problem, Stages stages, CurveSolids solids, double volume)
    : CorrectedState(problem, stages, solids, volume)
{
    private CutCurves Curves => (CutCurves)Cut;

    protected override double[] AnchorsOnTheLine() => AnchorsAfter(_ => 0);

    protected override double[] AnchorsAtTheLandings(double[] anchors, double[] moves) =>
        AnchorsAfter(contact => contact.Landing);

    protected override double[] MovesToTheAnchors(double[] anchors) =>
        [.. Cut.ContactSamples.Select(sample => MoveToTheAnchor((ContactPoint)sample, anchors))];

    private double[] AnchorsAfter(Func<ContactPoint, double> move) =>
        [.. Curves.Ends.SelectMany(end => new[] { ChainOf(end), end.Sense, end.S + (end.Sense * move(end)) })];

    // A contact point that has only just formed has no anchor within a step's reach, and is its own.
    private double MoveToTheAnchor(ContactPoint contact, double[] anchors)
    {
        double? nearest = null;
        int chain = ChainOf(contact);
        foreach (double[] anchor in anchors.Chunk(3))
        {
            double offset = anchor[2] - contact.S;
            offset = contact.Chain.IsClosed ? Math.IEEERemainder(offset, contact.Chain.Length) : offset;
            bool isNearer = Math.Abs(offset) < Math.Abs(nearest ?? ContactLaw.ReachInCells * Grid.Spacing);
            if (anchor[0] == chain && anchor[1] == contact.Sense && isNearer)
            {
                nearest = contact.Sense * offset;
            }
        }

        return nearest ?? 0;
    }

    private int ChainOf(ContactPoint contact) =>
        Curves.Solid.Boundary.Chains.TakeWhile(chain => chain != contact.Chain).Count();
}
