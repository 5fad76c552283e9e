import csv
import io
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from railbook.publish.formats import csv_pieces, json_pieces


def csv_bytes(columns):
    return b"".join(csv_pieces(columns))


def json_bytes(columns):
    return b"".join(json_pieces(columns))


def csv_cells(values):
    text = csv_bytes({"id": range(len(values)), "cell": values}).decode()
    return [row["cell"] for row in csv.DictReader(io.StringIO(text, newline=""))]


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-4 to +2", "@SUM(A1)", "\t=1", " =1", "'=1", "-1+1"])
def test_text_that_looks_like_a_formula_stays_text_in_csv(text):
    assert csv_cells([text]) == [f"'{text}"]
    assert json.loads(json_bytes({"cell": [text]})) == [{"cell": text}]


def test_negative_numbers_and_dashes_are_left_alone():
    assert csv_cells([-4, -0.025, "-12", "+0.5", "-"]) == ["-4", "-0.025", "-12", "+0.5", "-"]


def test_numbers_have_no_noise_and_booleans_are_not_numbers():
    values = [0.1 + 0.2, 19900.0, 0.00002, 1, True, 0.0, False, None]
    assert csv_cells(values) == ["0.3", "19900", "0.00002", "1", "true", "0", "false", ""]
    assert json_bytes({"v": values[3:5]}) == b'[\n{"v":1},\n{"v":true}\n]\n'


def test_an_empty_table_is_a_header_and_an_empty_list():
    assert (csv_bytes({"a": [], "b": []}), json_bytes({"a": []})) == (b"a,b\n", b"[]\n")


@given(st.lists(st.text(st.characters(codec="utf-8", exclude_characters="\0")), min_size=1))
def test_any_text_survives_both_formats(texts):
    content = json_bytes({"cell": texts})
    assert [row["cell"] for row in json.loads(content)] == texts
    assert content.count(b"\n") == len(texts) + 2
    assert all(cell in (text, f"'{text}") for cell, text in zip(csv_cells(texts), texts, strict=True))
