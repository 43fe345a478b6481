using WettingReference.Import;
using WettingReference.Shapes;

namespace WettingReference.Scene.Fields;

/// <summary>Finds the flat side on which a field's drop stands, where exactly that lies, and the interface above it.</summary>
internal sealed class FieldWall(
    Dataset data,
    ReadingOptions options,
    CaseFacts? facts,
    SolidLayers solid,
    Remarks remarks
)
{
    /// <summary>Whether the field is a density made from particles, whose wall has been placed already.</summary>
    public bool IsOfParticles { get; init; }

    /// <summary>A finding with no drop.</summary>
    public Finding Empty(Lattice lattice, Geometry geometry)
    {
        Side floor = Side.All(lattice.Axes).First();
        return new Finding(geometry, new WallFrame(lattice.FileAxes, floor, lattice.Face(floor)), remarks);
    }

    public Finding Find(FieldContour contour, Centring centring, Geometry geometry)
    {
        Lattice lattice = contour.Lattice;
        Phases phases = contour.Phases;
        var guess = new WallSideGuess(contour);
        Side side = options.WallSide(lattice.FileAxes) ?? GuessedSide(contour, guess, geometry);
        if (options.Solid is null && options.WallAt is null && !IsOfParticles && guess.StandsOnHiddenSolid(side))
        {
            lattice = solid.Without(
                lattice,
                side,
                guess.Gap(side),
                "the drop is cut flat there, so taken as solid (--solid none if not)"
            );
        }

        var (frame, uncertainty) = PlaceWall(lattice, side, centring);
        Lattice fluid = AboveWall(lattice, frame);
        double top = contour.Points.Max(point => frame.FromData(point.At)[lattice.Axes - 1]);
        int dropLayers = fluid.Places[side.Axis].Count(place => side.Inward * (place - frame.At) < top);
        int film = WallFilm.Layers(fluid, phases, side, dropLayers);
        if (film > 0)
        {
            remarks.Note(
                $"the {film} layers on the wall left out, since {(phases.IsNoisy ? "they may hold a film" : "they hold an adsorbed or depleted film")}"
            );
        }

        Lattice clear = fluid.Without(side, film);
        contour = ReferenceEquals(clear, contour.Lattice)
            ? contour
            : new FieldContour(clear, phases, new Regions(clear, phases));
        if (contour.Points.Count == 0)
        {
            remarks.Warn($"There is no drop above the wall. Check the wall's side and place.");
            return Empty(lattice, geometry);
        }

        double spacing = contour.SpacingAt(contour.Points);
        if (!IsOfParticles)
        {
            FieldPieces.WarnIfThin(contour, top, remarks);
        }

        return new Finding(geometry, frame, remarks)
        {
            Pieces = FieldPieces.Of(contour, frame, bordersAreCertain: centring.Uncertainty == 0, remarks),
            Spacing = spacing,
            WallLayer = Math.Abs(fluid.Face(side, Math.Max(film, 3)) - frame.At),
            SideIsGuessed =
                options.Wall is null
                && !solid.Sides.Contains(side)
                && !Declared(lattice, PlaneKind.Wall).Contains(side),
            WallUncertainty = uncertainty,
            DeclaredMirrors =
            [
                .. Enumerable
                    .Range(0, lattice.Axes - 1)
                    .Where(lateral =>
                        Declared(lattice, PlaneKind.Symmetry)
                            .Any(plane => plane.Axis == frame.DataAxis(lateral) && guess.Gap(plane) == 0)
                    ),
            ],
            Contour = contour,
            Fluid = fluid,
        };
    }

    private Side GuessedSide(FieldContour contour, WallSideGuess guess, Geometry geometry)
    {
        Side[] known = [.. solid.Sides, .. Declared(contour.Lattice, PlaneKind.Wall)];
        Side side = guess.Choose(known);
        if (known.Contains(side))
        {
            return side;
        }

        List<Side> cutting = [.. Side.All(contour.Lattice.Axes).Where(other => guess.Gap(other) == 0)];
        return new WallOfAHeavyHalf(contour, geometry, cutting).Instead(side);
    }

    // Where the fluid ends toward a side. The outer face may have been put on the last node, so beside a solid it is
    // found again from the places.
    private double End(Lattice lattice, Side side) =>
        solid.Sides.Contains(side) && lattice.Placing != Placing.Stated
            ? lattice.Places[side.Axis][lattice.Layer(side, 0)] - (side.Inward * lattice.Step(side) / 2)
            : lattice.Face(side);

    /// <summary>Where the fluid ends along each axis, and how far that may be off.</summary>
    public (Interval[] Box, double Uncertainty) Extent(Lattice lattice, Centring centring)
    {
        Interval Along(int axis) => new(End(lattice, new Side(axis, false)), End(lattice, new Side(axis, true)));
        double uncertainty = solid.Sides.Count > 0 ? 0 : centring.Uncertainty * lattice.Step(new Side(0, false));
        return ([.. Enumerable.Range(0, lattice.Axes).Select(Along)], uncertainty);
    }

    /// <summary>The sides of the lattice that lie in planes of one kind which the file declares.</summary>
    public IEnumerable<Side> Declared(Lattice lattice, PlaneKind kind) =>
        Side.All(lattice.Axes)
            .Where(side =>
                data.Planes.Any(plane =>
                    plane.Kind == kind
                    && plane.Axis == lattice.FileAxes[side.Axis]
                    && Math.Abs(plane.At - lattice.Face(side)) < 0.5 * lattice.Step(side)
                )
            );

    private (WallFrame Frame, double Uncertainty) PlaceWall(Lattice lattice, Side side, Centring centring)
    {
        double at = End(lattice, side);
        double uncertainty = centring.Uncertainty * lattice.Step(side);
        string reason = Declared(lattice, PlaneKind.Wall).Contains(side) ? "a wall patch of the file" : centring.Reason;
        if (options.WallAt is not null || facts is { IsStated: true })
        {
            at = options.WallAt ?? facts!.WallAt(side);
            uncertainty = 0;
            reason = "as given";
        }
        else if (solid.Sides.Contains(side))
        {
            uncertainty = 0;
            reason = "half way from the fluid to the layers left out";
        }
        else if (facts is not null && lattice.Placing != Placing.Stated)
        {
            at = facts.WallAt(side);
            uncertainty = 0;
            reason = "as the case has it";
        }
        else if (
            lattice.Placing == Placing.Points
            && !side.IsHigh
            && at < -0.6 * lattice.Step(side)
            && at > -4.1 * lattice.Step(side)
        )
        {
            at = 0;
            reason = "with the few layers below 0 taken as ghosts";
        }

        var frame = new WallFrame(lattice.FileAxes, side, at);
        if (!IsOfParticles)
        {
            remarks.Note(
                $"wall at {frame.Words}, {reason}{(uncertainty > 0 ? Invariant($", give or take {uncertainty:G2}") : "")} (--wall, --wall-at)"
            );
        }

        return (frame, uncertainty);
    }

    private static Lattice AboveWall(Lattice lattice, WallFrame frame)
    {
        Side side = frame.Wall;
        int below = lattice
            .Places[side.Axis]
            .Count(place => side.Inward * (place - frame.At) < -1e-6 * lattice.Step(side));
        InputException.Unless(
            lattice.Count(side.Axis) - below >= 5,
            $"With the wall at {frame.Words}, under 5 layers of it are left. Check the wall's side and place."
        );
        return lattice.Without(side, below);
    }
}
