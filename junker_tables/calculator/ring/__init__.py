"""The ring of symmetric functions: its arithmetic, its changes of basis and its operations."""
