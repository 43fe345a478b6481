using WettingReference.Grading;
using WettingReference.Import.Arrays;
using WettingReference.Measuring;
using WettingReference.Scene;
using WettingReference.Shapes;

namespace WettingReference;

/// <summary>Another code's interface, in the case's coordinates, ready to be graded.</summary>
public sealed class Specimen
{
    /// <param name="name">The file's name.</param>
    /// <param name="elements">Points, segments or triangles. A planar point is (x, height, 0).</param>
    /// <param name="traits">What else was found.</param>
    internal Specimen(string name, Triangle[] elements, SpecimenTraits traits)
    {
        Name = name;
        Elements = elements;
        Traits = traits;
    }

    /// <summary>The file's name, or the array's.</summary>
    public string Name { get; }

    /// <summary>How the data were understood, in words.</summary>
    public string Reading => Traits.Reading;

    /// <summary>The elements of its largest drop.</summary>
    internal Triangle[] Elements { get; }

    internal SpecimenTraits Traits { get; }

    internal IReadOnlyList<string> Warnings => Traits.Warnings;

    /// <summary>The cell size, for a field.</summary>
    internal double? Spacing => Traits.Field is null ? null : Traits.Spacing;

    /// <summary>The volume, where the data tell it better than the interface does.</summary>
    internal double? Volume => Traits.Field?.Volume;

    internal bool IsPoints => Array.TrueForAll(Elements, element => element.IsPoint);

    /// <summary>The corners, the middles of the sides, and the centroids: where the error is measured.</summary>
    internal IEnumerable<Point3> Probes => Elements.SelectMany(ProbesOf);

    /// <summary>
    /// Takes an array as it would be read from a .npy file: points as n rows of coordinates, segments as n × 2 × 2,
    /// triangles as n × 3 × 3, and anything else as a field.
    /// </summary>
    /// <param name="name">A name for the report.</param>
    /// <param name="values">The values, with the last index running fastest.</param>
    /// <param name="shape">The length of each axis.</param>
    /// <param name="problem">The case that was solved.</param>
    /// <param name="options">How to read the array.</param>
    /// <param name="spacing">The cell size, if it is known.</param>
    /// <exception cref="InputException">The array holds no interface.</exception>
    public static Specimen FromArray(
        string name,
        double[] values,
        IReadOnlyList<int> shape,
        Case problem,
        CheckOptions options,
        double? spacing = null
    ) =>
        new Placement(problem, options).Read(
            new Source(name, reading => BareArray.Read(values, shape, reading)),
            spacing
        );

    internal static Point3[] ProbesOf(Triangle element)
    {
        var (a, b, c) = element;
        if (element.IsFacet)
        {
            return [a, b, c, 0.5 * (a + b), 0.5 * (b + c), 0.5 * (c + a), element.Centroid];
        }

        return element.IsPoint ? [a] : [a, b, 0.5 * (a + b)];
    }

    internal Specimen With(Triangle[] elements) => new(Name, elements, Traits);

    internal Specimen Moved(Func<Point3, Point3> move) =>
        new(
            Name,
            Array.ConvertAll(Elements, element => element.Map(move)),
            Traits with
            {
                Others =
                [
                    .. Traits.Others.Select(piece => new Piece(
                        piece.Kind,
                        Array.ConvertAll(piece.Elements, element => element.Map(move))
                    )),
                ],
            }
        );

    /// <summary>At most this many of the elements, evenly picked, for fits and trials that need no more.</summary>
    internal Specimen Thinned(int count) =>
        Elements.Length <= count
            ? this
            : With([
                .. Elements
                    .Where((_, k) => k % ((Elements.Length / count) + 1) == 0)
                    .Select(element => Triangle.At(element.IsPoint ? element.A : element.Centroid)),
            ]);
}
