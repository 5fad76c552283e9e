from railbook.site.block_types import block_types
from railbook.site.series import PackageSeries


def test_letters_before_the_size_tell_types_apart(package):
    renamed = {"SHS25R": "ABH25A", "SHS25V": "ABL25A", "SHS25C": "ABW25A"}
    blocks = [{**package.block(old), "model": new, "suffix": "A"} for old, new in renamed.items()]
    types = block_types(package, PackageSeries("THK", "AB", "", blocks, {}))
    assert {kind.code: (kind.traits["block_style"], kind.traits.get("block_height")) for kind in types} == {
        "ABH…A": ("square", "tall"),
        "ABL…A": ("square", "low"),
        "ABW…A": ("flange", None),
    }
