import click


@click.command("devices")
@click.argument("name", required=False)
@click.option("--format", "form", type=click.Choice(["text", "markdown"]), default="text", help="How to print.")
def command(name: str | None, form: str) -> None:
    """The known devices, or one's register map.

    NAME is a device or a CSV or TOML map, with any options that --device takes. For a map, this shows how each row
    was understood.
    """
    from sniffer.cli.reference import show_devices

    show_devices(name, markdown=form == "markdown")
