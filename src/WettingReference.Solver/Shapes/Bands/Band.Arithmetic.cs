namespace WettingReference.Shapes.Bands;

// Sums of bands, node by node. Two bands seldom have quite the same valid nodes, so each says what becomes of the others.
internal sealed partial class Band
{
    /// <summary>φ ← φ + constant. A node outside the band stays at ±∞.</summary>
    public void Add(double constant) => Stored.ForEach(block => VectorLoops.Add(blocks[block], constant));

    public void AddScaled(double factor, ILevelSet other) =>
        Combine((Band)other, (own, others) => double.IsInfinity(others) ? Outside(own) : own + (factor * others));

    /// <summary>φ ← φ + factor · (to − from), where both of those are valid.</summary>
    public void AddDifference(double factor, Band from, Band to)
    {
        foreach (int block in Stored)
        {
            VectorLoops.AddFiniteDifference(blocks[block], factor, from.blocks[block], to.blocks[block]);
        }
    }

    /// <summary>φ ← rule(φ, other) at each valid node. The other value may be ±∞.</summary>
    public void Combine(Band other, Func<double, double, double> rule)
    {
        foreach (int block in Stored)
        {
            double[] own = blocks[block];
            double[] others = other.blocks[block];
            for (int slot = 0; slot < own.Length; slot++)
            {
                if (!double.IsInfinity(own[slot]))
                {
                    own[slot] = rule(own[slot], others[slot]);
                }
            }
        }
    }

    public void Symmetrize()
    {
        Band image = Map((node, _) => At(Grid.CellsX - node.I, node.J, node.K));
        Combine(image, (own, mirrored) => double.IsInfinity(mirrored) ? Outside(own) : (own + mirrored) / 2);
    }

    public bool IsFinite() => Stored.TrueForAll(block => !VectorLoops.AnyNaN(blocks[block]));
}
