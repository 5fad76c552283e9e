import pytest

from railbook.order_codes.decoding import Decoder


@pytest.fixture(scope="session")
def decode(package):
    return Decoder(package).decode
