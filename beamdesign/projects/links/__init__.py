"""Beams that rest on beams: how a reaction becomes a load, and in what order they are designed."""
