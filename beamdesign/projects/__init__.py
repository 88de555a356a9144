"""Schedules and projects: many beams, their groups, and the load take-down between them."""

from beamdesign.projects.result import Schedule
from beamdesign.projects.run import schedule
from beamdesign.projects.schedule_row import ScheduleRow

__all__ = ["Schedule", "ScheduleRow", "schedule"]
