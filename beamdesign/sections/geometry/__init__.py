"""Shapes, and the properties and stresses that follow from their dimensions."""
