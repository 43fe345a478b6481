using WettingReference.Shapes;

namespace WettingReference.Scene.Fields;

/// <summary>Finds the adsorbed or depleted film that lattice Boltzmann and molecular drops have on their wall.</summary>
/// <remarks>Their contour bends there, or runs along the wall, and says nothing of the drop's angle.</remarks>
internal static class WallFilm
{
    private const int MostLayers = 12;

    /// <summary>The number of layers that the film fills, or 0 if there is none.</summary>
    /// <param name="lattice">The fluid.</param>
    /// <param name="phases">Its phases.</param>
    /// <param name="wall">The wall's side.</param>
    /// <param name="dropLayers">The drop's height, in layers. No more than two fifths of it are given up.</param>
    public static int Layers(Lattice lattice, Phases phases, Side wall, int dropLayers)
    {
        int most = Math.Min(Math.Min(MostLayers, 2 * dropLayers / 5), lattice.Count(wall.Axis) - 5);
        if (phases.Kind != FieldKind.PhaseField || most < 1)
        {
            return 0;
        }

        // Noise hides a film, so the usual three layers are assumed.
        if (phases.IsNoisy)
        {
            return Math.Min(3, dropLayers / 4);
        }

        // Away from the contact line each layer should hold the bulk values, as its least and its greatest share.
        Interval[] shares =
        [
            .. Enumerable
                .Range(0, most + 4)
                .Select(depth => Interval.Around(lattice.Slice(wall, depth).Select(phases.Share))),
        ];
        double[] first = Array.ConvertAll(lattice.Slice(wall, 0), phases.Share);

        // The tails of a wide interface also keep a layer from its bulk values, but not on a broad plateau.
        int Near(double share) => first.Count(other => Math.Abs(other - share) < 0.01);
        int wetted = first.Count(share => share > shares[0].Middle);
        bool onDryWall =
            Math.Abs(shares[0].Min - shares[^1].Min) > 0.02 && Near(shares[0].Min) > 0.3 * (first.Length - wetted);
        bool underDrop =
            Math.Abs(shares[0].Max - shares[3].Max) > 0.05 && Near(shares[0].Max) > 0.4 * wetted && dropLayers > 8;

        // A change of 0.3% moves a contour some two cells wide by a hundredth of a cell.
        bool Lasts(int depth) =>
            (onDryWall && Math.Abs(shares[depth].Min - shares[depth + 3].Min) > 0.003)
            || (underDrop && Math.Abs(shares[depth].Max - shares[depth + 3].Max) > 0.003);
        return Enumerable.Range(0, most).TakeWhile(Lasts).Count();
    }
}
