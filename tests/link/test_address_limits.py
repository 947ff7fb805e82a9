import pytest

from custom_components.pixelwire.link.address import Address


def test_the_longest_text():
    assert Address.parse("desk".ljust(1000)) == Address("desk")
    with pytest.raises(ValueError, match="too long"):
        Address.parse("desk".ljust(1001))


@pytest.mark.parametrize("text", ["fe80::1%a]b", "fe80::1%a b"])
def test_a_scope_that_no_url_can_hold(text):
    with pytest.raises(ValueError):  # noqa: PT011
        Address.parse(text)
