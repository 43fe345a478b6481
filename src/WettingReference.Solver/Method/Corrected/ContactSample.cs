namespace WettingReference.Method.Corrected;

/// <summary>A sample of a contact line. In the plane and about an axis, each contact point is one.</summary>
/// <remarks>
/// The contact law and the test of equilibrium are written against these, and so hold in every geometry and on every
/// solid. A move m is a distance along the solid, at right angles to the line, and positive toward the dry side.
/// Vectors of the plane are (x, height, 0), and angles are in radians, through the liquid.
/// </remarks>
internal abstract class ContactSample
{
    /// <summary>A contact point that is pinned lies within this many cells of its edge or corner.</summary>
    public const double OnAnEdgeInCells = 0.01;

    /// <summary>Its index among the vertices of the interface.</summary>
    public required int Vertex { get; init; }

    /// <summary>What it lies on: the index of a solid of the case, or a constant of <see cref="SolidGeometry"/>.</summary>
    public required int Surface { get; init; }

    /// <summary>The length of line that it stands for: 1 in the plane, and 2πr about an axis.</summary>
    public required double Length { get; init; }

    /// <summary>The move that the latest heat step has given it.</summary>
    public double Landing { get; set; }

    public abstract Point3 Place { get; }

    /// <summary>The unit conormal: along the interface, at right angles to the line, and away from the solid.</summary>
    public abstract Point3 Conormal { get; }

    /// <summary>The unit vector of a move.</summary>
    public abstract Point3 Outward { get; }

    /// <summary>The contact angle θ.</summary>
    public double Angle => AngleAfter(0);

    /// <summary>The point of the solid after a move, and its unit normal there, which points into the fluid.</summary>
    public abstract (Point3 Place, Point3 Normal) SolidAfter(double move);

    /// <summary>U(m): how far that point lies outside the present interface, continued past the line.</summary>
    public abstract double NormalMove(double move);

    /// <summary>θ(m): the angle at which the present interface would meet the solid there.</summary>
    public abstract double AngleAfter(double move);

    /// <summary>cos θ_Y after a move and a further small shift. With a range of angles, that of advancing or of receding.</summary>
    public abstract double YoungsCosine(double move, bool advancing, Point3 shift = default);

    /// <summary>The next move beyond a given one, in the direction ±1, at which the solid has a corner or an edge.</summary>
    public virtual double NextEdge(double move, int way) => way * double.PositiveInfinity;
}
