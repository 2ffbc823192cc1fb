PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint bench generated

demo: .venv/.product
	$(BIN)/rtutap demo

test: .venv/.dev
	$(BIN)/pytest -n auto

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/.dev
	$(BIN)/python -m benchmarks

# What is made from the device modules. Tests fail while any of it is stale.
generated: .venv/.product
	$(BIN)/python -m sniffer.reference docs/devices
	$(BIN)/rtutap wireshark lua -o wireshark/rtutap.lua
	$(BIN)/rtutap check captures/*.pcapng captures/*.rtulog --baseline captures/ --update

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.product: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@ .venv/.product
