namespace WettingReference;

/// <summary>The liquid's force on the solids, divided by the surface tension. Each is a vector with the height last.</summary>
/// <remarks>
/// It is ∮ t ds + ∫ p n dA: the pull of the interface along its conormal t at the contact line, and the pressure on the
/// wetted surface, whose normal n points into the solid. In the plane it is for a unit of breadth. About an axis only
/// the last component is not zero. At rest the forces add up to the liquid's weight, unless it reaches a side of the box.
/// </remarks>
/// <param name="Wall">The force on the flat wall at height 0.</param>
/// <param name="Solids">The force on each solid, in the order of <see cref="Case.Solids"/>.</param>
public sealed record Forces(IReadOnlyList<double> Wall, IReadOnlyList<IReadOnlyList<double>> Solids);
