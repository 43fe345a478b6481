"""A reference solver for drops on a wall, and a judge of other wetting codes.

>>> import wetting_reference as wr
>>> result = wr.solve(wr.Case(wr.Wall(110), [wr.Cap(half_width=0.25)]))
>>> result.plot()

Names are imported when they are first used, so importing the package loads neither
NumPy, Matplotlib nor .NET.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._forces import Forces, LiquidBody, Residuals, TopologyEvent
    from ._parts import Disc, Rectangle, Stripe
    from .batch import solve_many
    from .case import (
        Cap,
        Case,
        Domain,
        Ellipse,
        FieldDrop,
        Layer,
        Liquid,
        Outline,
        SolverSettings,
        SweepSettings,
        Wall,
        cases,
        load_case,
    )
    from .errors import InputError, NoKnownAnswerError, NotConvergedError, TrustWarning
    from .grading import (
        CheckLevel,
        CheckReport,
        GridConvergence,
        PaperEntry,
        StageGrade,
        StageVector,
        StudyResult,
        SuiteReport,
        check,
        grid_convergence,
        paper_tables,
        stage_vectors,
        verify,
    )
    from .hysteresis import (
        Slip,
        StickSlipLoop,
        SweepResult,
        exact_loop,
        load_sweep,
        sweep,
    )
    from .known import KnownAnswer, ManufacturedHeat, exact
    from .measuring import (
        AlternativeReading,
        AngleHistory,
        MeasuredContacts,
        MeasuredDrop,
        MeasuredFrame,
        MeasuredSolid,
        Measurement,
        measure,
    )
    from .plots import (
        animate,
        plot_convergence,
        plot_drop,
        plot_energy,
        plot_hysteresis,
    )
    from .solids import (
        BallSolid,
        BoxSolid,
        CylinderSolid,
        FieldSolid,
        MeshSolid,
        PlaneSolid,
        PolygonSolid,
        Repeat,
        TubeSolid,
        WaveSolid,
    )
    from .solver import Result, State, load_result, solve, steps
    from .stages import (
        Contact,
        ContactLine,
        Interface,
        correct_volume,
        energy,
        heat_step,
        interface,
        redistance,
    )

__version__ = "0.2.0"

__all__ = [
    "AlternativeReading",
    "AngleHistory",
    "BallSolid",
    "BoxSolid",
    "Cap",
    "Case",
    "CheckLevel",
    "CheckReport",
    "Contact",
    "ContactLine",
    "CylinderSolid",
    "Disc",
    "Domain",
    "Ellipse",
    "FieldDrop",
    "FieldSolid",
    "Forces",
    "GridConvergence",
    "InputError",
    "Interface",
    "KnownAnswer",
    "Layer",
    "Liquid",
    "LiquidBody",
    "ManufacturedHeat",
    "MeasuredContacts",
    "MeasuredDrop",
    "MeasuredFrame",
    "MeasuredSolid",
    "Measurement",
    "MeshSolid",
    "NoKnownAnswerError",
    "NotConvergedError",
    "Outline",
    "PaperEntry",
    "PlaneSolid",
    "PolygonSolid",
    "Rectangle",
    "Repeat",
    "Residuals",
    "Result",
    "Slip",
    "SolverSettings",
    "StageGrade",
    "StageVector",
    "State",
    "StickSlipLoop",
    "Stripe",
    "StudyResult",
    "SuiteReport",
    "SweepResult",
    "SweepSettings",
    "TopologyEvent",
    "TrustWarning",
    "TubeSolid",
    "Wall",
    "WaveSolid",
    "animate",
    "cases",
    "check",
    "correct_volume",
    "energy",
    "exact",
    "exact_loop",
    "grid_convergence",
    "heat_step",
    "interface",
    "load_case",
    "load_result",
    "load_sweep",
    "measure",
    "paper_tables",
    "plot_convergence",
    "plot_drop",
    "plot_energy",
    "plot_hysteresis",
    "redistance",
    "solve",
    "solve_many",
    "stage_vectors",
    "steps",
    "sweep",
    "verify",
]

# A name is looked for in each module in turn. The one that needs Matplotlib is last.
_MODULES = (
    "errors",
    "case",
    "solids",
    "stages",
    "solver",
    "known",
    "hysteresis",
    "grading",
    "measuring",
    "batch",
    "plots",
)

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        for module in _MODULES if name in __all__ else ():
            value = getattr(importlib.import_module(f".{module}", __name__), name, None)
            if value is not None:
                globals()[name] = value
                return value
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
