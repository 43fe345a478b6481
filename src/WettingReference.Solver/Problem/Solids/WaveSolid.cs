using WettingReference.Problem.Solids;

namespace WettingReference;

/// <summary>Everything below height + amplitude · cos 2π(x − crest)/wavelength. About an axis the waves are rings.</summary>
public sealed record WaveSolid : Solid
{
    /// <summary>The mean height.</summary>
    public required double Height { get; init; }

    /// <summary>Half the rise from trough to crest.</summary>
    public required double Amplitude { get; init; }

    /// <summary>The distance between crests.</summary>
    public required double Wavelength { get; init; }

    /// <summary>The x of one crest.</summary>
    public double Crest { get; init; }

    private protected override int MostCopies(Domain domain) => MostUnboundedCopies;

    private double SteepestSlope => 2 * Math.PI * Math.Abs(Amplitude) / Wavelength;

    private protected override IEnumerable<Chain> Outline(Domain domain, Point shift)
    {
        // Whole waves, with one to spare at each side. Steep ones have sharp crests, and need shorter faces.
        double crest = Crest + shift.X;
        double first = crest + (Wavelength * (Math.Floor(-crest / Wavelength) - 1));
        int waves = (int)Math.Ceiling(domain.Width / Wavelength) + 3;
        int faces = 16 * (1 + (int)(SteepestSlope / 2));
        var track = new WaveTrack(Height + shift.Y, Amplitude, Wavelength, crest);
        return [new Chain(Face.Along(track, first, first + (waves * Wavelength), waves * faces), isClosed: false)];
    }

    private protected override SmoothSolid Copy(Domain domain, Point3 shift, double rounding) =>
        SmoothSolid.DrawnOut([.. Outline(domain, new Point(shift.X, shift.Z))], Bounds(domain).Moved(shift));

    internal override Extent Bounds(Domain domain) =>
        Extent.Everywhere.With(2, double.NegativeInfinity, Height + Math.Abs(Amplitude));

    internal override void ValidateShape(Domain domain, string name)
    {
        InputException.UnlessFinite(Height, $"{name}.height");
        InputException.UnlessFinite(Amplitude, $"{name}.amplitude");
        InputException.UnlessFinite(Crest, $"{name}.crest");
        InputException.UnlessPositive(Wavelength, $"{name}.wavelength");
        InputException.Unless(
            domain.Width / Wavelength <= 1000 && SteepestSlope <= 50,
            $"The {name} has {domain.Width / Wavelength:G4} waves across the box, with slopes up to {SteepestSlope:G4}; the limits are 1000 and 50. Raise {name}.wavelength."
        );
    }
}
