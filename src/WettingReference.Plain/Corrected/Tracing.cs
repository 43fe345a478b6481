// FROM THE GRID TO A CURVE: markers on the zero set, in order, about a cell apart.
//
// The paper's scheme never asks for the curvature, so loose sides with an error of O(h²) serve it. Here we take second
// differences of the markers, and an error of O(h²) in them would be one of O(1) in κ. So Polygon gives only a guess.
//
//   1. Join its sides into a chain. The liquid is on their left, so the chain runs from the right contact point, over
//      the top, to the left one.
//   2. Space the markers evenly along the chain. The polygon's own corners come arbitrarily close to each other where
//      the interface passes a node, and a difference across so short a side would be mostly rounding error.
//   3. Move each marker along its side's normal, onto the zero set of the field's piecewise cubic interpolant. The two
//      ends move along the wall. A cubic errs by O(h⁴), and so then do the markers.
//
// The cubics take the field to be smooth within two cells of the interface. A distance has a kink where two parts of
// the interface are equally near, so every radius of curvature must be several cells. The wall makes no kink, however
// thin the drop is, since it is no part of the zero set.
using MathNet.Numerics.RootFinding;

namespace WettingReference.Plain.Corrected;

internal static class Tracing
{
    // In cells. Two sides that share a corner agree on it to rounding, or to a side that was too short to keep.
    private const double LargestGap = 10 * Distance.Negligible;

    /// <summary>Returns the interface of the one drop that the field holds.</summary>
    public static Curve ZeroSet(double[,] field, double h)
    {
        List<Segment> chain = Chain(Polygon.Sides(field, h), h);
        double total = chain.Sum(Curve.Length);
        int count = (int)Math.Ceiling(total / h);

        var markers = new List<Position> { OntoZeroSet(chain[0].From, direction: 0, field, h) };
        double passed = 0;
        foreach (Segment side in chain)
        {
            // Marker k belongs at the length k · total / count along the chain. Place those that fall on this side.
            double length = Curve.Length(side);
            double heading = Curve.Heading(side);
            while (markers.Count < count && markers.Count * total / count <= passed + length)
            {
                Position guess = Curve.Moved(side.From, heading, (markers.Count * total / count) - passed);
                markers.Add(OntoZeroSet(guess, heading + (Math.PI / 2), field, h));
            }

            passed += length;
        }

        markers.Add(OntoZeroSet(chain[^1].To, direction: 0, field, h));
        return new Curve(markers);
    }

    // Start on the wall, and go on with the side that begins where the last one ended. "[^1]" is a list's last entry.
    private static List<Segment> Chain(List<Segment> sides, double h)
    {
        sides.RemoveAll(side => Curve.Length(side) < Distance.Negligible * h);
        var chain = new List<Segment>();
        int next = sides.FindIndex(side => side.From.Y < LargestGap * h);
        while (next >= 0)
        {
            chain.Add(sides[next]);
            sides.RemoveAt(next);
            next = sides.FindIndex(side => Curve.Length(new Segment(chain[^1].To, side.From)) < LargestGap * h);
        }

        if (chain.Count == 0 || sides.Count > 0 || chain[^1].To.Y >= LargestGap * h)
        {
            throw new InvalidOperationException("The interface is not one curve from the wall to the wall.");
        }

        return chain;
    }

    // The guess is within a cell of the zero set. As in Volume, the search is made in cells, to 1e-12 of one.
    private static Position OntoZeroSet(Position guess, double direction, double[,] field, double h)
    {
        double cells = Brent.FindRoot(
            move => Interpolated(field, Curve.Moved(guess, direction, move * h), h) / h,
            lowerBound: -1,
            upperBound: 1,
            accuracy: 1e-12
        );
        return Curve.Moved(guess, direction, cells * h);
    }

    // The product of cubics in x and in y through the 4 × 4 nodes round a point. Next to the wall, or to the far
    // boundary, the block of nodes is moved inward, so no value outside the grid is needed.
    private static double Interpolated(double[,] field, Position at, double h)
    {
        int firstI = Math.Clamp((int)Math.Floor(at.X / h) - 1, 0, field.GetLength(1) - 4);
        int firstJ = Math.Clamp((int)Math.Floor(at.Y / h) - 1, 0, field.GetLength(0) - 4);
        double value = 0;
        for (int j = 0; j < 4; j++)
        {
            for (int i = 0; i < 4; i++)
            {
                double weight = Lagrange(i, (at.X / h) - firstI) * Lagrange(j, (at.Y / h) - firstJ);
                value += weight * field[firstJ + j, firstI + i];
            }
        }

        return value;
    }

    // The cubic in t that is 1 at t = node, and 0 at the others of 0, 1, 2 and 3.
    private static double Lagrange(int node, double t)
    {
        double product = 1;
        for (int other = 0; other < 4; other++)
        {
            if (other != node)
            {
                product *= (t - other) / (node - other);
            }
        }

        return product;
    }
}
