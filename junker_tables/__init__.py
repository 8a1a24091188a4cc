"""Junker's tables of the symmetric functions of points, computed exactly."""
