namespace WettingReference.Method.Running;

/// <summary>The three arrays of a run. They take turns, so that a step allocates nothing the size of the grid.</summary>
internal sealed class FieldRing(Field start)
{
    /// <summary>φ, the result of step 1. This is the state of the run: steps 2 and 3 make all else from it.</summary>
    public Field Diffused { get; private set; } = start;

    /// <summary>d, the signed distance that steps 2 and 3 make from φ.</summary>
    public Field Distance { get; private set; } = new(start.Grid);

    /// <summary>Where step 1 writes the next φ. After <see cref="Turn"/> it holds the d from before the step.</summary>
    public Field Spare { get; private set; } = new(start.Grid);

    /// <summary>Makes the spare the new φ, and the old φ's array the place for the new d.</summary>
    public void Turn()
    {
        Field oldDiffused = Diffused;
        Diffused = Spare;
        Spare = Distance;
        Distance = oldDiffused;
    }
}
