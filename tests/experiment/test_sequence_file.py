from fractions import Fraction
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import walkexp
from walkexp import TermList
from walkexp.errors import GuessError
from walkexp.experiment.sequence_file import parse_terms

TERMS = [1, -1, 2, 5, 14, 1430]


@pytest.mark.parametrize(
    "text",
    [
        "1,-1,2,5,14,1430",
        "1, −1, 2, 5, 14, 1430, ...\n",
        "1 -1 2\n5 14 1430",
        "1 -1\n2 5\n14 1430",
        "1, -1,\n2, 5,\n14, 1430",
        "[1; -1; +2; 5.0; 28/2; 1_430]  # a comment",
        "1\r\n-1\r\n\r\n2\r\n5\r\n14\r\n14\\\n30\r\n",
        'value\n"1"\n"-1"\n"2"\n"5"\n"14"\n"1430"',
        "# A000108\n0 1\n1 -1\n\n2\t2\n3  5\n4\u00a014\n5 1430\n# end",
        "[(0, 1), (1, -1), (2, 2), (3, 5), (4, 14), (5, 1430)]",
        "{{0,1},{1,-1},{2,2},\n{3,\n5},{4,14},{5,1430}}",
        "0,1,\n1,-1,\n2,2,\n3,5,\n4,14,\n5,1430,",
        "n,a(n)\n0,1\n1,-1\n2,2\n3,5\n4,14\n5,1430",
    ],
)
def test_forms_of_one_sequence(text):
    assert parse_terms(text) == TermList(TERMS)


@given(
    st.lists(st.fractions() | st.integers(), min_size=2, max_size=12),
    st.integers(-(10**6), 10**6),
    st.sampled_from([", ", " ", "\n", ",", "\t"]),
)
def test_what_is_written_is_read(terms, first, separator):
    assert parse_terms(separator.join(map(str, terms))) == TermList(terms)
    indexed = "\n".join(f"{first + n} {term}" for n, term in enumerate(terms))
    assert parse_terms(indexed) == TermList(terms, first)


def test_indices_with_a_step():
    assert parse_terms("n,value\n3,1\n7,1/2") == TermList([1, Fraction(1, 2)], 3, 4)
    assert parse_terms("0 1\n2 1\n4 2\n6 5") == TermList([1, 1, 2, 5], 0, 2)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1250"])
def test_encodings_and_long_terms(encoding):
    Path("b.txt").write_text(f"# Erdős\n1 1{'0' * 5000}\n2 3\n", encoding=encoding)
    assert walkexp.read_terms("b.txt") == TermList([10**5000, 3], 1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# nothing\n", "there are no terms"),
        ("1, 2,\nthree, 4, 5", ":2: 'three' is no integer"),
        ("1 2 __import__('os')", "is no integer"),
        ("1 2 1.2E+15", "may have been rounded"),
        ("1 0.5", "may have been rounded"),
        ("1 1/0", "divides by zero"),
        ("1, 2, ..., 9", "is no integer"),
        ("0 1\n1 1\n2 2\n4 14\n5 42", ":4: expected index 3, not 4"),
        ("0 1\n1 1\n2 2\n2 2\n3 5", ":4: expected index 3, not 2"),
        ("0 1\n1 1\n2 2\n3 5\n4", ":5: expected an index and a term"),
        ("0 1\n1 1\n2 2\n3 1 430", ":4: expected an index and a term"),
        ("132\n429\n1,430\n4,862", ":3: 1,430 could be one term or several"),
        ("1,000\n2,000\n3,000", ":1: 1,000 could be"),
        ("429, 1'430", "could be one term or several"),
        ("429\n1 430\n4 862", ":2: 1 430 could be"),
        ("429 1\u202f430", "could be one term or several"),
        ("1\n#REF!\n5", ":2: '#REF!' is no integer"),
        ("1,,2,,5", "a term is missing"),
        ("NaN\n1\n2", "'NaN' is no integer"),
        ("[1] 1 1 2 5", "brackets may hold"),
        ("[[1, 2, 3], [4, 5, 6]]", "brackets may hold"),
        ("0 1 1\n1 1 3\n2 2 9\n3 5 7", "looks like a table"),
        ("3 5\n2 2\n1 1\n0 1", "looks like a table"),
        ("0 1\n1 1\n3 5\n6 132\n7 429\n11 1", "looks like a table"),
        ('1,"429","1,430"', "could be one term or several"),
    ],
)
def test_errors_name_the_line(text, message):
    with pytest.raises(GuessError, match=message):
        parse_terms(text)
