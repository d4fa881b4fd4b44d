"""The one kind of error that is shown to users as it is."""

from collections.abc import Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Something the user can put right. The message names the cause and the remedy."""


@contextmanager
def as_input_errors() -> Iterator[None]:
    """For calls into the core, whose ValueErrors name cause and remedy too."""
    try:
        yield
    except ValueError as error:
        raise InputError(str(error)) from error
