"""`python -m sniffer.reference docs/devices` renews the pages of the built-in devices."""

from pathlib import Path

import click

from sniffer.reference.pages import built_in_pages


@click.command()
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path))
def renew(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in built_in_pages().items():
        (folder / name).write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    renew()
