using WettingReference.Method;

namespace WettingReference;

/// <summary>Step 2 of the algorithm: the signed distance to a field's zero set.</summary>
public static class Redistance
{
    /// <summary>
    /// Returns the signed distance to the zero set of <paramref name="field"/>, positive in the liquid. Where the
    /// interface ends on the wall, it is continued along its tangent, unless fast marching is asked for.
    /// </summary>
    /// <exception cref="InputException">The field has no zero set, or is not finite.</exception>
    public static Field From(Field field, Redistancing method = Redistancing.ClosestPoint)
    {
        InputException.Unless(
            !Interface.Of(field).IsEmpty,
            $"The field does not change sign, so it has no interface. Make it positive in the liquid and negative outside."
        );
        var result = new Field(field.Grid);
        Stages.Standard.Redistancer(field.Grid, new SolverSettings { Redistancing = method }).Apply(field, result);
        return result;
    }

    /// <summary>A field with no zero set becomes a constant, so that step 3 cannot conjure a drop out of its bumps.</summary>
    internal static void WithoutInterface(Field field, Field result) =>
        result.Values.Fill(field.Values[^1] > 0 ? field.Grid.Width : -field.Grid.Width);
}
