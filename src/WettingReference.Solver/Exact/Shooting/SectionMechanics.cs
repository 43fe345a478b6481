using WettingReference.Problem.Solids;

namespace WettingReference.Exact.Shooting;

/// <summary>The forces on the solids, and the bodies of liquid, of a state at rest in a plane section.</summary>
/// <remarks>
/// With t the interface's conormal, n the normal into the solid, and w = 1, or 2πr about an axis,
/// <code>
///   force = Σ t w  over the contact points  +  ∫ p n w ds  over the wetted surface.
/// </code>
/// About an axis the radial parts cancel round each ring.
/// </remarks>
internal sealed class SectionMechanics(LiquidLayout layout, HeldInterface held, HeldState state, CaseSection section)
{
    public ExactMechanics Of(Case problem, ExactShape shape)
    {
        var mechanics = new ExactMechanics(problem, section.Frame);

        // On a join of two solids, the contact point pulls on the wetted one.
        Point[] conormals = held.Directions(state);
        for (int k = 0; k < conormals.Length; k++)
        {
            var (chain, _, outward) = layout.Sites[k];
            Face face = chain.FaceAt(state.Places[k], behind: outward > 0);
            mechanics.AddForce(section.IndexOf(face.Solid), InSpace(conormals[k], chain.At(state.Places[k])));
        }

        // The fluid is on a face's left, so n ds is its step turned to the right.
        foreach (Face face in shape.Wetted.SelectMany(chain => chain.Faces))
        {
            Point3 push = default;
            for (int k = 0; k < Track.Gauss.Order; k++)
            {
                double t = double.Lerp(face.From, face.To, Track.Gauss.GetAbscissa(k));
                Point at = face.Track.At(t);
                Point step = Track.Gauss.GetWeight(k) * (face.To - face.From) * face.Track.Velocity(t);
                push += InSpace(-held.Pressure(state, at) * step.Left, at);
            }

            mechanics.AddForce(section.IndexOf(face.Solid), push);
        }

        foreach (BoundaryIntegrals body in Bodies(shape))
        {
            var centroid = 1 / body.Volume * new Point(layout.IsRound ? 0 : body.RunMoment, body.HeightMoment);
            double y = problem.Domain.Geometry == Geometry.ThreeD && !layout.IsRound ? section.Breadth / 2 : 0;
            mechanics.AddBody(section.Breadth * body.Volume, section.Frame.ToSpace(centroid) + new Point3(0, y, 0));
        }

        return mechanics;
    }

    // A force for each unit of length at a point of the section, summed round its ring or across the breadth.
    private Point3 InSpace(Point force, Point at) =>
        layout.IsRound
            ? 2 * Math.PI * at.X * force.Y * section.Frame.Up
            : section.Breadth * new Point3(force.X, 0, force.Y);

    // The search keeps the layout, so each span and wetted stretch bounds the body that it bounded at the start.
    private Dictionary<int, BoundaryIntegrals>.ValueCollection Bodies(ExactShape shape)
    {
        var bodies = new Dictionary<int, BoundaryIntegrals>();
        void Add(Point start, BoundaryIntegrals part)
        {
            int body = layout.BodyAt(start);
            bodies[body] = bodies.GetValueOrDefault(body) + part;
        }

        for (int k = 0; k < layout.Spans.Count; k++)
        {
            Add(layout.Spans[k].Guide.Faces[0].Middle, shape.Curves[k].Integrals(layout.IsRound));
        }

        double[] starts = held.Start.Places;
        foreach (WetStretch wet in layout.Stretches)
        {
            Point start = wet.Chain.At((wet.From(starts) + wet.To(starts)) / 2);
            Add(start, wet.Chain.Integrals(wet.From(state.Places), wet.To(state.Places)));
        }

        return bodies.Values;
    }
}
