"""Elastic buckling, as an eigenvalue problem."""
