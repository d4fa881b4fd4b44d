"""The one kind of error that is shown to users as it is."""


class InputError(ValueError):
    """Something the user can put right. The message names the cause and the remedy."""
