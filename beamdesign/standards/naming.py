"""Whether a name leaves the material to say which Eurocode is meant."""

from beamdesign.standards.registry import suite_named as is_any_eurocode

__all__ = ["is_any_eurocode"]
