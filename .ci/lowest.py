"""Prints the requirements of `make test-lowest`: each dependency at its lower bound, and the test tools."""

import re
import sys
import tomllib
from pathlib import Path


def name_of(requirement: str) -> str:
    return re.split(r"[^\w.-]", requirement)[0]


project = tomllib.loads(Path("pyproject.toml").read_text("utf-8"))["project"]
for requirement in project["dependencies"]:
    if ">=" not in requirement:
        sys.exit(f"pyproject.toml: {requirement} has no lower bound.")
    print(requirement.replace(">=", "==", 1))
needed = set(map(name_of, project["dependencies"]))
print(*(tool for tool in project["optional-dependencies"]["dev"] if name_of(tool) not in needed), sep="\n")
