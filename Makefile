PYTHON ?= python3
BIN = .venv/bin

.PHONY: install compiled demo test lint benchmark sweep docs pictures illustrations

install: .venv/installed

.venv/installed: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@

# As pip does for an installed copy. Where Python may not write bytecode, each new process would compile the sources.
compiled: install
	$(BIN)/python -m compileall -q -j 0 mdcad

demo: install
	$(BIN)/mdcad build gear_pair power=6kW speed=1440rpm ratio=3
	$(BIN)/mdcad build wind_pump

test: compiled
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile --quiet

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

.venv-peers/installed: benchmarks/peers.txt
	$(PYTHON) -m venv .venv-peers
	.venv-peers/bin/python -m pip install --quiet --requirement $<
	touch $@

benchmark: compiled .venv-peers/installed
	missed=0; for name in peers growth commands rebuild batch serve stress; do \
	  $(BIN)/python benchmarks/$$name.py || missed=1; echo; done; exit $$missed

sweep: compiled
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile --quiet --bulk
	$(BIN)/python -m tests.sweep

docs: install
	$(BIN)/python docs/generate.py

pictures: install
	$(BIN)/python docs/pictures.py

illustrations: install
	$(BIN)/python docs/illustrations.py
