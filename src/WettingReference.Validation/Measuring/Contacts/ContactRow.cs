using WettingReference.Scene;

namespace WettingReference.Measuring.Contacts;

/// <summary>A contact as a report gives it.</summary>
/// <param name="At">Its place in the file's own x, y and z. Along a flat axis it is 0.</param>
/// <param name="Angle">The angle through the liquid, in degrees.</param>
/// <param name="Uncertainty">How far that may be off.</param>
/// <param name="Drop">The number of its drop, from 1.</param>
internal sealed record ContactRow(Point3 At, double Angle, double Uncertainty, int Drop)
{
    public static ContactRow Of(LocalAngle contact, Finding finding, int drop)
    {
        Point3 inData = finding.Frame.ToData(contact.At);
        Point3 inFile = finding
            .Frame.FileAxes.Index()
            .Aggregate(default(Point3), (point, axis) => point.With(axis.Item, inData[axis.Index]));
        return new ContactRow(inFile, finding.ThroughLiquid(contact.Angle), contact.Uncertainty, drop);
    }
}
