namespace WettingReference.Problem.Solids;

/// <summary>One connected part of the solid's surface, with Young's angle along it and the integrals over its stretches.</summary>
/// <remarks>It is closed, or runs from the box's edge or the axis to the box's edge or the axis.</remarks>
internal sealed class SolidChain : Chain
{
    // Tangents that differ by less than this, in radians, differ by rounding.
    private const double Smooth = 1e-9;

    private readonly Wall wall;
    private readonly Domain domain;

    public SolidChain(IReadOnlyList<Face> faces, bool isClosed, Wall wall, Domain domain)
        : base(faces, isClosed)
    {
        this.wall = wall;
        this.domain = domain;
    }

    /// <summary>The s at which slope or angle may jump, rising from 0 to below the length: corners, stripes' edges, joins of solids.</summary>
    /// <remarks>A field's surface counts as smooth, though its arcs meet at slight angles.</remarks>
    public double[] Breaks => field ??= [.. Enumerable.Range(0, Faces.Length).Where(BreaksAt).Select(k => Starts[k])];

    // The integrals from s = 0 to the start of each face, and lastly over the whole chain.
    private BoundaryIntegrals[] Totals => field ??= AddUp();

    /// <summary>Young's angle in degrees.</summary>
    public double Angle(double s, bool behind = false)
    {
        var (index, t) = Locate(s, behind);
        return AngleOn(Faces[index], t);
    }

    /// <summary>The angle at which a contact line advances here, or recedes. A solid with an angle of its own has only that.</summary>
    public double AngleInMotion(double s, bool advancing, bool behind = false)
    {
        if (wall.Advancing is null || FaceAt(s, behind).Solid?.Angle is not null)
        {
            return Angle(s, behind);
        }

        return advancing ? wall.Advancing.Value : wall.Receding!.Value;
    }

    /// <summary>The next break strictly past s, going forward (+1) or back (−1). It is infinite if there is none.</summary>
    public double NextBreak(double s, int direction)
    {
        double past = s + (direction * 1e-12 * Length);
        double turns = IsClosed ? Math.Floor(past / Length) : 0;
        int found = Array.BinarySearch(Breaks, past - (turns * Length));
        int index = (found >= 0 ? found : ~found) - (direction > 0 ? 0 : 1);
        if (index >= 0 && index < Breaks.Length)
        {
            return Breaks[index] + (turns * Length);
        }

        if (!IsClosed || Breaks.Length == 0)
        {
            return direction * double.PositiveInfinity;
        }

        return (direction > 0 ? Breaks[0] : Breaks[^1]) + ((turns + direction) * Length);
    }

    /// <summary>What the stretch between two values of s adds to the liquid's measures, if it is wet. Exact to rounding.</summary>
    public BoundaryIntegrals Integrals(double from, double to) => UpTo(to) + (-1 * UpTo(from));

    private BoundaryIntegrals UpTo(double s)
    {
        var (index, t) = Locate(s);
        double turns = IsClosed ? Math.Round((s - LengthTo(new ChainFoot(index, t, 0))) / Length) : 0;
        return (turns * Totals[^1]) + Totals[index] + Over(Faces[index], t);
    }

    private BoundaryIntegrals[] AddUp()
    {
        var totals = new BoundaryIntegrals[Faces.Length + 1];
        for (int k = 0; k < Faces.Length; k++)
        {
            totals[k + 1] = totals[k] + Over(Faces[k], Faces[k].To);
        }

        return totals;
    }

    private BoundaryIntegrals Over(Face face, double to)
    {
        BoundaryIntegrals plain = face.Integrals(to, domain.Geometry == Geometry.Axisymmetric);
        if (face.Kind == FaceKind.Wall && !wall.IsPiecewiseConstant)
        {
            var wetted = new Interval(face.Start.X, face.Track.At(to).X);
            return plain with { Cosine = wall.CosineIntegral(wetted, domain.ToGrid()) };
        }

        return plain with
        {
            Cosine = plain.Area * double.CosPi(AngleOn(face, to) / 180),
        };
    }

    private double AngleOn(Face face, double t)
    {
        if (face.Kind != FaceKind.Wall)
        {
            return face.Solid!.Angle ?? wall.Angle;
        }

        // The wall's faces end on the stripes' edges. Asking a little inside the face gives its own side of the edge.
        return wall.AngleAt(double.Lerp(face.Track.At(t).X, face.Middle.X, 1e-6));
    }

    private bool BreaksAt(int index)
    {
        if (index == 0 && !IsClosed)
        {
            return false;
        }

        Face before = Faces[(index + Faces.Length - 1) % Faces.Length];
        Face after = Faces[index];
        if (!ReferenceEquals(before.Solid, after.Solid))
        {
            return true;
        }

        bool turns = (before.Tangent(before.To) - after.Tangent(after.From)).Length > Smooth;
        bool isEdge = after.Kind == FaceKind.Wall && AngleOn(before, before.To) != AngleOn(after, after.From);
        return isEdge || (turns && after.Solid is not FieldSolid);
    }
}
