"""Finds the code blocks of the manual, and the commands that stand in its sentences."""

import re
import textwrap
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
PAGES = [
    ROOT / "README.md",
    *sorted(ROOT.glob("docs/**/*.md")),
    *sorted(ROOT.glob("reference/**/*.md")),
]

FENCE = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.M | re.S)
COMMAND = re.compile(r"(\w+=\S+ )*(wetting|dotnet|pip|scripts/(wetting|python)) ")


class Example(NamedTuple):
    page: Path
    language: str
    text: str

    def __str__(self):
        return f"{self.page.stem}: {self.text.strip().splitlines()[0][:70]}"


def examples_in(page):
    """In the page's order, but those of its sentences last, with the language "inline"."""
    text = page.read_text("utf-8")
    for _, language, block in FENCE.findall(text):
        yield Example(page, language, textwrap.dedent(block))
    prose = FENCE.sub("", text)
    assert "```" not in prose, f"{page} has a code block that is not closed"
    for span in re.findall(r"`([^`]+)`", prose):
        span = " ".join(span.split()).replace("\\|", "|")
        if COMMAND.match(span):
            yield Example(page, "inline", span)


def commands_in(block):
    """The commands of a shell block, without their comments."""
    lines = block.replace("\\\n", " ").splitlines()
    commands = [re.sub(r"(^|\s+)#.*", "", line) for line in lines]
    return [command for command in commands if command]


def commands_in_workflow(block):
    """The run: steps of a CI job."""
    steps = re.findall(r"- run: >?(.*?)(?=^\s*- |\Z)", block, re.M | re.S)
    return [" ".join(step.split()) for step in steps]


EXAMPLES = [example for page in PAGES for example in examples_in(page)]
