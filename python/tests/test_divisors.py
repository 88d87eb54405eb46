import itertools
import json
import pickle
from pathlib import Path

import pytest
from support import shell

import diophant


def test_the_pairs_are_the_commands():
    answer = diophant.primitive_divisors(range(4, 14))
    assert f"{answer}\n" == shell("diophant primitive-divisors 4..13").stdout
    printed = json.loads(shell("diophant primitive-divisors 4..13 --json").stdout)["terms"]
    assert list(answer.terms) == list(range(4, 14))
    for term, fields in zip(answer.terms.values(), printed, strict=True):
        assert term.lucas == [tuple(map(int, pair)) for pair in fields["lucas"]]
        assert term.lehmer == [tuple(map(int, pair)) for pair in fields["lehmer"]]
        assert list(map(str, term.lehmer_families)) == [each["text"] for each in fields["lehmer_families"]]
    assert diophant.primitive_divisors(7).terms[7].lucas == [(1, -19), (1, -7)]


def test_families_are_formulas_or_can_be_listed():
    terms = diophant.primitive_divisors(range(4, 6)).terms
    (formula,) = terms[4].lucas_families
    assert (formula.kind, formula.to_dict()["s_primes"]) == ("formula", [2])
    pairs = [pair for family in terms[5].lehmer_families for pair in itertools.islice(family, 3)]
    # The fifth Lehmer number is (5a^2 + 10ab + b^2)/16.
    assert pairs and all(abs(5 * a * a + 10 * a * b + b * b) in (16, 80) for a, b in pairs)


def test_the_certificate_survives_a_pickle_and_is_checked():
    answer = diophant.primitive_divisors(range(12, 15))
    copy = pickle.loads(pickle.dumps(answer))
    copy.save_certificate("proof.json")
    assert copy == answer == diophant.verify(copy.certificate()) == diophant.verify(Path("proof.json"))
    assert str(copy) == str(answer) and shell("diophant verify proof.json").returncode == 0
    forged = json.loads(answer.certificate())
    forged["terms"][1]["lucas"] = []
    with pytest.raises(diophant.CertificateError, match="term 13"):
        diophant.verify(json.dumps(forged))


def test_an_incomplete_term_gives_no_pairs():
    answer = pickle.loads(pickle.dumps(diophant.primitive_divisors(range(5000, 6001), timeout=0.01)))
    last = answer.terms[6000]
    assert (answer.status, last.complete, last.to_dict()["lucas"]) == ("incomplete", False, [])
    for ask in (lambda: last.lucas, lambda: last.lehmer_families, answer.certificate):
        with pytest.raises(diophant.IncompleteError, match="timeout"):
            ask()


@pytest.mark.parametrize(
    ("n", "cause"),
    [
        (0, "at least 1"),
        (-5, "at least 1"),
        (10**30, "limit"),
        (range(5, 5), "empty"),
        (range(1, 9, 2), "step"),
    ],
)
def test_a_bad_index_is_refused(n, cause):
    with pytest.raises(diophant.InputError, match=cause):
        diophant.primitive_divisors(n)
