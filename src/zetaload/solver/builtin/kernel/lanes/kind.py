"""The numba type of lanes, and the means to define functions on it."""

from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import from_dtype, types
from numba.extending import intrinsic, models, register_model

from zetaload.solver.builtin.native_code import JIT_DISABLED
from zetaload.solver.builtin.state.fields import is_lanes

Lanes = Any
"""One value for each of several points. Most functions of lanes take a plain number too."""

INDEX = ir.IntType(32)
NOTHING = -1
"""In place of a lane."""


class LanesType(types.Type):
    def __init__(self, element: Any, count: int) -> None:
        self.element, self.count = element, count
        self.width = 1 << (count - 1).bit_length()  # LLVM takes other vectors apart. The padding holds anything.
        super().__init__(f"{element}x{count}")


@register_model(LanesType)
class _VectorModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: LanesType) -> None:
        super().__init__(manager, kind, ir.VectorType(manager.lookup(kind.element).get_value_type(), kind.width))


class _RecordType(types.Record):
    """numba would derive the dtype from the fields' types, among which it does not know lanes."""

    def __init__(self, kind: np.dtype) -> None:
        self._kind = kind
        layout: Any = kind.fields
        fields: Any = [(name, {"type": numba_type(field[0]), "offset": field[1]}) for name, field in layout.items()]
        super().__init__(fields, kind.itemsize, False)
        self.name = f"Record({', '.join(layout)}; {hash(self.name)})"  # numba's own fills pages of an error message

    @property
    def dtype(self) -> np.dtype:
        return self._kind

    def __repr__(self) -> str:
        """numba asks for it at every lookup, and its own spells out all nested records."""
        return str(self.name)


register_model(_RecordType)(models.RecordModel)


def numba_type(kind: np.dtype) -> Any:
    """Return the type of a record or a field in compiled code, where several rows of lanes are a tuple of them."""
    if kind.fields:
        return _RecordType(kind)
    if is_lanes(kind):
        rows: Any = LanesType(from_dtype(kind.base), kind.shape[-1])
        for count in kind.shape[-2::-1]:
            rows = types.UniTuple(rows, count)
        return rows
    return types.NestedArray(numba_type(kind.base), kind.shape) if kind.shape else from_dtype(kind)


def primitive(in_python: Callable[..., Any]) -> Callable[[Any], Any]:
    """Decorate a numba intrinsic's definition, and give the function that stands in with numba switched off."""
    return lambda definition: in_python if JIT_DISABLED else intrinsic(prefer_literal=True)(definition)


def common_type(*kinds: Any) -> Any:
    """Return the one type of lanes among these, or that of a float if all are numbers, or else None."""
    others = {kind for kind in kinds if not isinstance(kind, types.Number)}
    if len(others) == 1 and isinstance(lanes := others.pop(), LanesType):
        return lanes
    return types.float64 if all(isinstance(kind, types.Number) for kind in kinds) else None


def converted(context: Any, builder: Any, value: Any, kind: Any, wanted: Any) -> Any:
    """Emit a number as the `wanted` type, in each lane if that has lanes. Lanes stay as they are."""
    if isinstance(kind, LanesType):
        return value
    if not isinstance(wanted, LanesType):
        return context.cast(builder, value, kind, wanted)
    number = context.cast(builder, value, kind, wanted.element)
    alone = builder.insert_element(ir.VectorType(number.type, 1)(ir.Undefined), number, INDEX(0))
    return shuffled(builder, alone, alone, [0] * wanted.width)


def picked(builder: Any, value: Any, order: Any, width: int = 0) -> Any:
    """Emit these lanes of a vector, with 0 for NOTHING and as far as `width`."""
    lanes = [*order, *[NOTHING] * (width - len(order))]
    return shuffled(builder, value, value.type(None), [value.type.count if n == NOTHING else n for n in lanes])


def shuffled(builder: Any, first: Any, second: Any, order: Any) -> Any:
    """Emit these lanes of two vectors, counted through both."""
    return builder.shuffle_vector(first, second, ir.VectorType(INDEX, len(order))([int(lane) for lane in order]))
