namespace WettingReference;

/// <summary>What the upright sides of the box stand for.</summary>
public enum Sides
{
    /// <summary>Nothing: drops must keep clear of them. A layer meets them at right angles all the same.</summary>
    Open,

    /// <summary>Mirror planes, so that one unit cell stands for an array. About an axis, the outer side is one.</summary>
    Symmetric,
}
