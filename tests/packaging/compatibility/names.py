#!/usr/bin/env python3
"""Prints saker's public names, one fact per line, or checks that every line of a release's list is still true.

The line of a struct member includes its position, since programs may initialise a struct in order. Log items and
counts such as _SG_PIXELFORMAT_NUM have no fixed value, so their lines leave the value out.
"""

import argparse
import json
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Node = dict[str, Any] # A node of clang's JSON syntax tree.

HEADERS = ("gfx.h", "app.h", "glue.h", "surface.h", "log.h", "shdc.h")
IMGUI_HEADERS = ("extras/imgui_gfx.hpp", "extras/imgui_app.hpp")
PUBLIC_NAME = re.compile(r"(sgx?|sappx?|sgluex?|slog|shdc|sokol|saker)_", re.IGNORECASE)
UNNUMBERED = re.compile(r"_LOGITEM_(?!OK$)|^_.*_(NUM|FORCE_U32)$")
FUNCTION_KINDS = ("FunctionDecl", "CXXMethodDecl", "CXXConstructorDecl", "CXXConversionDecl")


def run(*command: str, stdin: str = "") -> str:
    return subprocess.run(command, input=stdin, stdout=subprocess.PIPE, text=True, check=True).stdout


def clang(headers: tuple[str, ...], *options: str) -> str:
    source = "".join(f'#include "{header}"\n' for header in headers)
    return run("clang++", "-xc++", "-std=c++20", "-w", "-I.", *options, "-", stdin=source)


def syntax_trees(headers: tuple[str, ...], name_filter: str = "", options: tuple[str, ...] = ()) -> Iterator[Node]:
    """Yields the syntax tree of the whole file, or that of each declaration whose name contains the filter."""
    filters = ("-Xclang", f"-ast-dump-filter={name_filter}") if name_filter else ()
    text = clang(headers, "-fsyntax-only", "-Xclang", "-ast-dump=json", *filters, *options)
    for start in re.finditer(r"^\{$", text, re.MULTILINE):
        yield json.JSONDecoder().raw_decode(text, start.start())[0]


def children(node: Node, *kinds: str) -> list[Node]:
    inner = node.get("inner", [])
    return [child for child in inner if not child.get("isImplicit") and (not kinds or child.get("kind") in kinds)]


def type_of(node: Node) -> str:
    """Returns the node's type, without the parts that versions of clang spell differently."""
    spelling = re.sub(r"\b(struct|enum|class) |\w+::|<Handle, \w+>", "", node["type"]["qualType"])
    return re.sub(r" (?=[\[*&(])", "", spelling).replace("(void)", "()")


def member_facts(record: Node, path: str) -> Iterator[str]:
    position = 0
    nested: Node = {}
    for child in children(record, "CXXRecordDecl", "FieldDecl"):
        if child["kind"] == "CXXRecordDecl":
            nested = child
            continue
        name = f"{path}.{child['name']}"
        is_unnamed_struct = "(unnamed " in child["type"]["qualType"]
        yield f"member {name} #{position}: {'struct' if is_unnamed_struct else type_of(child)}"
        if is_unnamed_struct:
            yield from member_facts(nested, name)
        position += 1


def stated_value(node: Node) -> int | None:
    if node.get("kind") == "ConstantExpr":
        return int(node["value"])
    return next((value for value in map(stated_value, children(node)) if value is not None), None)


def enumerator_facts(enum: Node) -> Iterator[str]:
    value = -1
    for enumerator in children(enum, "EnumConstantDecl"):
        stated = stated_value(enumerator)
        value = value + 1 if stated is None else stated
        name = enumerator["name"]
        if enum.get("name"):
            yield f"enumerator {enum['name']}.{name}" + ("" if UNNUMBERED.search(name) else f" = {value}")
        elif PUBLIC_NAME.match(name):
            yield f"constant {name} = {value}"


def c_facts(scope: Node) -> Iterator[str]:
    for node in children(scope):
        kind, name = node["kind"], node.get("name", "")
        if kind == "LinkageSpecDecl":
            yield from c_facts(node)
        elif kind == "EnumDecl" and (not name or PUBLIC_NAME.match(name)):
            yield from enumerator_facts(node)
        elif not PUBLIC_NAME.match(name):
            continue
        elif kind == "FunctionDecl":
            yield f"function {name}: {type_of(node)}"
        elif kind == "TypedefDecl":
            yield f"type {name}" + ("" if type_of(node) == name else f": {type_of(node)}")
        elif kind == "CXXRecordDecl":
            yield from member_facts(node, name)


def cpp_facts(node: Node, scope: str = "") -> Iterator[str]:
    """Yields the facts of a C++ declaration. In saker::detail only Owner is public, through its aliases."""
    kind, name = node["kind"], re.sub("<.*", "", node.get("name", ""))
    if kind == "NamespaceDecl":
        for child in children(node):
            if name != "detail" or child.get("name") == "Owner":
                yield from cpp_facts(child, "saker::")
    elif kind == "ClassTemplateDecl":
        yield from cpp_facts(children(node, "CXXRecordDecl")[0], scope)
    elif kind == "CXXRecordDecl" and node["tagUsed"] == "struct":
        yield from member_facts(node, scope + name)
    elif kind == "CXXRecordDecl":
        access = "private"
        for child in children(node):
            access = child["access"] if child["kind"] == "AccessSpecDecl" else access
            if access == "public":
                yield from cpp_facts(child, f"{scope}{name}::")
    elif kind == "FunctionTemplateDecl":
        parameters = children(children(node, *FUNCTION_KINDS)[0], "ParmVarDecl")
        yield f"template {scope}{name}: {len(parameters)} parameters"
    elif kind in FUNCTION_KINDS and not node.get("explicitlyDeleted"):
        name = "conversion" if kind == "CXXConversionDecl" else name
        yield f"function {scope}{name}: {type_of(node)}"
    elif kind == "TypeAliasDecl":
        yield f"type {scope}{name}: {re.sub(r', .*>', '>', type_of(node))}"


def declaration_facts(imgui: str | None) -> Iterator[str]:
    for tree in syntax_trees(HEADERS):
        yield from c_facts(tree)
    extras = ("extras/gfx.hpp", *(IMGUI_HEADERS if imgui else ()))
    for tree in syntax_trees(extras, "saker", (f"-isystem{imgui}",) if imgui else ()):
        yield from cpp_facts(tree)
    for name in re.findall(r"^\w+ (sgx?_\w+)\(.* auto& ", Path("extras/gfx.hpp").read_text(), re.MULTILINE):
        yield f"template {name}"


def macro_facts() -> Iterator[str]:
    for name, parameters in re.findall(r"^#define (\w+)(\(.*?\))?", clang(HEADERS, "-E", "-dM"), re.MULTILINE):
        if PUBLIC_NAME.match(name):
            yield f"macro {name}" + (f": {parameters.count(',') + 1} parameters" if parameters else "")
    text = "".join(Path(header).read_text() for header in HEADERS).replace("\\\n", "")
    for condition in re.findall(r"^ *# *(?:el)?if.*", text, re.MULTILINE):
        yield from (f"switch {name}" for name in re.findall(r"\b(?:SOKOL|SAKER|SG)_\w+(?<!_INCLUDED)\b", condition))
    yield from (f"environment {name}" for name in re.findall(r'"(SAKER_[A-Z_]+|RESOURCE_NAME)"', text))


def shdc_facts(shdc: str) -> Iterator[str]:
    usage = subprocess.run([shdc, "--help"], stderr=subprocess.PIPE, text=True, check=True).stderr
    for short, long in re.findall(r"^ +(?:(-\w), *)?(--[\w-]+)", usage, re.MULTILINE):
        yield f"shdc {long}"
        if short:
            yield f"shdc {short}: {long}"
    for table in (Path("shdc/stages.h"), Path("shdc/read/tags.cpp")):
        if table.exists():
            yield from (f"shdc {tag}" for tag in re.findall(r'"(@\w+)",', table.read_text()))


def file_facts() -> Iterator[str]:
    for header in (*map(Path, HEADERS), *Path("compat").glob("*.h"), *Path("extras").glob("*.hpp")):
        if header.exists():
            yield f"header {header}"
    for script in Path("scripts").iterdir():
        if script.is_file() and os.access(script, os.X_OK):
            yield f"script {script}"
            # A script's usage comment lists its stages, configurations or targets in a column, and names its options.
            usage = script.read_text().partition("\nset -")[0]
            words = re.findall(r"^#   +(\w+)  ", usage, re.MULTILINE) + re.findall(r"\[(--[\w-]+)", usage)
            yield from (f"script {script} {word}" for word in words)


def build_facts() -> Iterator[str]:
    globs = ("CMakeLists.txt", "cmake/*.cmake", "samples/*/CMakeLists.txt", "shdc/CMakeLists.txt", "starter/*.txt")
    text = "".join(file.read_text() for glob in globs for file in Path().glob(glob))
    patterns = {
        "target": r"add_(?:library|executable)\((saker::\w+)",
        "function": r"function\((saker_\w+)",
        "option": r"(?:option|find_path|set(?=.* CACHE ))\((SAKER_\w+)",
    }
    for kind, pattern in patterns.items():
        yield from (f"cmake {kind} {name}" for name in re.findall(pattern, text))
    yield from (f"pkg-config {file.name.removesuffix('.pc.in')}" for file in Path("cmake").glob("*.pc.in"))


def check(released: list[str], facts: set[str]) -> bool:
    broken = [line for line in released if line not in facts]
    for line in broken:
        print(f"gone or changed: {line}")
        subject = re.split(r" #|: | = ", line)[0]
        for fact in sorted(facts.difference(released)):
            if re.split(r" #|: | = ", fact)[0] == subject:
                print(f"            now: {fact}")
    print(f"{len(released) - len(broken)} of {len(released)} lines hold")
    return bool(released) and not broken


def absolute(path: str) -> str:
    return os.path.abspath(path)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--shdc", required=True, type=absolute, help="the built shader compiler")
    parser.add_argument("--imgui", type=absolute, help="the folder of imgui.h; else its back ends are left out")
    parser.add_argument("--root", default=Path(__file__).resolve().parents[3], help="the checkout to read")
    parser.add_argument("--check", type=argparse.FileType(), metavar="LIST", help="a release's list")
    arguments = parser.parse_args()
    os.chdir(arguments.root)

    facts = {
        *declaration_facts(arguments.imgui),
        *macro_facts(),
        *shdc_facts(arguments.shdc),
        *file_facts(),
        *build_facts(),
    }
    if not arguments.check:
        print("\n".join(sorted(facts)))
        return 0
    lines = arguments.check.read().splitlines()
    released = [line for line in lines if arguments.imgui or "saker::imgui" not in line.lower()]
    return 0 if check(released, facts) else 1


if __name__ == "__main__":
    sys.exit(main())
