import click


@click.command("ports")
@click.option("--format", type=click.Choice(["text", "json"]), default="text", help="How to print.")
def command(format: str) -> None:
    """List the serial ports, without opening any."""
    from sniffer.live.port_table import NO_PORTS, as_json, as_text
    from sniffer.sources.ports.listing import list_ports

    ports = list_ports()
    click.echo(as_json(ports) if format == "json" else as_text(ports), nl=False)
    if not ports:
        click.echo(NO_PORTS, err=True)
