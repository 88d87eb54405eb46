"""The exceptions. An equation that is too hard raises none: its answer is incomplete."""


class Error(Exception):
    """The base of this package's own exceptions."""


class InputError(Error, ValueError):
    """The input is malformed or out of scope."""


class CertificateError(Error, ValueError):
    """A certificate cannot be read, or does not prove what it states."""


class IncompleteError(Error):
    """Something that only a complete answer has was asked of one that is not complete."""
