"""Kinds of material, the named grades, and how they are read."""
