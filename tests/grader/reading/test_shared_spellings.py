import csv
from pathlib import Path

import pytest

from grader.reading.errors import Unreadable
from grader.reading.quantities import read_quantity
from problems.engine.units import parse_unit

with (Path(__file__).parents[2] / "data/marking/spellings.tsv").open(encoding="utf-8") as file:
    ROWS = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["typed"])
def test_each_spelling_has_its_reading(row):
    def read():
        unit = parse_unit(row["unit"])
        return read_quantity(row["typed"], unit, decimal_mark=row["decimal_mark"])

    if row["reading"] == "unreadable":
        with pytest.raises(Unreadable):
            read()
    else:
        assert read().value == pytest.approx(float(row["reading"]), rel=1e-8)
