namespace WettingReference.Method.Corrected;

/// <summary>An interface as the solids cut it, in any geometry: what the corrected step and the force balance need of it.</summary>
internal interface ICutInterface
{
    /// <summary>Its volume, area and vertices.</summary>
    Interface Shape { get; }

    /// <summary>The samples of its contact lines, with those on the sides of the box where they are mirror planes.</summary>
    IReadOnlyList<ContactSample> ContactSamples { get; }

    /// <summary>The position of each vertex.</summary>
    IReadOnlyList<Point3> Places { get; }

    /// <summary>p = κ + gravity · height at each vertex, where κ is the sum of the principal curvatures.</summary>
    double[] Pressures { get; }

    /// <summary>The heat equation on it.</summary>
    IInterfaceHeat Heat { get; }

    /// <summary>The points of a quadrature rule on the wetted surface of the wall and the solids.</summary>
    IEnumerable<WettedElement> WettedElements { get; }
}

/// <summary>One point of a quadrature rule on the wetted surface.</summary>
/// <param name="Surface">What it lies on, as in <see cref="ContactSample.Surface"/>.</param>
/// <param name="Place">Where it is.</param>
/// <param name="VectorArea">Its weight times the unit normal into the solid.</param>
internal readonly record struct WettedElement(int Surface, Point3 Place, Point3 VectorArea);
