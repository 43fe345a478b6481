namespace WettingReference;

/// <summary>The ways in which the liquid's topology changes.</summary>
public enum TopologyChange
{
    /// <summary>Two bodies of liquid, or two pieces of the interface, have joined.</summary>
    Merge,

    /// <summary>One has split in two.</summary>
    BreakUp,

    /// <summary>The interface has touched a solid, and has a new contact line.</summary>
    Landing,

    /// <summary>A contact line has closed up, as when a drop leaves a solid.</summary>
    LiftOff,

    /// <summary>A drop or a bubble has shrunk to nothing.</summary>
    Vanishing,
}

/// <summary>A change of topology during a run.</summary>
/// <param name="Time">The time at the end of the step in which it happened.</param>
/// <param name="Kind">What happened.</param>
public readonly record struct TopologyEvent(double Time, TopologyChange Kind);
