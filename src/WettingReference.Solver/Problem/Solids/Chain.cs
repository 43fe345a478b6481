using WettingReference.Shapes.Plane;

namespace WettingReference.Problem.Solids;

/// <summary>Faces joined end to end, parametrised by the arc length s. The fluid is on the left, so the flat wall runs toward +x.</summary>
/// <remarks>
/// On a closed chain any s will do, and counts whole turns. An open chain runs on along its end tangents.
/// At a join, a value is that of the face ahead, unless <c>behind</c> asks for the other.
/// </remarks>
internal class Chain
{
    public Chain(IReadOnlyList<Face> faces, bool isClosed)
    {
        Faces = [.. faces];
        IsClosed = isClosed;
        Starts = new double[faces.Count + 1];
        for (int k = 0; k < faces.Count; k++)
        {
            Starts[k + 1] = Starts[k] + faces[k].Length;
        }
    }

    public Face[] Faces { get; }

    public bool IsClosed { get; }

    public double Length => Starts[^1];

    /// <summary>The s at which each face starts, and lastly the length.</summary>
    protected double[] Starts { get; }

    /// <summary>A polygon as a closed chain with its inside on the right, whichever way its corners are listed.</summary>
    public static Chain Around(IReadOnlyList<Point> corners, double tolerance)
    {
        var faces = new List<Face>();
        double twiceTheArea = 0;
        for (int k = 0; k < corners.Count; k++)
        {
            Point next = corners[(k + 1) % corners.Count];
            twiceTheArea += (corners[k] - corners[0]).Cross(next - corners[0]);
            if ((next - corners[k]).Length > tolerance)
            {
                faces.Add(Face.Segment(corners[k], next));
            }
        }

        var chain = new Chain(faces, isClosed: true);
        return twiceTheArea > 0 ? chain.Reversed() : chain;
    }

    /// <summary>The zero set of a plane field, with its positive side on the right. It may be moved.</summary>
    public static IEnumerable<Chain> Around(Field field, Point shift = default)
    {
        foreach (Curve curve in Interface.Of(field).Curves)
        {
            var faces = new List<Face>();
            for (int k = 0; k < curve.Arcs.Length; k++)
            {
                Arc arc = curve.Arcs[k];
                double length = arc.Sine == 0 ? arc.Chord : arc.Chord * Math.Asin(arc.Sine) / arc.Sine;
                var track = new CircleTrack(curve.Vertices[k] + shift, arc.StartTangent, arc.Curvature);
                faces.Add(new Face(track, 0, length));
            }

            yield return new Chain(faces, curve.IsClosed).Reversed();
        }
    }

    /// <summary>The signed distance to the nearest of some chains, positive on its right.</summary>
    public static double Depth(IReadOnlyList<Chain> chains, Point point)
    {
        var (chain, foot) = Nearest(chains, point);
        return chain < 0 ? double.NaN : chains[chain].Depth(point, foot);
    }

    /// <summary>Which of some chains is nearest to a point, and where. The index is −1 for a point that is not finite.</summary>
    /// <remarks>It tries every chain. To ask about many points among many chains, make a <see cref="ChainSet"/>.</remarks>
    public static (int Chain, ChainFoot Foot) Nearest(IReadOnlyList<Chain> chains, Point point)
    {
        int nearest = -1;
        var best = new ChainFoot(0, 0, double.PositiveInfinity);
        for (int k = 0; k < chains.Count; k++)
        {
            nearest = chains[k].Improve(point, ref best) ? k : nearest;
        }

        return (nearest, best);
    }

    public Chain Reversed() =>
        new([.. Enumerable.Reverse(Faces).Select(face => face.Part(face.To, face.From))], IsClosed);

    public Point At(double s)
    {
        var (index, t) = Locate(s);
        double beyond = IsClosed ? 0 : s - Math.Clamp(s, 0, Length);
        return Faces[index].Track.At(t) + (beyond * Faces[index].Tangent(t));
    }

    /// <summary>The unit tangent. Its <see cref="Point.Left"/> points into the fluid.</summary>
    public Point Tangent(double s, bool behind = false)
    {
        var (index, t) = Locate(s, behind);
        return Faces[index].Tangent(t);
    }

    /// <summary>The corners of a polygon along it, with some number of sides on each curved face.</summary>
    public Point[] Points(int sides)
    {
        var points = new List<Point>();
        foreach (Face face in Faces)
        {
            int count = face.IsStraight ? 1 : sides;
            for (int k = 0; k < count; k++)
            {
                points.Add(face.Track.At(double.Lerp(face.From, face.To, (double)k / count)));
            }
        }

        return [.. points, Faces[^1].End];
    }

    public Face FaceAt(double s, bool behind = false) => Faces[Locate(s, behind).Index];

    /// <summary>The s of the point nearest to a given one.</summary>
    public double Nearest(Point point)
    {
        var best = new ChainFoot(0, 0, double.PositiveInfinity);
        Search(point, 0, Faces.Length, ref best);
        return LengthTo(best);
    }

    /// <summary>Replaces the nearest point found so far if this chain has a nearer one, and says whether it has.</summary>
    public bool Improve(Point point, ref ChainFoot best)
    {
        double before = best.Distance;
        Search(point, 0, Faces.Length, ref best);
        return best.Distance < before;
    }

    /// <summary>Adds those of a run of faces that may come within a reach of a point.</summary>
    public void AddFacesNear(Point point, double reach, int from, int to, List<Face> faces)
    {
        // No point of a run is further from the middle of its chord than half its length.
        Point middle = 0.5 * (Faces[from].Start + Faces[to - 1].End);
        if ((point - middle).Length > reach + ((Starts[to] - Starts[from]) / 2))
        {
            return;
        }

        if (to - from == 1)
        {
            faces.Add(Faces[from]);
            return;
        }

        AddFacesNear(point, reach, from, (from + to) / 2, faces);
        AddFacesNear(point, reach, (from + to) / 2, to, faces);
    }

    public double LengthTo(ChainFoot foot) =>
        Starts[foot.Face] + Faces[foot.Face].Track.Length(Faces[foot.Face].From, foot.Parameter);

    /// <summary>The faces between two values of s, the first and the last cut to fit.</summary>
    public IEnumerable<Face> Between(double from, double to)
    {
        var (index, t) = Locate(from);
        for (double left = to - from; left > 1e-13 * Length; index = (index + 1) % Faces.Length)
        {
            Face rest = Faces[index].Part(t, Faces[index].To);
            if (rest.Length > 0)
            {
                yield return rest.Length <= left ? rest : rest.Part(t, rest.ParameterAt(left));
            }

            left -= rest.Length;
            t = Faces[(index + 1) % Faces.Length].From;
        }
    }

    /// <summary>The face that holds s, and its track's parameter there.</summary>
    protected (int Index, double Parameter) Locate(double s, bool behind = false)
    {
        // An s that is a join but for rounding, as after whole turns are taken off, counts as that join.
        double nudge = (behind ? -1e-13 : 1e-13) * Length;
        s = IsClosed ? s - (Length * Math.Floor((s + nudge) / Length)) : Math.Clamp(s, 0, Length);
        int found = Array.BinarySearch(Starts, s + nudge);
        int index = Math.Clamp(found >= 0 ? found : ~found - 1, 0, Faces.Length - 1);
        return (index, Faces[index].ParameterAt(s - Starts[index]));
    }

    /// <summary>The signed distance of a point whose foot is known, positive on the right.</summary>
    public double Depth(Point point, ChainFoot foot)
    {
        Face face = Faces[foot.Face];
        Point offset = point - face.Track.At(foot.Parameter);
        Point tangent = face.Tangent(foot.Parameter);
        bool atStart = Math.Abs(foot.Parameter - face.From) <= 1e-12 * Math.Abs(face.To - face.From);
        bool atEnd = Math.Abs(foot.Parameter - face.To) <= 1e-12 * Math.Abs(face.To - face.From);
        int beside = foot.Face + (atStart ? -1 : 1);
        if (!(atStart || atEnd) || (!IsClosed && (beside < 0 || beside == Faces.Length)))
        {
            return offset.Cross(tangent);
        }

        // At a corner, the side is told by the mean of the two faces' tangents. They cancel only in a cusp of fluid,
        // as where a ball lies on the wall, and what is nearest to a cusp's tip is solid.
        Face other = Faces[(beside + Faces.Length) % Faces.Length];
        Point mean = tangent + other.Tangent(atStart ? other.To : other.From);
        return mean.Length < 1e-7 ? foot.Distance : Math.CopySign(foot.Distance, offset.Cross(mean));
    }

    // Branch and bound. No point of a run of faces is further from a join in it than the arc length between them, so
    // a run whose middle is too far away is skipped whole. Near the chain this takes O(log n).
    private void Search(Point point, int from, int to, ref ChainFoot best)
    {
        if (to - from == 1)
        {
            Face face = Faces[from];
            if ((point - face.Start).Length + (point - face.End).Length - face.Length < 2 * best.Distance)
            {
                double t = face.Foot(point);
                double distance = (point - face.Track.At(t)).Length;
                best = distance < best.Distance ? new ChainFoot(from, t, distance) : best;
            }

            return;
        }

        int middle = (from + to) / 2;
        double reach = Math.Max(Starts[middle] - Starts[from], Starts[to] - Starts[middle]);
        if ((point - Faces[middle].Start).Length - reach >= best.Distance)
        {
            return;
        }

        bool lowerIsNearer =
            (point - Faces[(from + middle) / 2].Middle).Length < (point - Faces[(middle + to) / 2].Middle).Length;
        if (lowerIsNearer)
        {
            Search(point, from, middle, ref best);
            Search(point, middle, to, ref best);
        }
        else
        {
            Search(point, middle, to, ref best);
            Search(point, from, middle, ref best);
        }
    }
}

/// <summary>The point of a chain that is nearest to another: its face's index, the track's parameter, and the distance.</summary>
internal readonly record struct ChainFoot(int Face, double Parameter, double Distance);
