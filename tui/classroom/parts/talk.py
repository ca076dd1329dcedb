"""The talk that one page has yet to be sent."""

import msgspec

from skontro.core.views import Heard

from ...control.channels import Channel
from ...control.display import Display
from ...control.speakers import YOU, utterance
from ...text.words import Words
from . import Part
from .shared import Shared

MOST_LINES = 40


class Talk:
    def __init__(self, display: Display, shared: Shared, words: Words) -> None:
        self._display, self._shared, self._words = display, shared, words
        self._channel: Channel | None = None
        self._told = 0

    def news(self) -> Part | None:
        channel = self._display.talk
        is_anew, self._channel = channel is not self._channel, channel
        new = channel[max(0 if is_anew else self._told, len(channel) - MOST_LINES) :]
        self._told = len(channel)
        if not (new or is_anew):
            return None
        return {"anew": is_anew, "keep": MOST_LINES, "lines": [self._line(heard) for heard in new]}

    def _line(self, heard: Heard) -> msgspec.Raw:
        # Who sees a book names the speakers otherwise.
        is_common = heard.aloud == heard.event and not (heard.is_own or self._display.view.trading is None)
        return self._shared.line(heard.event, lambda: self._word(heard)) if is_common else self._word(heard)

    def _word(self, heard: Heard) -> msgspec.Raw:
        words = self._words
        said = utterance(heard, self._display, words)
        line = {
            "time": words.time(heard.event.at)[:5],
            "speaker": said.name or words.term(f"voice.{said.voice}"),
            "own": said.voice == YOU,
            "text": said.text,
            "tone": said.tone,
            "symbol": heard.event.symbol,
        }
        return msgspec.Raw(msgspec.json.encode(line))
