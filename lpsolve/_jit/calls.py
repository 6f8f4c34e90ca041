# mypy: allow-subclassing-any, allow-untyped-decorators
"""Teaches numba that a call to a kernel is a call to its compiled source."""

import functools
import inspect
from collections.abc import Callable
from types import FunctionType
from typing import Any

from numba import extending, types
from numba.core import codegen, compiler
from numba.core.registry import cpu_target
from numba.core.typing import templates


class _Unfinished(codegen.JITCodeLibrary):
    """Code that is optimized only as a part of the entry point that calls it.

    Numba would optimize and assemble each kernel alone, and again in each caller up the chain,
    which doubles the wait. Should these hooks be renamed, only that saving is lost.
    """

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


@functools.cache
def _translate(source: Callable[..., Any], args: tuple[Any, ...]) -> Any:
    flags = compiler.Flags()
    flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = True
    flags.nrt, flags.error_model = False, "numpy"
    typing, target = cpu_target.typing_context, cpu_target.target_context
    library = _Unfinished(target.codegen(), source.__qualname__)
    return compiler.compile_extra(typing, target, source, args, None, flags, {}, library)


@extending.typeof_impl.register(FunctionType)
def _type_of_function(function: FunctionType, _: Any) -> Any:
    source = vars(function).get("kernel_source")
    return source and types.Function(call_template(source))


@functools.cache
def call_template(source: Callable[..., Any]) -> Any:
    @extending.lower_builtin(source, types.VarArg(types.Any))
    def lower_call(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        callee = _translate(source, signature.args)
        context.add_linking_libs([callee.library])
        return context.call_internal(builder, callee.fndesc, signature, args)

    class CallTemplate(templates.AbstractTemplate):
        key = staticmethod(source)
        this = None  # numba sets it for a method

        def generic(self, args: Any, keywords: Any) -> Any:
            # Widening every integer keeps numba from compiling a copy per width and constant.
            args = tuple(types.int64 if isinstance(a, types.Integer) else a for a in args)
            args = tuple(map(types.unliteral, args if self.this is None else (self.this, *args)))
            signature = _translate(source, args).signature.replace(pysig=inspect.signature(source))
            return signature if self.this is None else signature.as_method()

    cpu_target.target_context.refresh()
    return CallTemplate
