"""Shortcuts that skip what cannot govern. None of them changes a result."""
