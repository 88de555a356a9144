"""Load arrangements: combinations, patterns and their envelopes."""
