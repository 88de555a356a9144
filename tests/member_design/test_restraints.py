"""A job's restraints, which are typed among the standard's keys."""

import beamdesign as bd
from beamdesign.job import Job
from beamdesign.model.bracing import Bracing
from beamdesign.model.restraints import Restraints

BEAM = bd.Beam("6 m", [bd.Pin("0 m"), bd.Roller("4 m")], [bd.Distributed("5 kN/m")])


def test_the_keys_of_the_standard_give_the_restraints():
    job = Job(BEAM, bd.AISC(bracing="continuous", load_height="bottom"))
    assert job.restraints == Restraints(Bracing("continuous", "supports"), "bottom")


def test_a_spacing_braces_only_the_top_of_a_beam_that_hogs():
    bracing = Job(BEAM, bd.NDS(bracing="every 1 m")).restraints.bracing
    assert (bracing.points(BEAM, "top"), bracing.bottom) == ([0, 1, 2, 3, 4, 5], "supports")


def test_new_bracing_reaches_the_restraints_and_the_standard():
    bracing = Bracing("supports", "continuous")
    job = Job(BEAM, bd.AISC(load_height="top")).with_bracing(bracing)
    assert (job.restraints, job.standard.bracing) == (Restraints(bracing, "top"), bracing)


def test_a_job_with_no_bracing_gains_none():
    for standard in (None, bd.Allowable(bending="100 MPa")):
        job = Job(BEAM, standard).with_bracing(Bracing("continuous", "continuous"))
        assert job.restraints == Restraints()
