"""What may come next in a typed line."""

from skontro.core.day import LANGUAGES
from skontro.core.files.order_syntax import ORDER, UNLIMITED
from skontro.core.files.verbs import SUFFIXES, VERBS
from skontro.core.market.terms import ExNote, Mood, Seat
from skontro.core.training.coach import Level

from .actions import ACTION_BY_WORD, TYPED_ACTIONS
from .desk import Desk
from .palette import theme_files
from .proposals import verb_of
from .text.words import Words


def first_words(german: bool) -> list[str]:
    """Those of the user's language first."""
    pairs = [(verb.english, verb.german) for verb in VERBS] + [(a.name, a.german) for a in TYPED_ACTIONS]
    return list(dict.fromkeys([pair[german] for pair in pairs] + [pair[not german] for pair in pairs]))


def completions(line: str, desk: Desk, german: bool) -> list[str]:
    """Whole words that begin as the line's last one does."""
    *before, begun = line.lstrip().split(" ")
    known = _later_words(before, desk) if before else first_words(german)
    return [word for word in known if word.casefold().startswith(begun.casefold())]


def syntax_hint(line: str, desk: Desk, words: Words) -> str:
    first = line.strip().partition(" ")[0].casefold()
    if not first:
        return words("screen.prompt-hint")
    if verb := verb_of(first):
        return "   ".join(words.entry(f"verb.{verb}"))
    if action := ACTION_BY_WORD.get(first):
        return f"{first}   {words.entry(f'action.{action.name}')[1]}"
    return "  ".join(completions(first, desk, words.german))


def _later_words(before: list[str], desk: Desk) -> list[str]:
    if action := ACTION_BY_WORD.get(before[0].casefold()):
        choices = {"show": [*desk.names], "theme": [*theme_files()], "language": [*LANGUAGES]}
        choices |= {"seat": [*Seat], "keep": [*desk.names], "level": [*Level]}
        choices |= {name: [*desk.channels.marks] for name in ("back", "forward")}
        return choices.get(action.name, [])
    match verb_of(before[0]):
        case "buy" | "sell":
            return [*desk.names, *UNLIMITED, *ORDER.words] if len(before) > 1 else []
        case "ex":
            return [*desk.names, *ExNote]
        case "mood":
            return [*Mood]
        case "name":
            return [*desk.session.own_book.aufgaben] if len(before) == 1 else []
        case "cancel" | "amend":
            return [order.id for order in desk.view.orders] if len(before) == 1 else ["qty=", "limit="]
        case "fix" if len(before) > 1:
            return [*SUFFIXES]
    return [*desk.names] if len(before) == 1 else []
