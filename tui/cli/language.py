"""The language of the command line, also for what click says by itself."""

import click

from skontro.core.day import LANGUAGES
from skontro.core.files.wording import FaultWords, locale_language

from ..settings import Settings
from ..text.words import Words


def words(context: click.Context | None = None) -> Words:
    context = context or click.get_current_context(silent=True)
    chosen = (context.meta.get("lang") if context else None) or Settings().get("language")
    return Words(chosen if chosen in LANGUAGES else locale_language())


class Formatter(click.HelpFormatter):
    def write_usage(self, prog: str, args: str = "", prefix: str | None = None) -> None:
        super().write_usage(prog, args, words()("cli.click.Usage") + ": ")

    def write_heading(self, heading: str) -> None:
        say = words()
        super().write_heading(say(f"cli.click.{heading}") if say.has(f"cli.click.{heading}") else heading)


def _wanted(name: str, error: click.BadParameter, say: Words) -> str:
    """Click's own types complain in English. Ours have their words from the catalogue."""
    match error.param and error.param.type:
        case click.Choice() as kind:
            return say("cli.click.one-of", word=name, known=", ".join(map(str, kind.choices)))
        case click.IntRange() as kind:
            key = "at-least" if kind.max is None else "between"
            return say(f"cli.click.{key}", word=name, least=kind.min, most=kind.max)
        case click.INT:
            return say("cli.click.whole", word=name)
    return f"{name}: {error.message}"


def usage_text(error: click.UsageError) -> str:
    say, context = words(error.ctx), error.ctx
    cause = error.format_message()
    if isinstance(error, click.NoSuchOption):
        cause = say("cli.click.no-option", word=error.option_name)
        if error.possibilities:
            cause += " " + FaultWords(say.language)("did-you-mean", word=error.possibilities[0])
    elif isinstance(error, click.BadParameter) and error.param:
        name = (
            error.param.opts[-1] if isinstance(error.param, click.Option) else error.param.human_readable_name
        )
        is_missing = isinstance(error, click.MissingParameter)
        cause = say("cli.click.missing", word=name) if is_missing else _wanted(name, error, say)
    return f"{cause}\n{say('cli.click.see-help', command=context.command_path if context else 'skontro')}"
