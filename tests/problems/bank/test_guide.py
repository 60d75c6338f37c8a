"""The author's guide is followed from top to bottom, and prints what it says that it does."""

import io
import re
import shlex
from pathlib import Path

from django.core.management import CommandError, call_command

GUIDE = (Path(__file__).parents[3] / "docs/authoring.md").read_text(encoding="utf-8")
BLOCKS = re.findall(r"^```(\w+)\n(.*?)^```$", GUIDE, flags=re.MULTILINE | re.DOTALL)


def printed_by(command):
    assert command.startswith("$ python manage.py ")
    output = io.StringIO()
    try:
        call_command(*shlex.split(command)[3:], stdout=output, stderr=io.StringIO())
    except CommandError as error:
        output.write(f"CommandError: {error}")
    return output.getvalue()


def quotes(quoted, printed):
    """Whether the guide quotes this output. It may wrap lines, and leave things out with `...`."""
    pieces = (re.escape(" ".join(piece.split())) for piece in quoted.split("..."))
    return re.fullmatch(".*".join(pieces), " ".join(printed.split()))


def changed(text, diff):
    removed, added = (
        "".join(line[1:] for line in diff.splitlines(keepends=True) if line.startswith(sign))
        for sign in "-+"
    )
    assert removed in text
    return text.replace(removed, added)


def test_every_command_of_the_guide_prints_what_is_quoted(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    to_restore, commands = {}, []
    for language, block in BLOCKS:
        heading, _, body = block.partition("\n")
        if language == "console":
            printed = printed_by(heading)
            assert body.strip(". \n"), f"{heading} quotes no output"
            assert quotes(body, printed), f"{heading}\n{printed}"
            commands.append(heading.split()[3])
            while to_restore:
                Path.write_text(*to_restore.popitem(), encoding="utf-8")
        elif language == "json":
            Path("answers.jsonl").write_text(block, encoding="utf-8")
        else:
            file = Path(re.search(r"\w+\.yaml", heading)[0])
            before = file.read_text(encoding="utf-8") if file.exists() else ""
            if language == "diff":
                to_restore[file] = before
            after = changed(before, body) if language == "diff" else before + block
            file.write_text(after, encoding="utf-8")
    assert set(commands) == {"solve", "mark", "prove"}
