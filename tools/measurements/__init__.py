"""Compares models with measured particle production. docs/measurements.md describes the files."""
