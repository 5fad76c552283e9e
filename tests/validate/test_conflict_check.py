from railbook.reconcile import reconcile
from railbook.validate import validate


def test_repetitions_that_round_to_a_value_but_contradict_each_other_flag_it(block_printings):
    printings = block_printings["SHS"]
    [length] = [seen for seen in printings if (seen.key[1], seen.field) == ("SHS25C", "length_mm")]
    repeated = [
        length._replace(value=value, step=0.1, place=f"line {value}", secondary=True)
        for value in (91.6, 92.4)
    ]
    data = reconcile([*printings, *repeated])
    validate(data)
    row = data.get("blocks", "THK", "SHS25C")
    assert (row["length_mm"], row["flagged_fields"]) == (92, "length_mm")
    assert [found.rule for found in data.findings if found.flags and found.table == "blocks"] == ["conflict"]
