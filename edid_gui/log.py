"""The log that --verbose shows. It goes through `logging`, which is too slow to import on every start."""

import sys

VERBOSE_HELP = "log what the sources and readers try, on standard error"


def trace(module: str, message: str, *arguments: object) -> None:
    """Log at debug level under a module's name. Until something has imported `logging`, nobody is listening."""
    if logging := sys.modules.get("logging"):
        logging.getLogger(module).debug(message, *arguments)


def show_log() -> None:
    """Send the log to standard error. Text from a file or a device cannot steer the terminal through it."""
    import logging

    from edid_gui.text import printable

    class PlainText(logging.Formatter):
        def format(self, record: logging.LogRecord) -> str:
            return printable(f"{record.relativeCreated:6.0f} ms {record.name.partition('.')[2]}: {record.getMessage()}")

    handler = logging.StreamHandler()
    handler.setFormatter(PlainText())
    logger = logging.getLogger("edid_gui")
    logger.handlers, logger.propagate = [handler], False
    logger.setLevel(logging.DEBUG)
