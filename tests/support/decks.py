"""Changes to a copy of an OpenFAST deck."""

import re
import shutil


def copy_deck(source, target, without=""):
    return shutil.copytree(source, target, copy_function=shutil.copyfile, ignore=shutil.ignore_patterns(without))


def edit(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new))


def set_values(path, **values):
    """Replace what stands before each keyword. None removes its line."""
    text = path.read_text()
    for keyword, value in values.items():
        line = re.search(rf'(?m)^[ \t]*(?:"[^"\n]*"|[-+.\d \t,eE]+|\w+)([ \t]+!? *{re.escape(keyword)}\s.*\n)', text)
        text = text[: line.start()] + ("" if value is None else f"{value}{line[1]}") + text[line.end() :]
    path.write_text(text)


def list_channels(path, *names):
    edit(path, "\nEND", "".join(f'\n"{name}"' for name in names) + "\nEND")
