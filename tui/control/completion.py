"""What may come next in a typed line."""

from skontro.core.day import LANGUAGES
from skontro.core.files.order_syntax import ORDER, UNLIMITED
from skontro.core.files.spelling import GERMAN
from skontro.core.files.verbs import SUFFIXES, VERBS
from skontro.core.market.terms import ExNote, Level, Mood, Seat
from skontro.core.players.crowd.cast import NAMES, Character

from ..actions import ACTION_BY_WORD, TYPED_ACTIONS
from ..choices import LEVELS, SEATS
from ..theme_files import theme_files
from .channels import LANDMARKS
from .controller import Controller
from .proposals import verb_of
from .travel import LANDMARK_WORDS


def first_words(german: bool) -> list[str]:
    """Those of the user's language first."""
    pairs = [(verb.english, verb.german) for verb in VERBS] + [(a.name, a.german) for a in TYPED_ACTIONS]
    return list(dict.fromkeys([pair[german] for pair in pairs] + [pair[not german] for pair in pairs]))


def choice_word(choice: Seat | Level, german: bool) -> str:
    """What one types for it."""
    german_words = (word for word, meant in (*SEATS.items(), *LEVELS.items()) if meant is choice)
    return next(german_words) if german else str(choice)


def completions(line: str, control: Controller) -> list[str]:
    """Whole words that begin as the line's last one does."""
    *before, begun = line.lstrip().split(" ")
    known = _later_words(before, control) if before else first_words(control.words.german)
    return [word for word in known if word.casefold().startswith(begun.casefold())]


def syntax_hint(line: str, control: Controller) -> str:
    words, view = control.words, control.display.view
    first = line.strip().partition(" ")[0].casefold()
    if not first:
        is_away = view.is_looking_back and view.seat is not Seat.SPECTATOR
        if is_away:
            return words("screen.prompt-hint-back")
        is_keeper = view.seat is Seat.SKONTROFUEHRER
        is_unaided = view.seat is Seat.TRADER or (is_keeper and view.level is not Level.GUIDED)
        if is_unaided and view.clock.is_my_turn:
            return words("screen.prompt-hint-due")
        return words("screen.prompt-hint-unaided" if is_unaided else "screen.prompt-hint")
    if verb := verb_of(line):
        return "   ".join(words.entry(f"verb.{verb}"))
    if action := ACTION_BY_WORD.get(first):
        return f"{first}   {words.entry(f'action.{action.name}')[1]}"
    return "  ".join(word for word in first_words(words.german) if word.casefold().startswith(first))


def _later_words(before: list[str], control: Controller) -> list[str]:
    display, own_book = control.display, control.display.view.own_book
    if action := ACTION_BY_WORD.get(before[0].casefold()):
        choices = {"show": [*display.names], "theme": [*theme_files()], "language": [*LANGUAGES]}
        choices["view"] = [*control.connection.window.students]
        choices["keep"] = [*display.names]
        choices["seat"] = [choice_word(seat, control.words.german) for seat in Seat]
        choices["level"] = [choice_word(level, control.words.german) for level in Level]
        landmarks = [word for word in LANDMARK_WORDS if (word not in LANDMARKS) == control.words.german]
        choices |= dict.fromkeys(("back", "forward"), landmarks)
        return choices.get(action.name, [])
    match verb_of(before[0]):
        case "buy" | "sell":
            return [*display.names, *UNLIMITED, *ORDER.words] if len(before) > 1 else []
        case "ex":
            return [*display.names, *ExNote]
        case "mood":
            return [GERMAN[mood] if control.words.german else mood for mood in Mood]
        case "name":
            ids = [aufgabe.id for aufgabe in own_book.aufgaben] if own_book else []
            return {1: ids, 2: [*NAMES[Character.BANK]]}.get(len(before), [])
        case "cancel" | "amend":
            if len(before) > 1:
                return ["menge=" if control.words.german else "qty=", "limit="]
            return [order.id for order in control.connection.window.orders(display.focus)]
        case "fix" if len(before) > 1:
            return [*SUFFIXES]
    return [*display.names] if len(before) == 1 else []
