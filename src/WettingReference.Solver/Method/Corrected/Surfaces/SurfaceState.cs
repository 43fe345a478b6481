using WettingReference.Shapes;
using WettingReference.Shapes.Bands;

namespace WettingReference.Method.Corrected.Surfaces;

/// <summary>The corrected scheme in 3D.</summary>
/// <remarks>
/// The anchors are points of the line on which the contact line last stuck, on whatever solid. Each is seven numbers:
/// its place, the unit vector toward the dry side, and the surface. Where the line is pinned they are never written to,
/// so it cannot creep.
/// </remarks>
internal sealed class SurfaceState(Case problem, Stages stages, SurfaceSolids solids, double volume)
    : CorrectedState(problem, stages, solids, volume)
{
    private const int NumbersInAnAnchor = 7;

    // A sample heeds the anchors within this many cells along the line. Each cell holds one or two.
    private const double WindowInCells = 1.5;

    // Anchors that face another way by over 60° belong to another line, or lie round a corner.
    private const double LeastCosine = 0.5;

    /// <summary>The anchors of a checkpoint of format 1, which held their line as a signed distance on the flat wall's nodes.</summary>
    public static double[] AnchorsFromADistance(Field onTheWall) =>
        Numbers(
            from curve in Interface.At(onTheWall, level: 0).Curves
            from k in Enumerable.Range(0, curve.Vertices.Length)
            select new Anchor(curve.Vertices[k].InSpace, -1 * curve.TangentAt(k).Left.InSpace, SolidGeometry.FlatWall)
        );

    protected override double[] AnchorsOnTheLine() =>
        Numbers(Cut.ContactSamples.Where(IsOnASolid).Select(sample => new Anchor(sample.Place, sample.Outward, sample.Surface)));

    protected override double[] MovesToTheAnchors(double[] anchors)
    {
        Anchor[] all = Read(anchors);
        var near = new CellLists(all.Select(anchor => anchor.Place), (ContactLaw.ReachInCells + 1) * Grid.Spacing);
        return [.. Cut.ContactSamples.Select(sample => MoveTo(near.Near(sample.Place).Select(k => all[k]), sample))];
    }

    // An anchor stays for as long as the sample nearest to it is pinned. A sample that slips, or has none, drops a new one.
    protected override double[] AnchorsAtTheLandings(double[] anchors, double[] moves)
    {
        IReadOnlyList<ContactSample> samples = Cut.ContactSamples;
        Point3[] onTheOldLine = [.. samples.Select((sample, k) => sample.SolidAfter(moves[k]).Place)];
        var near = new CellLists(onTheOldLine, Grid.Spacing);
        var kept = new List<Anchor>();
        var isHeld = new bool[samples.Count];
        foreach (Anchor anchor in Read(anchors))
        {
            List<int> beside = near.Near(anchor.Place).FindAll(k => anchor.IsOnTheLineOf(samples[k]));
            List<int> pinned = beside.FindAll(k => samples[k].Landing == moves[k]);
            if (pinned.Count > 0 && pinned.Contains(beside.MinBy(k => (onTheOldLine[k] - anchor.Place).Length)))
            {
                kept.Add(anchor);
                pinned.ForEach(k => isHeld[k] = true);
            }
        }

        var dropped =
            from sample in samples.Where((sample, k) => IsOnASolid(sample) && !isHeld[k])
            select new Anchor(sample.SolidAfter(sample.Landing).Place, sample.Outward, sample.Surface);
        return Numbers(kept.Concat(dropped));
    }

    private static bool IsOnASolid(ContactSample sample) => sample.Surface != SolidGeometry.MirrorPlane;

    private static double[] Numbers(IEnumerable<Anchor> anchors) =>
        [.. anchors.SelectMany(anchor => anchor.ToNumbers())];

    private static Anchor[] Read(double[] anchors) =>
        [.. anchors.Chunk(NumbersInAnAnchor).Select(v => new Anchor(new(v[0], v[1], v[2]), new(v[3], v[4], v[5]), (int)v[6]))];

    // A chord of a circle is at right angles to the sum of the normals at its ends. So each anchor says where its line
    // passes the sample, and the answer is their weighted mean. A line that has only just formed is its own anchor.
    private double MoveTo(IEnumerable<Anchor> anchors, ContactSample sample)
    {
        Point3 along = sample.SolidAfter(0).Normal.Cross(sample.Outward);
        double total = 0;
        double sum = 0;
        foreach (Anchor anchor in anchors.Where(anchor => anchor.IsOnTheLineOf(sample)))
        {
            Point3 chord = anchor.Place - sample.Place;
            Point3 normals = anchor.Outward + sample.Outward;
            double t = chord.Dot(along) / (WindowInCells * Grid.Spacing);
            double weight = Math.Pow(Math.Max(0, 1 - (t * t)), 2);
            total += weight;
            sum += weight * chord.Dot(normals) / sample.Outward.Dot(normals);
        }

        return total > 0 ? sum / total : 0;
    }

    private readonly record struct Anchor(Point3 Place, Point3 Outward, int Surface)
    {
        public double[] ToNumbers() => [Place.X, Place.Y, Place.Z, Outward.X, Outward.Y, Outward.Z, Surface];

        public bool IsOnTheLineOf(ContactSample sample) => Surface == sample.Surface && Outward.Dot(sample.Outward) > LeastCosine;
    }
}
