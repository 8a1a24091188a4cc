"""Input for other systems of computer algebra. Each is a row in `syntax.SYSTEMS`."""
