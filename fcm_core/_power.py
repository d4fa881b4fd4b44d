"""A power function that vectorizes, which the math library's does not.

log2 and exp2 are read off the bits of the number and refined by polynomials, to about the
precision of the type.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numba.extending import overload
from numpy.polynomial import Chebyshev, Polynomial

from fcm_core._compile import intrinsic


def _coefficients(
    function: Callable[[Any], Any], span: tuple[float, float], degree: int, real: Any
) -> tuple[Any, ...]:
    """A near-best polynomial for `function` over `span`, highest power first."""
    fitted = Chebyshev.interpolate(function, degree, domain=span).convert(kind=Polynomial)
    padded = np.pad(fitted.coef, (0, degree + 1 - len(fitted.coef)))
    return tuple(real(coefficient) for coefficient in padded[::-1])


@intrinsic
def _polynomial(_: Any, x: Any, coefficients: Any) -> Any:
    """Horner's rule on the odd and the even powers, which the processor can overlap."""

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        def multiply_add(a: Any, b: Any, c: Any) -> Any:
            return builder.fadd(builder.fmul(a, b, flags=["contract"]), c, flags=["contract"])

        odd, even, *lower = (builder.extract_value(args[1], i) for i in range(len(coefficients)))
        square = builder.fmul(args[0], args[0])
        for next_odd, next_even in zip(lower[::2], lower[1::2], strict=True):
            odd, even = multiply_add(odd, square, next_odd), multiply_add(even, square, next_even)
        return multiply_add(odd, args[0], even)

    return x(x, coefficients), generate


def power(bases: Any, exponent: float, lowest_log2: float, out: Any) -> None:
    """`out = bases ** exponent` for positive bases, but no less than `2 ** lowest_log2`."""
    raise TypeError("power() can only be called from compiled code")


def _power_for(bases, exponent, lowest_log2, out):  # type: ignore[no-untyped-def]
    single = bases.dtype.bitwidth == 32
    real: Any = np.float32 if single else np.float64
    whole: Any = np.int32 if single else np.int64
    shift = np.finfo(real).nmant
    root_half = real(0.5**0.5).view(whole)
    rounder = real(1.5 * 2.0**shift)  # adding it leaves the nearest whole number in the low bits
    log_span = (0.5**0.5 - 1, 2**0.5 - 1)
    log_slope = _coefficients(
        lambda t: np.log1p(t) / t / np.log(2), log_span, 7 if single else 17, real
    )
    exp2 = _coefficients(np.exp2, (-0.5, 0.5), 5 if single else 11, real)

    def loop(bases, exponent, lowest_log2, out):  # type: ignore[no-untyped-def]
        source, target = bases.reshape(-1), out.reshape(-1)
        scale, floor = real(exponent), real(lowest_log2)
        for i in range(len(source)):
            # base = 2 ** octave * (1 + rest), with 1 + rest between √½ and √2
            bits = real(source[i]).view(whole)
            octave = whole(bits - root_half) >> shift
            rest = whole(bits - (octave << shift)).view(real) - real(1)
            log2 = scale * (real(np.int32(octave)) + rest * _polynomial(rest, log_slope))
            target[i] = log2 if log2 > floor else floor
        # A second loop halves the chain of dependent operations, so more of them overlap.
        for i in range(len(target)):
            log2 = target[i]
            rounded = real(log2 + rounder)
            near_one = real(_polynomial(log2 - (rounded - rounder), exp2))
            target[i] = whole(near_one.view(whole) + (rounded.view(whole) << shift)).view(real)

    return loop


overload(power, jit_options={"fastmath": {"contract"}, "forceinline": True})(_power_for)
