import hashlib

from lpsolve.compare._catalogue import catalogue


def test_catalogue_lists_the_feasible_problems():
    problems = catalogue()
    assert len(problems) == 91
    afiro = problems["afiro"]
    assert (afiro.rows, afiro.columns, afiro.nonzeros) == (27, 32, 83)
    assert afiro.objective == -464.75314285714285


def test_checksums_are_those_of_the_files(netlib):
    for name, problem in catalogue().items():
        assert hashlib.sha256(netlib(name).read_bytes()).hexdigest() == problem.sha256, name
