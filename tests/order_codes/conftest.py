import pytest

from railbook.order_codes.resolving import Resolver


@pytest.fixture(scope="session")
def decode(package):
    return Resolver(package).decode
