using WettingReference.Measuring.Contacts;

namespace WettingReference;

/// <summary>The local angles along all contact lines of a frame, in degrees through the liquid.</summary>
public sealed record MeasuredContacts
{
    internal MeasuredContacts(IReadOnlyList<ContactRow> points, int unresolved)
    {
        Points = points;
        Mean = points.Count > 0 ? points.Average(point => point.Angle) : null;
        Deviation = Mean is double mean ? Math.Sqrt(points.Average(point => Math.Pow(point.Angle - mean, 2))) : null;
        Unresolved = unresolved == 0 ? 0 : (double)unresolved / (unresolved + points.Count);
    }

    /// <summary>The number of points at which the data resolve an angle.</summary>
    public int Count => Points.Count;

    /// <summary>The mean of those angles, or null if there are none.</summary>
    public double? Mean { get; }

    /// <summary>Their standard deviation.</summary>
    public double? Deviation { get; }

    /// <summary>The share of the contact line that is too poorly resolved to count.</summary>
    public double Unresolved { get; }

    internal IReadOnlyList<ContactRow> Points { get; }
}
