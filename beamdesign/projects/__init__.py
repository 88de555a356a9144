"""A table of beams, one to a row."""

from beamdesign.projects.result import Schedule
from beamdesign.projects.run import schedule
from beamdesign.projects.schedule_row import ScheduleRow

__all__ = ["Schedule", "ScheduleRow", "schedule"]
