"""Those who want to hear of something."""

from collections.abc import Callable


class Listeners[*Told]:
    """They are told in the order in which they were added."""

    def __init__(self) -> None:
        """Start with none."""
        self._listeners: list[Callable[[*Told], None]] = []

    def add(self, listener: Callable[[*Told], None]) -> Callable[[], None]:
        """Return what removes it again."""
        self._listeners.append(listener)
        return lambda: self._listeners.remove(listener)

    def tell(self, *told: *Told) -> None:
        """Call each."""
        for listener in self._listeners:
            listener(*told)
