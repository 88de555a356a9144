"""Loading codes, and their combinations."""
