"""The exact solution of a beam under one set of loads."""
