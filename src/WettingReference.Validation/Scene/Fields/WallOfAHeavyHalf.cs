using WettingReference.Measuring.Fitting;
using WettingReference.Shapes;

namespace WettingReference.Scene.Fields;

/// <summary>Tells the wall from the planes of symmetry, for a half or a quarter of a drop that is no part of a sphere.</summary>
/// <remarks>
/// <see cref="WallSideGuess"/> goes by the centre of a sphere, which a heavy drop lacks. So each side that cuts the drop
/// is tried as the wall. On the true one a profile at rest fits it, and has its axis in the other sides.
/// </remarks>
internal sealed class WallOfAHeavyHalf(FieldContour contour, Geometry geometry, List<Side> cutting)
{
    private readonly double spacing = contour.SpacingAt(contour.Points);

    /// <summary>The side that was guessed, unless another is clearly the wall.</summary>
    public Side Instead(Side guessed)
    {
        // Contouring alone leaves a misfit of a few thousandths of a cell.
        if (
            cutting.Count < 2
            || !cutting.Contains(guessed)
            || On(guessed) is not { } first
            || first.Rms < 0.005 * spacing
        )
        {
            return guessed;
        }

        // Each side leaves out its own layer of points, which alone changes the misfit by a tenth or two.
        Side wall = guessed;
        double least = 0.7 * first.Rms;
        foreach (Side side in cutting.Where(side => side != guessed))
        {
            if (On(side) is { } fit && fit.Rms < least && HasItsAxisInTheOthers(fit, side))
            {
                wall = side;
                least = fit.Rms;
            }
        }

        return wall;
    }

    private WallFrame FrameOn(Side wall) => new(contour.Lattice.FileAxes, wall, contour.Lattice.Face(wall));

    private DropFit? On(Side wall)
    {
        var unheard = new Remarks("");
        var trial = new Finding(geometry, FrameOn(wall), unheard)
        {
            Spacing = spacing,
            WallLayer = 3 * spacing,
            GeometryIsGuessed = geometry == Geometry.Planar,
        };
        List<Piece> pieces = FieldPieces.Of(contour, trial.Frame, bordersAreCertain: false, unheard);
        return pieces.Count > 0 ? DropFit.Of(pieces[0], trial) : null;
    }

    // A side may lie half a cell from where it is taken to be, and an axis that is fitted to labels a cell more.
    private bool HasItsAxisInTheOthers(DropFit fit, Side wall)
    {
        Point3 apex = FrameOn(wall).ToData(fit.Shape.Apex);
        return cutting.TrueForAll(side =>
            side == wall || Math.Abs(apex[side.Axis] - contour.Lattice.Face(side)) < 1.5 * spacing
        );
    }
}
