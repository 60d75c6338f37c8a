"""The problems that ship with Graetz, one YAML file each."""

from functools import cache
from pathlib import Path

from problems.engine.errors import TemplateError
from problems.engine.loader import load_template
from problems.engine.parser import did_you_mean
from problems.engine.template import Template

_FOLDER = Path(__file__).parent


def slugs() -> list[str]:
    return sorted(path.stem for path in _FOLDER.glob("*.yaml"))


def source(slug: str) -> str:
    known = slugs()
    if slug not in known:
        cause = f"there is no such problem in the bank{did_you_mean(slug[:100], known)}"
        raise TemplateError(cause, origin=slug[:100])
    return (_FOLDER / f"{slug}.yaml").read_text(encoding="utf-8")


@cache
def load(slug: str) -> Template:
    return load_template(source(slug), f"{slug}.yaml")
