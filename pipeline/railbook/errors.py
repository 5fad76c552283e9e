"""Defines the two ways in which a command fails. Their messages are written for the person who ran it."""


class RailbookError(Exception):
    """A failure that Railbook can explain."""

    exit_status = 1


class InputError(RailbookError):
    """Bad input or usage. The message names the file, the place and the cause."""

    exit_status = 2


class ValidationError(RailbookError):
    """The input was read, but its values cannot be published."""
