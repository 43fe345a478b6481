namespace WettingReference.Exact;

/// <summary>The drop at rest under gravity, sessile or pendant, planar or axisymmetric.</summary>
/// <remarks>
/// It is the exact answer against which the solver's runs with gravity are verified. RestOnSolids finds the same drop, and
/// each tests the other. This one uses the symmetry, so it is far faster on a puddle, and it finds the gravity at the fall.
///
/// It solves <see cref="YoungLaplaceOde"/>.
/// The apex's pressure b and the length S are found by shooting, so that ψ(S) = θ and the volume is right. Gravity is
/// raised gradually from the cap. That stays on the stable branch, and finds where it ends: there a pendant drop falls.
/// </remarks>
internal sealed class YoungLaplace(Geometry geometry, double volume, double angle)
{
    // Following the branch needs only rough answers. The last is then polished with all of HalfOutline.Pieces.
    private const int CoarseSteps = 128;

    private readonly bool round = geometry != Geometry.Planar;

    public (HalfOutline Outline, double Pressure) Solve(double gravity)
    {
        // The unknowns are ln b and ln S. On a wide puddle b is exponentially small.
        double radius = Catalogue.CapRadius(geometry, volume, angle);
        Point unknowns = new(Math.Log((round ? 2 : 1) / radius), Math.Log(radius * angle));
        Point trend = default;
        double reached = 0;

        // The first stride is to a Bond number of 1/2, where the cap is still a good guess.
        double stride = Math.Min(1, 0.5 / (Math.Abs(gravity) * Math.Pow(radius * angle, 2)));

        // A puddle is 2 sin(θ/2) capillary lengths deep. Past some hundreds of them wide, b underflows.
        double puddle = volume * Math.Sqrt(Math.Abs(gravity)) / (2 * Math.Sin(angle / 2));
        double halfWidth = round ? Math.Sqrt(puddle / Math.PI) : puddle / 2;
        NoKnownAnswerException.Unless(
            gravity < 0 || halfWidth * Math.Sqrt(gravity) < 100,
            $"with gravity {gravity} the drop is a puddle over 200 capillary lengths wide, too flat to be found to 1e-10."
        );

        // "reached" is the share of gravity for which the drop is known. The trend predicts the next drop from the last
        // two. The stride grows after a success and shrinks after a failure, so at the fold it dwindles to nothing.
        // At 1e-7 of what is reached, the fold is known to more digits than the message gives.
        while (reached < 1)
        {
            double next = Math.Min(1, reached + stride);
            Point guess = unknowns + ((next - reached) * trend);
            if (Newton(guess, next * gravity, CoarseSteps) is Point found)
            {
                trend = 1 / (next - reached) * (found - unknowns);
                unknowns = found;
                reached = next;
                stride *= 1.5;
            }
            else
            {
                stride /= 3;
                NoKnownAnswerException.Unless(
                    stride > 1e-7 * reached,
                    $"no such drop exists. At this volume and angle a pendant drop falls once gravity passes {reached * gravity:G4}."
                );
            }
        }

        var polished = Newton(unknowns, gravity, HalfOutline.Pieces);
        NoKnownAnswerException.Unless(
            polished is not null,
            $"the drop is on the point of falling, and cannot be found to 1e-10."
        );
        var path = Integrate(polished!.Value, gravity, HalfOutline.Pieces);
        double height = path[^1].Z;
        double length = Math.Exp(polished.Value.Y);
        NoKnownAnswerException.Unless(
            path.Skip(1).All(state => state.R > 0),
            $"no such drop exists: its neck would pinch off."
        );

        // The equation counts depth from the apex. The answer counts height from the wall.
        OutlineSample[] samples = Array.ConvertAll(path, state => new OutlineSample(
            new Point(state.R, height - state.Z),
            state.Psi,
            length
        ));
        double wallPressure = Math.Exp(polished.Value.X) + (gravity * height);
        return (new HalfOutline(samples), wallPressure);
    }

    // Null if Newton's method wanders, or lands past the fold, where the Jacobian's determinant has changed sign.
    private Point? Newton(Point unknowns, double gravity, int steps)
    {
        // From a fair guess it takes four or five turns. One that needs more than a dozen is better tried from nearer.
        for (int iteration = 0; iteration < 12; iteration++)
        {
            // The Jacobian's two columns by forward differences, and the 2 by 2 system by Cramer's rule.
            const double Nudge = 1e-7;
            Point miss = Miss(unknowns);
            Point byPressure = 1 / Nudge * (Miss(unknowns + new Point(Nudge, 0)) - miss);
            Point byLength = 1 / Nudge * (Miss(unknowns + new Point(0, Nudge)) - miss);
            double determinant = byPressure.Cross(byLength);
            var change = 1 / determinant * new Point(miss.Cross(byLength), byPressure.Cross(miss));

            // A longer leap could land on a profile of the same volume that has a loop or a second bulge.
            if (!(determinant > 0 && Math.Abs(change.X) < 1 && Math.Abs(change.Y) < 0.2))
            {
                return null;
            }

            // Newton's method squares its error, so after a change this small only rounding is left.
            unknowns -= change;
            if (change.Length < 1e-10)
            {
                return unknowns;
            }
        }

        return null;

        // The volume above the wall is ∫ (section) dz: 2r, or πr².
        Point Miss(Point trial)
        {
            var end = Integrate(trial, gravity, steps)[^1];
            return new(end.Psi - angle, Math.Log(end.Volume / volume));
        }
    }

    // The steps that are asked for resolve eight capillary lengths, so a longer profile takes a multiple of them. The
    // limit keeps a wild trial of Newton's from taking long.
    private OutlineState[] Integrate(Point unknowns, double gravity, int steps)
    {
        double apexPressure = Math.Exp(unknowns.X);
        double length = Math.Exp(unknowns.Y);
        steps *= (int)Math.Clamp(Math.Ceiling(length * Math.Sqrt(Math.Abs(gravity)) / 8), 1, 128);
        double ds = length / steps;
        var equation = new YoungLaplaceOde(round, apexPressure, gravity);
        var path = new OutlineState[steps + 1];
        for (int k = 0; k < steps; k++)
        {
            path[k + 1] = equation.Step(path[k], ds);
        }

        return path;
    }
}
