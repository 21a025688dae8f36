"""Every use of numba's and llvmlite's internals. The rest of the solver keeps to numba's documented interface.

They turn the kernel into one object file that runs without numba. numba's own cache would miss an edit to a function in
another file, and importing numba and loading from it costs each job more than three runs.

What is used here can change in any release: numba's private compiler options, the names and the calling convention of
its functions, its layout of an array, and llvmlite's pass builder and linker. So pyproject.toml caps both at the last
versions tested. To raise the caps, run tests/solver and benchmarks/solver.py with the new versions.
"""

import ctypes
import functools
import os
from typing import Any

import llvmlite.binding as llvm
import numpy as np
from numpy.typing import NDArray

JIT_DISABLED = os.environ.get("NUMBA_DISABLE_JIT", "0") not in ("", "0")
"""numba's switch for running compiled functions as plain Python, read here without the cost of importing numba."""

PRIVATE_OPTIONS: dict[str, Any] = {
    # Without numba's runtime nothing can allocate, and the machine code runs without numba.
    "_nrt": False,
    # Only compiled code may call such functions, which halves the time to compile them.
    "no_cpython_wrapper": True,
    "no_cfunc_wrapper": True,
}

_ENTRY = "zetaload_kernel"
# numba's calling convention: places for a result and for an exception come first, and a status is returned.
_SIGNATURE = ctypes.CFUNCTYPE(ctypes.c_int32, ctypes.c_void_p, ctypes.c_void_p, ctypes.c_int64, *[ctypes.c_void_p] * 6)


def object_code(entry: Any) -> bytes:
    """Return an object file with a `numba.cfunc` and all that it calls, optimised for this processor."""
    module = llvm.parse_assembly(entry.inspect_llvm())
    # With all but the entry private, the optimiser drops numba's wrappers and their calls into Python.
    for function in module.functions:
        if function.name == entry.native_name.removeprefix("cfunc."):
            function.name = _ENTRY
        elif not function.is_declaration:
            function.linkage = llvm.Linkage.internal
    for variable in module.global_variables:
        if not variable.is_declaration:
            variable.linkage = llvm.Linkage.internal
    machine = _target_machine()
    tuning = llvm.create_pipeline_tuning_options(speed_level=3)
    tuning.loop_vectorization = tuning.slp_vectorization = True
    passes = llvm.create_pass_builder(machine, tuning)
    passes.getModulePassManager().run(module, passes)
    needed = [function.name for function in module.functions if function.is_declaration]
    if foreign := [name for name in needed if name.startswith(("numba_", "NRT_"))]:
        raise RuntimeError(f"the kernel must run without numba's runtime, but calls {', '.join(foreign)}")
    return bytes(machine.emit_object(module))


class LinkedKernel:
    """The entry of an `object_code`, callable with a task and six arrays."""

    def __init__(self, code: bytes) -> None:
        if not (object_file := llvm.ObjectFileRef.from_data(code)):  # linking it would crash the process
            raise RuntimeError("the stored code is no object file")
        self._engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), _target_machine())  # which owns the code
        self._engine.add_object_file(object_file)
        self._engine.finalize_object()
        if not (address := self._engine.get_function_address(_ENTRY)):
            raise RuntimeError(f"the object file has no function {_ENTRY}")
        self._function = _SIGNATURE(address)

    def __call__(self, task: int, *arrays: NDArray[Any]) -> None:
        result, exception = ctypes.c_void_p(), ctypes.c_void_p()
        pointers = (array.ctypes.data for array in arrays)
        if self._function(ctypes.byref(result), ctypes.byref(exception), task, *pointers):
            raise RuntimeError("the compiled solver raised an exception")


def platform() -> str:
    """Return what the machine code depends on besides its source: system, processor and LLVM's version."""
    return repr((llvm.get_process_triple(), *_processor(), llvm.llvm_version_info))


@functools.cache
def internals_work() -> bool:
    """Return whether this numba compiles with `PRIVATE_OPTIONS` and `vector_add_scaled`; the kernel can do without."""
    import numba

    try:
        add_scaled = vector_add_scaled(4)
        numba.njit("void(f8[::1])", **PRIVATE_OPTIONS)(lambda row: add_scaled(row, row, 1.0))
    except Exception:
        return False
    return not JIT_DISABLED


def vector_add_scaled(length: int) -> Any:
    """Return `target += factor * source` as vector instructions, for compiled code and contiguous arrays of floats."""
    from llvmlite import ir
    from numba import types
    from numba.extending import intrinsic

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        row = ir.VectorType(ir.DoubleType(), length)
        to, origin = (
            builder.bitcast(context.make_array(kind)(context, builder, array).data, row.as_pointer())
            for kind, array in zip(signature.args[:2], arguments[:2], strict=True)
        )
        first = builder.insert_element(row(ir.Undefined), arguments[2], ir.IntType(32)(0))
        factors = builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), length)([0] * length))
        scaled = builder.fmul(factors, builder.load(origin, align=8), flags=["contract"])
        builder.store(builder.fadd(builder.load(to, align=8), scaled, flags=["contract"]), to, align=8)

    def add_scaled(_typing_context: Any, target: Any, source: Any, factor: Any) -> Any:
        return types.void(target, source, types.float64), generate

    return intrinsic(add_scaled)


def call_procedure(address: int, *pointers: int) -> None:
    """Call the C function at this address, which takes pointers and returns nothing."""
    ctypes.CFUNCTYPE(None, *[ctypes.c_void_p] * len(pointers))(address)(*pointers)


def procedure_caller(offsets: tuple[int, ...]) -> Any:
    """Return `call(address, base)` for compiled code: `call_procedure` with pointers at these offsets from `base`."""
    if JIT_DISABLED:
        return lambda address, base: call_procedure(int(address), *(int(base) + offset for offset in offsets))
    from llvmlite import ir
    from numba import types
    from numba.extending import intrinsic

    def generate(_context: Any, builder: Any, _signature: Any, arguments: Any) -> None:
        address, base = arguments
        pointer = ir.IntType(8).as_pointer()
        procedure = builder.inttoptr(address, ir.FunctionType(ir.VoidType(), [pointer] * len(offsets)).as_pointer())
        builder.call(procedure, [builder.inttoptr(builder.add(base, base.type(offset)), pointer) for offset in offsets])

    return intrinsic(lambda _typing_context, address, base: (types.void(types.int64, types.int64), generate))


def record_reader(kind: np.dtype) -> Any:
    """Return `record_at(address)` for compiled code, which gives the record of this kind that lies there."""
    if JIT_DISABLED:
        memory = ctypes.c_uint8 * kind.itemsize
        return lambda address: np.asarray(memory.from_address(int(address))).view(kind, np.recarray)[0]
    from numba import from_dtype, types
    from numba.extending import intrinsic

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.inttoptr(arguments[0], context.get_value_type(signature.return_type))  # a record is a pointer

    return intrinsic(lambda _typing_context, address: (from_dtype(kind)(types.int64), generate))


def _processor() -> tuple[str, str]:
    try:
        return llvm.get_host_cpu_name(), llvm.get_host_cpu_features().flatten()
    except RuntimeError:  # LLVM cannot list the features on every system
        return llvm.get_host_cpu_name(), ""


def _target_machine() -> Any:
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    target = llvm.Target.from_triple(llvm.get_process_triple())
    name, features = _processor()
    return target.create_target_machine(cpu=name, features=features, opt=3, codemodel="jitdefault", jit=True)
