"""What the screen can do, once: keys, typed words, the palette and the help all come from this list."""

from msgspec import Struct

from skontro.core.files.language import VERB_BY_WORD


class Action(Struct, frozen=True):
    name: str
    """Also the English word to type, and the name of the operation that does it."""
    german: str
    key: str | None = None
    in_key_bar: bool = False
    takes_value: bool = False
    second_key: str | None = None
    """Pressed after the leader, where a terminal may keep the first key for itself, or there is none."""


# These start a line of the command language, so they have no typed word of their own.
STEP_ACTIONS = (
    Action("start_call", "", "f2", in_key_bar=True),
    Action("start_taxe", "", "f3", in_key_bar=True),
    Action("start_spanne", "", "f4", in_key_bar=True),
    Action("start_fix", "", "f5", in_key_bar=True),
    Action("start_announce", "", "f7", in_key_bar=True),
)
TYPED_ACTIONS = (
    Action("help", "hilfe", "f1", in_key_bar=True),
    Action("why", "warum", "f6", in_key_bar=True, takes_value=True),
    Action("pause", "pause", "f8", in_key_bar=True),
    Action("skip", "weiter", "f9", in_key_bar=True),
    Action("hint", "tipp", "f12", in_key_bar=True, second_key="h"),
    Action("sums", "summen", "ctrl+f"),
    Action("glossary", "glossar", "ctrl+g", takes_value=True),
    Action("debrief", "auswertung", second_key="a"),
    Action("seat", "platz", "ctrl+y", takes_value=True),
    Action("keep", "behalte", takes_value=True, second_key="k"),
    Action("level", "stufe", takes_value=True, second_key="l"),
    Action("back", "zurück", takes_value=True),
    Action("forward", "vor", takes_value=True),
    Action("goto", "gehezu", takes_value=True),
    Action("chart", "verlauf", second_key="c"),
    Action("curves", "kurven", second_key="v"),
    Action("desk", "pult", "ctrl+d", second_key="d"),
    Action("book", "buch", second_key="m"),
    Action("answer", "antwort", second_key="r"),
    Action("guess", "probe", takes_value=True),
    Action("projector", "beamer", "f11", second_key="p"),
    Action("faster", "schneller", "ctrl+up", second_key="f"),
    Action("slower", "langsamer", "ctrl+down", second_key="s"),
    Action("speed", "tempo", takes_value=True, second_key="t"),
    Action("wait", "warten", second_key="w"),
    Action("next", "nächstes", "pagedown", second_key="n"),
    Action("previous", "voriges", "pageup", second_key="b"),
    Action("higher", "höher", "shift+up", second_key="up"),
    Action("lower", "tiefer", "shift+down", second_key="down"),
    Action("older", "ältere", "ctrl+pageup", second_key="u"),
    Action("newer", "neuere", "ctrl+pagedown", second_key="j"),
    Action("show", "zeige", takes_value=True),
    Action("view", "sicht", takes_value=True),
    Action("orders", "aufträge", "ctrl+o"),
    Action("kursblatt", "kursblatt", "ctrl+b"),
    Action("notes", "schlussnoten", "ctrl+n"),
    Action("own", "eigenbestand", second_key="o"),
    Action("log", "protokoll", second_key="g"),
    Action("rules", "regeln", "ctrl+r", takes_value=True),
    Action("briefing", "einweisung", second_key="i"),
    Action("theme", "farben", "ctrl+t", takes_value=True),
    Action("language", "sprache", "ctrl+l", takes_value=True),
    Action("commands", "befehle", "ctrl+p", in_key_bar=True),
    Action("lobby", "lobby", "f10", in_key_bar=True),
    Action("quit", "ende", "ctrl+q"),
)
# Typed, these are `back price`, `forward call` and so on.
LEAP_ACTIONS = (
    Action("price_back", "", "shift+left", second_key="left"),
    Action("price_forward", "", "shift+right", second_key="right"),
    Action("call_back", "", "ctrl+left", second_key="x"),
    Action("call_forward", "", "ctrl+right", second_key="y"),
)
CLASS_ACTIONS = (
    Action("class", "klasse", "f2"),
    Action("question", "fragen", "f3"),
    Action("ask", "frage", takes_value=True),
    Action("deal", "verteilen", "f4"),
    Action("code", "code", "f5"),
    Action("lock", "abschließen"),
    Action("rewind", "zurückspulen"),
)
"""Only while hosting. The instructor takes no steps, so their keys are free."""
ACTIONS = (*STEP_ACTIONS, *TYPED_ACTIONS, *LEAP_ACTIONS)
SHORT_FOR = {
    **{f"start_{verb}": ("propose", verb) for verb in ("taxe", "spanne", "fix", "announce")},
    **{f"{landmark}_{way}": (way, landmark) for landmark in ("price", "call") for way in ("back", "forward")},
}
"""These are another action with a value."""
ACTION_BY_WORD = {word: action for action in TYPED_ACTIONS for word in (action.name, action.german)}
ACTION_BY_WORD["?"] = ACTION_BY_WORD["hint"]

LEADERS = ("ctrl+s", "ctrl+z", "ctrl+x")
"""The leader is the first of these that the user has not given to an action."""
SECOND_KEYS = {action.name: action.second_key for action in ACTIONS if action.second_key}

LOBBY_KEYS = (
    *(("r", "replay"), ("n", "random"), ("t", "theme"), ("l", "language"), ("q", "quit")),
    *(("u", "trainee"), ("s", "seat"), ("v", "level"), ("m", "mood"), ("d", "drill"), ("e", "exam")),
    *(("b", "rulebook"), ("h", "host")),
)


def typed_word(english: str, german: bool) -> str:
    """The first word of a line, be it a verb or an action."""
    known = VERB_BY_WORD.get(english) or ACTION_BY_WORD.get(english)
    return known.german if german and known else english


def with_keys(*names: str) -> list[tuple[str | None, str]]:
    """These actions, each with its standard key."""
    standard = {action.name: action.key for action in ACTIONS}
    return [(standard[name], name) for name in names]
