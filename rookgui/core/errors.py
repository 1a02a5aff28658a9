"""The error that bad input raises."""


class RookguiError(ValueError):
    """Bad input. The message is one line that names the cause."""


def quoted(text: object, longest: int = 40) -> str:
    """A user's text, cut short and escaped so that it fits a one-line message."""
    shown = str(text)
    return repr(shown if len(shown) <= longest else shown[:longest] + "…")
