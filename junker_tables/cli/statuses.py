"""The exit statuses, as docs/limits.md lists them. 0 is success."""

NEGATIVE = 1
"""Differs, fails the check, or not proved."""

REFUSED = 2
"""Bad input, or a file that cannot be read or written."""

FAULT = 3
"""A fault of the program itself."""

INTERRUPTED, PIPE_CLOSED = 130, 141  # as a shell reports SIGINT and SIGPIPE
