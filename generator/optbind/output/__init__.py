"""Rendered files against the disk: compare, or write."""
