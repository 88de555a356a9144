"""Moving loads: influence lines and critical positions."""
