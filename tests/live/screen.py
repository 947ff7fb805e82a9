from custom_components.pixelwire.live.receiver import Receiver
from custom_components.pixelwire.live.settings import LiveSettings

from .packets import ART_SYNC, art_dmx, ddp, e131, sync

ENDED = "ended"


class Screen:
    """A receiver, its clock, and all that it has shown."""

    def __init__(self, pixels, **settings):
        self.time = 0.0
        self.shown = []
        self.receiver = Receiver(LiveSettings(**settings), pixels, self, lambda: self.time)

    def show_stream(self, frame):
        self.shown.append(frame)

    def end_stream(self):
        self.shown.append(ENDED)

    def ddp(self, *arguments, sender="127.0.0.1", **options):
        self.receiver.take_ddp(ddp(*arguments, **options), sender)

    def e131(self, *arguments, **options):
        self.receiver.take_e131(e131(*arguments, **options), "127.0.0.1")

    def sync(self, *arguments):
        self.receiver.take_e131(sync(*arguments), "127.0.0.1")

    def art_dmx(self, *arguments, sender="127.0.0.1", **options):
        self.receiver.take_artnet(art_dmx(*arguments, **options), sender)

    def art_sync(self, sender="127.0.0.1"):
        self.receiver.take_artnet(ART_SYNC, sender)

    def wait(self, seconds):
        self.time += seconds
        self.receiver.tick()
