"""A program that compiles the kernel, and writes its machine code to standard output: `build [land]`.

It is a process of its own, since it alters numba, and since a job should not keep the compiler's memory.
"""

import gc
import sys

from zetaload.solver.builtin import kernel, native_code


def main(whole: bool) -> None:
    output, sys.stdout = sys.stdout.buffer, sys.stderr  # for whatever numba is set to print
    gc.disable()
    kernel.WHOLE = whole
    from zetaload.solver.builtin.kernel.run import compile_entry

    native_code.skip_numbas_own_code()
    output.write(native_code.object_code(compile_entry()))


if __name__ == "__main__":
    # CPython maps a new block of its stack, and frees it, whenever a call crosses a block's end. For numba's deep
    # recursion that is a quarter of the time. One huge frame brings a block with room for all the others.
    main.__code__ = main.__code__.replace(co_stacksize=2**17)
    main(whole=sys.argv[1:] != ["land"])
