"""Write config/schema.json, and the tables of keys in docs/config.md, from the dataclasses that check a config.

Run it as `make schema`.
"""

import dataclasses
import json
import re
import typing
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pydantic import ConfigDict, TypeAdapter
from pydantic.json_schema import GenerateJsonSchema

from zetaload.campaign.config.schema import Config
from zetaload.core.models import Model
from zetaload.files.yaml import read_yaml

CHECKOUT = Path(__file__).resolve().parents[1]
# Each pair of these marks in the page is filled with the keys under the path that it names.
TABLE = re.compile(r"<!-- keys of (\S+) -->\n.*?<!-- end -->", re.DOTALL)
OPTIONS = ConfigDict(extra="forbid", use_attribute_docstrings=True)


class PlainDefaults(GenerateJsonSchema):
    def encode_default(self, default: Any) -> Any:
        return super().encode_default(float(default) if isinstance(default, float) else default)


def definitions(kind: type) -> dict[str, Any]:
    return TypeAdapter(list[kind], config=OPTIONS).json_schema(schema_generator=PlainDefaults)["$defs"]


def schema() -> dict[str, Any]:
    """For editors. No key is required at the top, since a file may hold just its changes to the default config."""
    found = definitions(Config)
    for family in Model.__subclasses__():
        # A stored config lists the keys of all models, so the family takes them all.
        for model in family.table.values():
            found = definitions(model) | found
            found[family.__name__]["properties"] |= found.pop(model.__name__)["properties"]
        found[family.__name__]["properties"]["model"] = {"enum": list(family.table), "default": family.default_model()}
        found[family.__name__]["description"] = family.__doc__.splitlines()[0]
    for name in ("Config", "Channel"):
        del found[name]["required"]
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **found.pop("Config"), "$defs": found}


def blocks_in(kind: Any) -> list[type]:
    """The dataclasses that a value of this type may be or hold."""
    if dataclasses.is_dataclass(kind):
        return [kind]
    return [block for option in typing.get_args(kind) for block in blocks_in(option)]


def blocks_at(path: str) -> list[type]:
    blocks: list[type] = [Config]
    for key in path.split(".")[1:]:
        hints = [typing.get_type_hints(model) for block in blocks for model in models_of(block)]
        blocks = list(dict.fromkeys(inner for hint in hints if key in hint for inner in blocks_in(hint[key])))
    return blocks


def models_of(block: type) -> list[type]:
    return list(block.table.values()) if issubclass(block, Model) else [block]


def rows(block: type, shipped: dict[str, Any]) -> Iterator[tuple[str, str, str]]:
    """The key, its default and its meaning. Short values of config.yaml stand in for the defaults of the classes."""
    meanings = {}
    for owner in filter(lambda kind: "__dataclass_fields__" in vars(kind), reversed(block.__mro__)):
        found = definitions(owner)
        for key, entry in found[owner.__name__]["properties"].items():
            # pydantic leaves out a description that the type itself has.
            described = found[entry["$ref"].rpartition("/")[2]] | entry if "$ref" in entry else entry
            meanings[key] = described.get("description", meanings.get(key, ""))
    for field in dataclasses.fields(block):
        value = shipped.get(field.name, field.default)
        is_block = isinstance(value, dict) or field.default_factory is not dataclasses.MISSING
        default = "" if is_block else "required" if value is dataclasses.MISSING else spelled(value)
        yield field.name, default, " ".join(meanings[field.name].split())


def spelled(value: Any) -> str:
    return "none" if value is None or value == () else "`" + re.sub(r'"|\.0\b', "", json.dumps(value)) + "`"


def table(path: str) -> list[list[str]]:
    shipped = read_yaml(CHECKOUT / "config/config.yaml") if path == "config" else {}
    blocks = blocks_at(path)
    if not issubclass(blocks[0], Model):
        keys = dict.fromkeys(row for block in blocks for row in rows(block, shipped))
        return [["key", "default", "meaning"], *([f"`{key}`", *rest] for key, *rest in keys)]
    models: dict[tuple[str, ...], list[str]] = {}
    for name, model in blocks[0].table.items():
        models["model", "the default" if name == model.default_model() else "", model.__doc__.splitlines()[0]] = [name]
    for name, model in blocks[0].table.items():
        for row in list(rows(model, {}))[1:]:
            models.setdefault(row, []).append(name)
    lines = [["key", "model", "default", "meaning"]]
    for (key, *rest), names in models.items():
        lines.append([f"`{key}`", "all" if len(names) == len(blocks[0].table) else ", ".join(names), *rest])
    return lines


def filled(mark: re.Match[str]) -> str:
    header, *body = (f"| {' | '.join(cells)} |" for cells in table(mark[1]))
    rule = "|---" * (header.count("|") - 1) + "|"
    return "\n".join([f"<!-- keys of {mark[1]} -->", "", header, rule, *body, "", "<!-- end -->"])


def generated_files() -> dict[Path, str]:
    page = CHECKOUT / "docs/config.md"
    text = page.read_text(encoding="utf-8")
    listed = {block for path in TABLE.findall(text) for block in blocks_at(path)}
    whole = schema()
    if missing := whole["$defs"].keys() - {block.__name__ for block in listed}:
        raise SystemExit(f"{page.name} has no table for {', '.join(sorted(missing))}; add its two marks.")
    return {page: TABLE.sub(filled, text), CHECKOUT / "config/schema.json": json.dumps(whole, indent=1) + "\n"}


if __name__ == "__main__":
    for file, content in generated_files().items():
        file.write_text(content, encoding="utf-8")
