from unittest.mock import patch

import numpy as np
import pytest
import threadpoolctl

import beamdesign as bd
from helpers import EXAMPLES

BLAS = np.show_config("dicts")["Build Dependencies"]["blas"]["name"]


def threads():
    libraries = threadpoolctl.threadpool_info()
    return {each["num_threads"] for each in libraries if each["user_api"] == "blas"}


@pytest.mark.skipif("openblas" not in BLAS, reason="this BLAS may have no threads to limit")
def test_blas_has_one_thread_for_our_solves_and_the_callers_number_after():
    seen, eigenvalues = set(), np.linalg.eigvalsh

    def watched(matrix):
        # A library that was loaded after numpy's, such as scipy's, is not ours to limit.
        seen.add(min(threads()))
        return eigenvalues(matrix)

    with threadpoolctl.threadpool_limits(2), patch("numpy.linalg.eigvalsh", watched):
        assert threads() == {2}, "threadpoolctl does not find numpy's BLAS"
        bd.check(bd.read(EXAMPLES / "eurocode-beam.toml"), section="IPE400")
        assert (seen, threads()) == ({1}, {2})
