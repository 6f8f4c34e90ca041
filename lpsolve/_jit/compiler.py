# mypy: allow-subclassing-any, allow-untyped-decorators
"""Teaches numba about Structs and kernels, through its low-level extension interface."""

import functools
import logging
import threading
from collections.abc import Callable
from enum import IntEnum
from types import FunctionType
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba import extending, types
from numba.core import event
from numba.core.compiler_lock import global_compiler_lock
from numba.core.typing import templates

from lpsolve._jit.cache import cache_folder
from lpsolve._jit.struct import Struct

_WORD = ir.IntType(64)
_FIELD_TYPES = {
    int: types.int64,
    float: types.float64,
    bool: types.boolean,
    "ints": types.CPointer(types.int32),
    "floats": types.CPointer(types.float64),
    "table": types.CPointer(types.CPointer(types.float64)),
}


def entry_point(function: Callable[..., Any], classes: tuple[type, ...]) -> Callable[..., Any]:
    """`function` compiled for arguments of these classes, or itself if it cannot be."""
    signature = tuple(map(_argument_type, classes))
    if None in signature or numba.config.DISABLE_JIT:
        return function
    with global_compiler_lock, event.install_listener("numba:compile", _NOTICE):
        compiled: Callable[..., Any] = _dispatcher(function).compile(signature)
    return compiled


def _argument_type(cls: type) -> Any:
    if issubclass(cls, Struct):
        return StructType(cls)
    if issubclass(cls, IntEnum):
        return types.IntEnumMember(cls, types.int64)
    if issubclass(cls, bool | np.bool_):
        return types.boolean
    if issubclass(cls, int | np.integer):
        return types.int64
    return types.float64 if issubclass(cls, float) else None


@functools.cache
def _dispatcher(function: Callable[..., Any]) -> Any:
    # numba reads the folder when the dispatcher is made; other users of numba keep their own.
    folder, previous = cache_folder(), numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(folder)
    try:
        return numba.njit(
            function,
            cache=folder is not None,
            nogil=True,
            error_model="numpy",
            no_cfunc_wrapper=True,
            _nrt=False,  # kernels never allocate, so they need no reference counts
        )
    finally:
        numba.config.CACHE_DIR = previous


class _Notice(event.Listener):
    """Says once that the wait is for the compiler."""

    given = threading.Event()

    def on_start(self, _: Any) -> None:
        if not self.given.is_set():
            self.given.set()
            kept = "is cached for later runs" if cache_folder() else "has no writable cache folder"
            logging.getLogger("lpsolve").info(
                "Compiling the solver; this takes up to half a minute and %s.", kept
            )

    def on_end(self, _: Any) -> None:
        pass


_NOTICE = _Notice()


# A Struct is the address of its block of words.


class StructType(types.Type):
    def __init__(self, cls: type[Struct]) -> None:
        self.cls = cls
        super().__init__(f"{cls.__module__}.{cls.__qualname__}")


@extending.register_model(StructType)
class _StructModel(extending.models.PrimitiveModel):
    def __init__(self, manager: Any, struct_type: StructType) -> None:
        super().__init__(manager, struct_type, _WORD.as_pointer())


@extending.unbox(StructType)
def _unbox(_: StructType, value: Any, c: Any) -> Any:
    address = c.pyapi.object_getattr_string(value, "address")
    word = c.pyapi.long_as_longlong(address)
    c.pyapi.decref(address)
    return extending.NativeValue(c.builder.inttoptr(word, _WORD.as_pointer()))


def _field_type(struct_type: StructType, name: str) -> Any:
    kind = struct_type.cls.layout[name][1]
    return _FIELD_TYPES[kind] if kind in _FIELD_TYPES else StructType(kind)


def _field_pointer(context: Any, builder: Any, owner: StructType, block: Any, name: str) -> Any:
    word = builder.gep(block, [_WORD(owner.cls.layout[name][0])], inbounds=True)
    field_type = _field_type(owner, name)
    stored = types.int64 if field_type == types.boolean else field_type
    return builder.bitcast(word, context.get_value_type(stored).as_pointer()), stored


@extending.lower_getattr_generic(StructType)
def _get_field(context: Any, builder: Any, owner: StructType, block: Any, name: str) -> Any:
    if name not in owner.cls.layout:
        return block  # a method, bound to its object
    pointer, stored = _field_pointer(context, builder, owner, block, name)
    return context.cast(builder, builder.load(pointer), stored, _field_type(owner, name))


@extending.lower_setattr_generic(StructType)
def _set_field(context: Any, builder: Any, signature: Any, args: Any, name: str) -> None:
    (owner, value_type), (block, value) = signature.args, args
    pointer, stored = _field_pointer(context, builder, owner, block, name)
    builder.store(context.cast(builder, value, value_type, stored), pointer)


@extending.infer_getattr
class _StructAttributes(templates.AttributeTemplate):
    key = StructType

    def generic_resolve(self, owner: StructType, name: str) -> Any:
        if name in owner.cls.layout:
            return _field_type(owner, name)
        source = getattr(getattr(owner.cls, name, None), "kernel_source", None)
        return source and types.BoundFunction(_call_template(source), owner)


# A call to a kernel is a call to its compiled source.


@extending.typeof_impl.register(FunctionType)
def _type_of_function(function: FunctionType, _: Any) -> Any:
    source = vars(function).get("kernel_source")
    return source and types.Function(_call_template(source))


@functools.cache
def _call_template(source: Callable[..., Any]) -> Any:
    callee = types.Dispatcher(_dispatcher(source))

    @extending.lower_builtin(source, types.VarArg(types.Any))
    def lower_call(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        compiled = _dispatcher(source).overloads[signature.args]
        context.add_linking_libs([compiled.library])
        return context.call_internal(builder, compiled.fndesc, signature, args)

    class CallTemplate(templates.AbstractTemplate):
        key = staticmethod(source)
        this = None  # numba sets it for a method

        def generic(self, args: Any, keywords: Any) -> Any:
            # Widening every integer keeps numba from compiling a copy per width and constant.
            args = tuple(types.int64 if isinstance(a, types.Integer) else a for a in args)
            args = tuple(map(types.unliteral, args if self.this is None else (self.this, *args)))
            signature = callee.get_call_type(self.context, args, keywords)
            return signature if self.this is None else signature.as_method()

    numba.core.registry.cpu_target.target_context.refresh()
    return CallTemplate
