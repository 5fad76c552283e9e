import pytest

from railbook.normalize.labels import Labels, share_out
from railbook.normalize.models import Model
from railbook.store.profiles import profile_of


@pytest.fixture(scope="module")
def labels(package, project):
    def model(row):
        suffix = row["suffix"] or ""
        letters = row["model"].removesuffix(suffix).removesuffix(str(row["size"]))
        return Model(row["vendor"], row["model"], row["series"], letters, row["size"], suffix, row["rail"])

    return Labels(
        [model(row) for row in package.rows("blocks")], profile_of(project / "raw", "THK").tables.labels
    )


@pytest.mark.parametrize(
    ("text", "series"),
    [
        ("【SHS、SCR型】", "SHS SCR"),
        ("SVR/SVS和SNR/SNS型", "SVR SVS SNR SNS"),
        ("HSR、HSR-M1和HSR-M1VV型", "HSR HSR-M1 HSR-M1VV"),
        ("NSR-TBC", "NSR"),
        ("LM滚动导轨", ""),
    ],
)
def test_series_lists(labels, text, series):
    assert list(dict.fromkeys(model.series for model in labels.scope(text))) == series.split()


@pytest.mark.parametrize(
    ("group", "label", "names"),
    [
        ("SHS", "15C/V/R", "SHS15C SHS15R SHS15V"),
        ("SHS", "15L", "SHS15LC SHS15LV"),
        ("SSR", "15XW (TB)", "SSR15XTB SSR15XW SSR15XWM"),
        ("SSR", "15XVY", "SSR15XV SSR15XVM"),
        ("", "HDR20UV/US", "HDR20US HDR20UV"),
        ("", "EPF7M、9M", "EPF7M EPF9M"),
        ("", "SR 15M1", "SR15M1SB SR15M1TB SR15M1V SR15M1W"),
        ("", "RSR3", "RSR3M RSR3N"),
        ("RSR-W", "3", "RSR3WM RSR3WN"),
        ("RSR", "15WV/VM", "RSR15WV RSR15WVM"),
        ("RSR-M1", "9 W", "RSR9M1WN RSR9M1WV"),
        ("HSR-YR", "45 55", "HSR45YR HSR55YR"),
        ("NSR", "20TBC~30TBC", "NSR20TBC NSR25TBC NSR30TBC"),
        ("HSR", "15M2A", "HSR15M2A"),
    ],
)
def test_model_labels(labels, group, label, names):
    assert sorted(model.name for model in labels.models(label, labels.scope(group))) == names.split()


def test_a_model_goes_to_the_label_that_fits_it_best(labels):
    covers = [labels.cover(label, labels.scope("SRS")) for label in ("9", "9N", "9W", "9WN")]
    shares = [[model.name for model in models] for models in share_out(covers)]
    assert shares == [["SRS9M"], ["SRS9N"], ["SRS9WM"], ["SRS9WN"]]


def test_the_parts_that_name_nothing_are_told(labels):
    assert labels.cover("85R/YR", labels.scope("HSR")).missed == ("85YR",)
    assert labels.cover("16", labels.scope("HSR")).missed == ("16",)
