"""Errors that a user can cause. Their messages name the cause and are safe to show as they are."""


class LinkvizError(Exception):
    """Base of every error that a user can cause."""


class InputError(LinkvizError):
    """A file or graph cannot be read as a network, groups or annotations."""


class ParameterError(LinkvizError):
    """A method, parameter or value is unknown or out of range."""


class LimitError(LinkvizError):
    """The work would pass a stated limit; the message names a setting that will work."""
