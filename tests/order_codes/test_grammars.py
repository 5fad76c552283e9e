"""Grammars that no bundled catalog uses. The look-alike has HIWIN's layout and invented figures."""

import pytest

from railbook import InputError
from railbook.order_codes.decoding import Decoder
from railbook.order_codes.design.sized import design
from railbook.package import Package
from railbook.store.checked import load
from railbook.store.order_codes import OrderCodes, OtherNames

AXIS = {
    "layout": {"rails": 2, "blocks_per_rail": 2, "rail_spacing_mm": 300, "block_spacing_mm": 250},
    "motion": {"stroke_mm": 800},
    "masses": [{"kg": 20}],
}
GRAMMAR = """
[[forms]]
subject = "block"
kind = "guide"
steps = ["length"]

[steps]
length = ["length"]

[slots.length]
pattern = '/([0-9]+)'
example = "/500"
writes = "/{0}"
"""


def extracted(cli, folder):
    run = cli("extract", "--raw", folder / "raw", "--out", folder / "out")
    assert run.status == 0, run.stderr
    return Package(folder / "out")


@pytest.mark.parametrize(
    ("code", "wanted"),
    [
        ("HGW25CC2R1600ZAPII+ZZ/E2", ("guide", "HGW25CC", 2, 1600, "ZA", "P", 2)),
        ("HG W 25 C C E 2 R 1600 E ZA P II + DD/E2/RC", ("guide", "HGW25CC", 2, 1600, "ZA", "P", 2)),
        ("MGN12HZ0CM", ("block", "MGN12H", 1, None, "Z0", "normal", None)),
        ("MGN12H1R295Z1HHC+U/-O", ("guide", "MGN12H-O", 1, 295, "Z1", "H", None)),
        ("HGR25R1600P +RC", ("rail", "HG25", 0, 1600, None, "P", None)),
        ("MGNR12R150HM", ("rail", "MGN12", 0, 150, None, "H", None)),
        ("Hiwin MGN12H 300mm", ("guide", "MGN12H", 1, 300, None, None, None)),
    ],
)
def test_hiwins_codes(hiwin, code, wanted):
    decode = Decoder(hiwin).decode
    found = decode(code)
    keys = ("kind", "model", "blocks", "rail_length_mm", "preload", "grade", "rails_in_plane")
    assert (tuple(found[key] for key in keys), found["warnings"]) == (wanted, [])
    assert decode(found["code"])["parts"] == found["parts"]


def test_hiwins_codes_are_written(hiwin):
    # 800 + 250 + 90 mm with scrapers, in steps of 60 mm from 40.
    assert (
        design(hiwin, AXIS, model="HGW25CC", seals="ZZ", preload="ZA")["order_code"]
        == "HGW25CC2R1180ZACII+ZZ"
    )
    jointed = design(hiwin, AXIS, model="MGN12H-O", seals="U")
    assert (jointed["order_code"], jointed["joints"]) == ("MGN12H2R1120Z0CII+U/-O", 1)
    with pytest.raises(InputError, match="ZF comes only in these accuracy grades: C"):
        design(hiwin, AXIS, model="MGN12H", preload="ZF", grade="H")


@pytest.mark.parametrize("grammar", [GRAMMAR, None])
def test_an_invented_vendor_needs_only_its_grammar(cli, add_catalog, tmp_path, grammar):
    header = (
        "Model\tHeight (mm)\tWidth (mm)\tLength (mm)\tDynamic load rating (kN)\tStatic load rating (kN)\n"
    )
    add_catalog(header + "ZQ20A\t30\t44\t75\t15\t25\nZQ25A\t40\t48\t85\t22\t35\n", vendor="Zeta")
    if grammar:
        (tmp_path / "raw/vendors/zeta").mkdir(parents=True, exist_ok=True)
        (tmp_path / "raw/vendors/zeta/vendor.toml").write_text('name = "Zeta"\n')
        (tmp_path / "raw/vendors/zeta/order-codes.toml").write_text(grammar)
    package, single = extracted(cli, tmp_path), AXIS | {"layout": AXIS["layout"] | {"blocks_per_rail": 1}}
    assert Decoder(package).decode("zeta zq20a/880" if grammar else "ZQ20A+880L")["rail_length_mm"] == 880
    if grammar:
        assert design(package, single, model="ZQ20A")["order_code"] == "ZQ20A/880"
    with pytest.raises(InputError, match="cannot state this guide" if grammar else "does not say how Zeta"):
        design(package, AXIS, model="ZQ20A")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("writes", "write", "line 13: unknown key 'write'. Did you mean 'writes'"),
        ('steps = ["length"]', 'steps = ["lenght"]', "no step named 'lenght'"),
        ('length = ["length"]', 'length = ["long"]', "no slot named 'long'"),
        ("/([0-9]+)", "/(?P<mm>[0-9]+)", "line 11: 'pattern' must also work in a browser"),
        ("/([0-9]+)", "(/[0-9]+)", "must be numbers"),
        ('"/500"', '"+500"', "needs an 'example' that it matches"),
        ('"/{0}"', '"-{0}"', "'writes' must give the 'example'"),
        ('subject = "block"', 'subject = "rail"', "cannot be of the kind 'guide'"),
        (
            "[slots.length]",
            '[slots]\nfoo = { symbols = ["F"] }\n[slots.length]',
            "needs a 'role' or a 'meaning'",
        ),
        ("[slots.length]", '[slots]\ngrade = { symbols = ["p"] }\n[slots.length]', "must be in upper case"),
    ],
)
def test_a_mistake_in_a_grammar_is_named(tmp_path, old, new, said):
    path = tmp_path / "order-codes.toml"
    path.write_text(GRAMMAR.replace(old, new))
    with pytest.raises(InputError, match=f"order-codes.toml.*{said}"):
        load(path, OrderCodes)


def test_a_family_needs_a_difference_for_each_size(tmp_path):
    path = tmp_path / "other-names.toml"
    path.write_text(
        '[[families]]\nnames = ["A{size}"]\nsizes = [1, 2]\nlike = "V B{size}"\ndiffers.width_mm = [3]\n'
    )
    with pytest.raises(InputError, match="'width_mm' needs one value for each"):
        load(path, OtherNames)
