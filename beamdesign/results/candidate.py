"""One section, with its checks."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from beamdesign.advice import advice_on_check
from beamdesign.core.caching import cached_property
from beamdesign.member_design import CheckedSection, Checker
from beamdesign.member_design.record import Calculation, MemberRecord
from beamdesign.member_design.record.advice_record import Advice
from beamdesign.member_design.record.member_record import calculation_of
from beamdesign.member_design.record.wording import not_covered_text, utilization_text
from beamdesign.report.notebook import as_html
from beamdesign.results.beam_analysis import Analysis
from beamdesign.results.check import Check
from beamdesign.units import Kind
from beamdesign.version import SCHEMA

if TYPE_CHECKING:
    import pandas as pd


class Candidate:
    """A section and how it fares. `utilization` is that of the `governing` check.

    A section that the standard has no rule for has the reason in `not_covered`, no checks, and an
    infinite utilization.
    """

    def __init__(
        self,
        checker: Checker,
        checked: CheckedSection,
        advise: Callable[[], Advice | None] | None = None,
    ) -> None:
        self._advise = advise or partial(advice_on_check, checker, checked)
        self._checker, self._checked, self._job = checker, checked, checker.job
        self.section = checked.section
        self.ok = checked.ok
        self.utilization = checked.utilization
        self.governing = checked.governing_name
        self.not_covered = not_covered_text(checked, checker.standard)

    @cached_property
    def calculation(self) -> Calculation:
        """Put together only when it is asked for, since most of a ranking never is."""
        member = replace(self._member, checked=self._checked.record(with_segments=True))
        return replace(self._record, member=member, advice=self.advice)

    @cached_property
    def advice(self) -> Advice | None:
        """Where it fails, a change that has been run and found to pass."""
        return None if self.ok else self._advise()

    @cached_property
    def checks(self) -> list[Check]:
        return [Check(each, self._job.result_units) for each in self._checked.checks]

    @cached_property
    def analysis(self) -> Analysis:
        """The beam under its loads and this section's weight."""
        return Analysis(Calculation(self._job, self._record.responses))

    @property
    def cautions(self) -> list[str]:
        """What a reader must see beside the verdict. `notes` has these too."""
        return list(self._member.cautions)

    @property
    def assumptions(self) -> list[str]:
        return list(self._member.assumptions)

    @property
    def not_checked(self) -> list[str]:
        return list(self._member.not_checked)

    @property
    def notes(self) -> list[str]:
        """The assumptions, and then what was not checked."""
        return replace(self._record, advice=self.advice).notes

    def to_frame(self) -> "pd.DataFrame":
        """A row for each check."""
        import pandas as pd

        units = self._job.result_units
        return pd.DataFrame(
            {
                "check": check.name,
                "demand": check.demand.magnitude,
                "capacity": check.capacity.magnitude,
                "unit": f"{check.demand.units:~C}",
                "utilization": check.utilization,
                f"at ({units.unit(Kind.LENGTH)})": check.at.magnitude,
                "combination": check.combination,
                "clause": check.clause,
            }
            for check in self.checks
        )

    def to_dict(self) -> dict[str, Any]:
        """What `beamdesign check --json` prints."""
        return {
            "schema": SCHEMA,
            "ok": self.ok,
            "analysis": self.analysis.to_dict(),
            "cautions": self.cautions,
            "advice": self.advice and self.advice.to_dict(),
            "notes": self.notes,
            "candidates": [self.entry()],
        }

    def entry(self) -> dict[str, Any]:
        """Itself among the `candidates` of the JSON."""
        section, units = self.section, self._job.json_units
        depth, price = section.shape.depth, section.cost_per_meter
        return {
            "section": section.name,
            "names": list(section.names),
            "plies": section.plies,
            "orientation": section.orientation,
            "material": section.material.name,
            "mass": units.as_json(section.mass_per_meter, Kind.MASS),
            "depth": units.as_json(depth, Kind.DIMENSION) if depth else None,
            "cost": None if price is None else price * self._job.beam.length,
            "ok": self.ok,
            "utilization": None if self.not_covered else self.utilization,
            "governing": self.governing,
            "not_covered": self.not_covered,
            "checks": [check.to_dict() for check in self.checks],
        }

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        verdict = "passes" if self.ok else "fails"
        used = utilization_text(self.utilization)
        return f"<Candidate {self.section.name}: {verdict}, utilization {used} in {self.governing}>"

    def _repr_html_(self) -> str:
        return as_html(self.calculation)

    @cached_property
    def _record(self) -> Calculation:
        return calculation_of(self._checker, self._checked)

    @property
    def _member(self) -> MemberRecord:
        assert self._record.member is not None
        return self._record.member
