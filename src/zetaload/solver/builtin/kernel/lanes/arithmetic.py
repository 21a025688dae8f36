"""Operators and elementary functions of lanes."""

import operator
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core.cgutils import get_or_insert_function
from numba.extending import lower_builtin, type_callable

from zetaload.solver.builtin.kernel.lanes.kind import LanesType, common_type, converted, primitive
from zetaload.solver.builtin.kernel.lanes.nesting import across_tuples

_FLAGS = ("contract", "reassoc", "arcp", "nsz")  # NaN keeps its meaning
_OF_FLOATS = {operator.add: "fadd", operator.sub: "fsub", operator.mul: "fmul", operator.truediv: "fdiv"}
_OF_INDICES = {operator.add: "add", operator.mul: "mul"}
_COMPARISONS = {operator.lt: "<", operator.le: "<=", operator.gt: ">", operator.ge: ">="}


def _define_operator(operation: Any) -> None:
    def result_type(a: Any, b: Any) -> Any:
        if isinstance(kind := common_type(a, b), LanesType):
            return LanesType(types.boolean, kind.count) if operation in _COMPARISONS else kind
        return None

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        kind = common_type(*signature.args)
        a, b = (converted(context, builder, *given, kind) for given in zip(values, signature.args, strict=True))
        if operation in _COMPARISONS:
            return builder.fcmp_ordered(_COMPARISONS[operation], a, b)
        if kind.element == types.int32:
            return getattr(builder, _OF_INDICES[operation])(a, b)
        return getattr(builder, _OF_FLOATS[operation])(a, b, flags=_FLAGS)

    type_callable(operation)(lambda _context: result_type)
    for pair in ((LanesType, LanesType), (LanesType, types.Number), (types.Number, LanesType)):
        lower_builtin(operation, *pair)(emit)


def _define_sign(operation: Any, emit: Any) -> None:
    type_callable(operation)(lambda _context: lambda kind: kind if isinstance(kind, LanesType) else None)
    lower_builtin(operation, LanesType)(lambda _context, builder, _signature, values: emit(builder, values[0]))


def _call(builder: Any, name: str, value: Any) -> Any:
    """Emit a call of one of LLVM's own functions, on a vector or a number."""
    kind = value.type
    suffix = f"v{kind.count}{kind.element.intrinsic_name}" if isinstance(kind, ir.VectorType) else kind.intrinsic_name
    function = get_or_insert_function(builder.module, ir.FunctionType(kind, [kind]), f"llvm.{name}.{suffix}")
    return builder.call(function, [value])


for _operation in (*_OF_FLOATS, *_COMPARISONS):
    _define_operator(_operation)
_define_sign(operator.neg, lambda builder, value: builder.fneg(value))
_define_sign(abs, lambda builder, value: _call(builder, "fabs", value))


@primitive(np.sqrt)
def sqrt(_typing: Any, kind: Any) -> Any:
    return kind(kind), lambda _context, builder, _signature, values: _call(builder, "sqrt", values[0])


@primitive(np.log)
def log(_typing: Any, kind: Any) -> Any:
    return kind(kind), lambda _context, builder, _signature, values: _call(builder, "log", values[0])


@primitive(np.floor)
def floor(_typing: Any, kind: Any) -> Any:
    return kind(kind), lambda _context, builder, _signature, values: _call(builder, "floor", values[0])


@primitive(lambda rows: rows.astype(np.int32))
def indices(_typing: Any, rows: Any) -> Any:
    """Return lanes of whole numbers as lanes of 32-bit integers, which can be added and multiplied."""
    kind = LanesType(types.int32, rows.count)
    return kind(rows), lambda context, builder, _, values: builder.fptosi(values[0], context.get_value_type(kind))


def _chosen_type(condition: Any, yes: Any, no: Any) -> Any:
    kind = common_type(yes, no)
    if isinstance(condition, LanesType) and not isinstance(kind, LanesType):
        return LanesType(types.float32, condition.count)
    return kind


def _choose(context: Any, builder: Any, kinds: Any, values: Any) -> Any:
    yes, no = (converted(context, builder, values[n], kinds[n], _chosen_type(*kinds)) for n in (1, 2))
    return builder.select(values[0], yes, no)


def _choose_in_python(condition: Any, yes: Any, no: Any) -> Any:
    return np.asarray(np.where(condition, yes, no))[()]


where = across_tuples(_choose_in_python, _chosen_type, _choose)
"""`where(condition, yes, no)` chooses for each lane. Lanes chosen from two numbers have single precision."""
