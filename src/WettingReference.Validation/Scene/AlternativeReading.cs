namespace WettingReference;

/// <summary>Another wall, array or shape that fits the data nearly as well. The uncertainty spans its angle.</summary>
public sealed record AlternativeReading
{
    internal AlternativeReading(string reading, double angle, string option)
    {
        Reading = reading;
        Angle = angle;
        Option = option;
    }

    /// <summary>What it is, in words.</summary>
    public string Reading { get; }

    /// <summary>The angle of the largest drop that it gives, in degrees.</summary>
    public double Angle { get; internal init; }

    /// <summary>The option that settles the choice.</summary>
    public string Option { get; }
}
