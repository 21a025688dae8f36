"""The uses of numba's and llvmlite's internals that turn the kernel into one object file, which runs without numba.

numba's own cache would miss an edit to a function in another file, and importing numba and loading from it costs each
job more than ten runs. Only `kernel/lanes` also goes beyond numba's documented interface.

What is used here can change in any release: numba's private compiler options, the names and the calling convention of
its functions, its layout of an array, and llvmlite's pass builder and linker. So pyproject.toml caps both at the last
versions tested. To raise the caps, run tests/solver and benchmarks/solver.py with the new versions.
"""

import ctypes
import functools
import graphlib
import os
from collections.abc import Callable
from typing import Any

import llvmlite.binding as llvm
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
    module = _linked(entry._library)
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
    for level in (1, 3):  # the first round dissolves the small functions
        tuning = llvm.create_pipeline_tuning_options(speed_level=level)
        tuning.loop_vectorization = tuning.slp_vectorization = False  # the kernel has lanes where they pay
        passes = llvm.create_pass_builder(machine, tuning)
        passes.getModulePassManager().run(module, passes)
    needed = [function.name for function in module.functions if function.is_declaration]
    if foreign := [name for name in needed if name.startswith(("numba_", "NRT_"))]:
        raise RuntimeError(f"the kernel must run without numba's runtime, but calls {', '.join(foreign)}")
    return bytes(machine.emit_object(module))


def _linked(library: Any) -> Any:
    """Return one LLVM module with the code of a library of numba's and of all that it calls."""
    callers, waiting = {library: set[Any]()}, [library]
    for caller in waiting:
        for callee in caller._linking_libraries:
            if callee not in callers:
                waiting.append(callee)
            callers.setdefault(callee, set()).add(caller)
    # The linker leaves out a function that nothing has called yet, so the callers come first.
    _, *callees = graphlib.TopologicalSorter(callers).static_order()
    module = library._final_module.clone()
    for callee in callees:
        module.link_in(callee._get_module_for_linking(), preserve=True)
    return module


class LinkedKernel:
    """The entry of an `object_code`, as a `loader.Kernel`."""

    def __init__(self, code: bytes) -> None:
        if not (object_file := llvm.ObjectFileRef.from_data(code)):  # linking it would crash the process
            raise RuntimeError("the stored code is no object file")
        self._engine = llvm.create_mcjit_compiler(llvm.parse_assembly(""), _target_machine())  # which owns the code
        self._engine.add_object_file(object_file)
        self._engine.finalize_object()
        if not (address := self._engine.get_function_address(_ENTRY)):
            raise RuntimeError(f"the object file has no function {_ENTRY}")
        self._function = _SIGNATURE(address)

    def __call__(self, task: int, *arrays: NDArray[Any]) -> Callable[[], None]:
        """Return a call with a task and six arrays. Finding their addresses takes longer than a time step."""
        result, exception = ctypes.c_void_p(), ctypes.c_void_p()
        pointers = (array.ctypes.data_as(ctypes.c_void_p) for array in arrays)  # which keep the arrays alive
        arguments = ctypes.byref(result), ctypes.byref(exception), task, *pointers

        def call() -> None:
            if self._function(*arguments):
                raise RuntimeError("the compiled solver raised an exception")

        return call


def platform() -> str:
    """Return what the machine code depends on besides its source: system, processor and LLVM's version."""
    return repr((llvm.get_process_triple(), *_processor(), llvm.llvm_version_info))


@functools.cache
def internals_work() -> bool:
    """Return whether this numba compiles with `PRIVATE_OPTIONS`; the kernel can do without."""
    import numba

    try:
        numba.njit("f8(f8[::1])", **PRIVATE_OPTIONS)(lambda row: row[0])
    except Exception:
        return False
    return not JIT_DISABLED


def skip_numbas_own_code() -> None:
    """Keep numba from linking, optimising and emitting each function by itself, which is most of its time.

    No compiled function can be run in this process afterwards, but `object_code` works.
    """
    from numba.core import codegen

    def only_mark(library: Any) -> None:
        library._finalized = True

    library_class: Any = codegen.JITCodeLibrary
    codegen_class: Any = codegen.JITCPUCodegen
    library_class.finalize = only_mark
    codegen_class.set_env = lambda _codegen, _name, _environment: None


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


def _processor() -> tuple[str, str]:
    if name := os.environ.get("NUMBA_CPU_NAME"):  # numba's way to compile for another one
        return name, os.environ.get("NUMBA_CPU_FEATURES", "")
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
