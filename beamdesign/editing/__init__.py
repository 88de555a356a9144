"""Edits to the entries of a beam file or project file that take engineering judgment.

The entries may be incomplete or faulty, as they are while someone types. Their meaning always
comes from the readers that the command line uses.
"""
