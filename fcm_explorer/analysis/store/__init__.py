"""Analyses on disk. docs/server.md describes the format."""
