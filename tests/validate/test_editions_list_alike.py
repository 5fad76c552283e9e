from railbook.validate.rules.rails.editions_list_alike import check


def suspects(**listed):
    lengths = sorted({length for own in listed.values() for length in own})
    catalogs = {length: " ".join(name for name, own in listed.items() if length in own) for length in lengths}
    rows = [{"vendor": "V", "rail": "R20", "length_mm": one, "catalogs": catalogs[one]} for one in lengths]
    return sorted(verdict.cells[0][0]["length_mm"] for verdict in check(rows, None))


def test_a_length_that_stands_in_for_another_makes_both_suspect():
    assert suspects(a=[160, 220, 280], b=[160, 2200, 280]) == [220, 2200]


def test_an_edition_may_list_more():
    assert suspects(a=[160, 220], b=[160, 220, 280], c=[160]) == []
