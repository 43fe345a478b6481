namespace WettingReference.Method.Equilibrium;

/// <summary>The tests of <see cref="Trust"/> that ask whether a state at rest is the equilibrium that was wanted.</summary>
internal static class RestWarnings
{
    public const double LargestMismatchInDegrees = 5;

    /// <summary>Step 1 moves the contact point against friction, and step 3 moves it back without.</summary>
    public static string? FrictionBias(Result result)
    {
        SolverSettings settings = result.Case.Solver;
        if (settings.HasPapersHeatStep && settings.EndTime is null && result.Case.Wall.Friction > 0)
        {
            return Invariant(
                $"With friction, the paper's scheme rests at cos θ = cos θ_Y + ξκ, and not at Young's angle. Set wall.friction = 0, or use scheme = \"corrected\"."
            );
        }

        return null;
    }

    /// <summary>Looks for a drop that has left the wall or landed, and for a wrong contact angle.</summary>
    public static string? Balance(Result result)
    {
        if (result.Outcome != Outcome.AtRest || FrictionBias(result) is not null)
        {
            return null;
        }

        Case problem = result.Case;
        bool beganAfloat =
            problem.Drops.Count > 0 && problem.Drops.All(drop => drop.Bounds(problem.Domain)[^1].Min > 0);
        bool endsAfloat = result.Interface.Footprint.Count == 0;
        if (beganAfloat && endsAfloat)
        {
            return null;
        }

        if (endsAfloat)
        {
            return Invariant(
                $"The drop has left the wall and rests in the air. Its footprint may have been too narrow for the grid or for solver.dt; refine both."
            );
        }

        if (beganAfloat && problem.Liquid.Gravity <= 0)
        {
            return Invariant(
                $"The drop has landed without gravity. The solver closes a gap of a few cells, or of about √dt; to see whether it would really land, refine both."
            );
        }

        return AngleMismatch(result);
    }

    // At rest, each contact angle must be one that the wall offers nearby. This catches a false rest of any cause.
    private static string? AngleMismatch(Result result)
    {
        // Nearby is two cells, or in the paper's scheme the few √δt over which it blurs the wall's pattern.
        Case problem = result.Case;
        double reach = 2 * result.Field.Grid.Spacing;
        if (problem.Solver.HasPapersHeatStep)
        {
            reach = Math.Max(reach, 3 * Math.Sqrt(result.Dt));
        }

        foreach (var (point, angle) in MeasuredAngles(result.Interface))
        {
            Interval offered = AnglesOffered(problem, point, reach);
            double young = Math.Clamp(angle, offered.Min, offered.Max);
            if (Math.Abs(angle - young) > LargestMismatchInDegrees)
            {
                string more = problem.Solver.HasPapersHeatStep
                    ? " and lower solver.dt, or use scheme = \"corrected\""
                    : "";
                return Invariant(
                    $"The drop rests at {angle:F1}° where the wall asks for {young:F1}°. Raise domain.cells{more}."
                );
            }
        }

        return null;
    }

    // The contact points of a curve, or in 3D the vertices of the contact lines.
    private static List<(Point Point, double Angle)> MeasuredAngles(Interface shape)
    {
        var measured = new List<(Point, double)>();
        foreach (Contact contact in shape.Contacts)
        {
            measured.Add((new Point(contact.X, 0), contact.Angle));
        }

        foreach (var line in shape.ContactLines)
        {
            measured.AddRange(line.Points.Zip(line.Angles));
        }

        return measured;
    }

    // The range of Young's angle within reach of a point: in the middle of each stripe there, and at both ends.
    private static Interval AnglesOffered(Case problem, Point point, double reach)
    {
        var near = new Interval(Math.Max(0, point.X - reach), Math.Min(problem.Domain.Width, point.X + reach));
        var middles = problem.Wall.Parts(near).Select(part => part.Middle);
        double[] xs = [.. middles, near.Min, near.Max];
        double[] ys = [0];
        if (problem.Wall.VariesInY)
        {
            ys = [Math.Max(0, point.Y - reach), point.Y, Math.Min(problem.Domain.Size[1], point.Y + reach)];
        }

        var angles = new List<double>();
        foreach (double x in xs)
        {
            foreach (double y in ys)
            {
                angles.Add(problem.Wall.AngleAt(x, y));
            }
        }

        return Interval.Around(angles);
    }
}
