using WettingReference.Shapes;

namespace WettingReference.Scene.Fields;

/// <summary>Decides whether a field's values lie on nodes or at the centres of cells, where its file does not say.</summary>
/// <remarks>
/// That puts the wall on the first layer or half a step from it. A shift e of the wall moves the angle by e / (R sin θ),
/// which is 1.7° for half a cell at R = 20 cells and 60°. So a guess here counts in the uncertainty.
/// </remarks>
/// <param name="Lattice">The lattice, with its outer faces where they were put.</param>
/// <param name="Uncertainty">How far those may be off, in cells.</param>
/// <param name="Reason">Why the wall lies there, in words.</param>
internal sealed record Centring(Lattice Lattice, double Uncertainty, string Reason)
{
    private const string OnNodes = "on the first layer of values";
    private const string OnCells = "half a step from the first layer of values";

    public static Centring Of(Lattice lattice, Phases phases, ReadingOptions options, bool hasSolid, Remarks remarks)
    {
        if (lattice.Placing == Placing.Stated)
        {
            return new Centring(lattice, 0, "where the file's cells end");
        }

        if (options.Centering != Centering.Auto)
        {
            return options.Centering == Centering.Nodes
                ? new Centring(AsNodes(lattice), 0, OnNodes)
                : new Centring(lattice, 0, OnCells);
        }

        if (lattice.Placing == Placing.Points)
        {
            return OfPoints(lattice, phases);
        }

        if (hasSolid || phases.Kind == FieldKind.VolumeFraction)
        {
            remarks.Note($"value i taken to lie at i + 1/2, the centre of a cell (--centering)");
            return new Centring(lattice, 0, OnCells);
        }

        // People choose round numbers of cells, and N cells have N + 1 nodes.
        int[] counts = [.. lattice.Places.Select(places => places.Length)];
        bool allOdd = counts.All(count => count % 2 == 1);
        bool nodes = allOdd && (phases.Kind == FieldKind.LevelSet || counts.All(count => count % 8 == 1));
        remarks.Note(
            $"value i taken to lie at {(nodes ? "i, on a node" : "i + 1/2, the centre of a cell")} (--centering)"
        );
        if (allOdd && options.WallAt is null)
        {
            remarks.Warn(
                $"The matrix does not tell whether the wall lies on its first layer or half a step from it. Give --centering nodes or --centering cells."
            );
        }

        int ghosts = Enumerable
            .Range(1, 3)
            .FirstOrDefault(layers =>
                options.Ghost == 0 && counts.All(count => (count - (2 * layers)) % (layers == 1 ? 16 : 32) == 0)
            );
        if (ghosts > 0 && options.WallAt is null)
        {
            remarks.Warn(
                $"A matrix of {string.Join(" × ", counts)} looks as if it had ghost layers. If so, give --ghost {ghosts}; if not, --centering cells."
            );
        }

        return new Centring(nodes ? AsNodes(lattice) : lattice, Math.Max(0.5, ghosts), nodes ? OnNodes : OnCells);
    }

    /// <summary>A lattice with its values where the user has said that they are, and otherwise as it is.</summary>
    public static Lattice AsStated(Lattice lattice, ReadingOptions options) =>
        options.Centering == Centering.Nodes && lattice.Placing != Placing.Stated ? AsNodes(lattice) : lattice;

    // Cell centres start half a step from 0, or from a whole number of steps. Nodes start on it.
    private static Centring OfPoints(Lattice lattice, Phases phases)
    {
        bool StartsOnAFace(int axis)
        {
            double steps = Math.Abs(lattice.Places[axis][0]) / lattice.Step(new Side(axis, IsHigh: false));
            return steps is > 0.1 and < 0.75 || Math.Abs((steps % 1) - 0.5) < 0.01;
        }

        if (Enumerable.Range(0, lattice.Axes).All(StartsOnAFace))
        {
            // On graded cells half the step to the next centre is not half the first cell.
            double[] FromZero(double[] faces, int axis) =>
                lattice.Places[axis][0] > 0 && faces[0] < lattice.Places[axis][0] / 2 ? [0, .. faces[1..]] : faces;
            return new Centring(lattice with { Faces = [.. lattice.Faces.Select(FromZero)] }, 0, OnCells);
        }

        // A lattice Boltzmann code numbers its nodes from 0 or 1, and may have its wall half way to the next.
        bool nodes =
            phases.Kind != FieldKind.VolumeFraction
            && lattice.Places.Any(places => Math.Abs(places[0]) < 1e-6 * (places[^1] - places[0]));
        return nodes
            ? new Centring(AsNodes(lattice), phases.Kind == FieldKind.LevelSet ? 0 : 0.5, OnNodes)
            : new Centring(lattice, 0.5, OnCells);
    }

    private static Lattice AsNodes(Lattice lattice)
    {
        double shift = lattice.Placing == Placing.Matrix ? 0.5 : 0;
        double[][] places = [.. lattice.Places.Select(line => Array.ConvertAll(line, place => place - shift))];
        return lattice with
        {
            Places = places,
            Faces = [.. places.Select(double[] (line) => [line[0], .. Lattice.FacesAround(line)[1..^1], line[^1]])],
        };
    }
}
