PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
NEWEST := 3.14 3.15
PYTEST := $(BIN)/python -m pytest -n auto

# The tests start hundreds of Pythons, and without bytecode each would compile pytest's plugins again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test sweep like-macos plugins soak browser windows oldest newest threads entries tables fuzz lint bench pictures

demo: $(VENV)/.colorlib
	@$(BIN)/colorlib demo

# Many of these tests wait for a child, so one more worker than cores keeps the cores busy.
test: $(VENV)/.tools
	$(BIN)/python -m pytest -n $$(( $$(getconf _NPROCESSORS_ONLN) + 1 ))
	$(BIN)/python -m pytest examples/todo
	$(BIN)/python -m pytest examples/viewer
	$(BIN)/python -m pytest examples/dashboard
	$(BIN)/python -m pytest examples/prompt
	$(BIN)/python -m pytest examples/chat
	$(BIN)/python -m pytest examples/ssh

sweep: $(VENV)/.programs
	sh .ci/packages nano neovim fzf fish btop screen tig
	$(PYTEST) -m sweep

like-macos: $(VENV)/.tools
	LIKE_MACOS=1 $(BIN)/python -m pytest -n 4 tests/driving

plugins: $(VENV)/.tools
	bash .ci/plugins $(BIN)/python

soak: $(VENV)/.programs
	bash .ci/soak $(BIN)/python

browser: $(VENV)/.programs
	sh .ci/packages chromium
	$(PYTEST) -m browser

windows: $(VENV)/.tools .venv-wine/.unpacked
	$(PYTEST) -m wine

oldest: $(VENV)/.tools
	bash .ci/oldest $(BIN)/python

newest: .venv-pythons/.unpacked $(VENV)/.tools
	$(BIN)/python -m pip install --quiet --upgrade --target .venv-pypy blessed jinxed pyte wcwidth
	$(BIN)/python -m pytest -m pypy tests/test_runtimes.py
	for version in $(NEWEST); do $(MAKE) test PYTHON=.venv-pythons/usr/bin/python$$version VENV=.venv-$$version || exit; done

threads: .venv-threads/.unpacked
	.venv-threads/bin/python -c 'import sys; assert not sys._is_gil_enabled()'
	PYTHON_GIL=0 .venv-threads/bin/python -m pytest -m '' -k threads tests/engine/test_interruptions.py

entries: $(VENV)/.tools
	$(BIN)/python .ci/entries.py

tables: $(VENV)/.colorlib
	$(BIN)/python -m pip install --quiet numpy unicodedata2==15.1.0 wcwidth==0.9.6
	$(BIN)/python .ci/nearest.py
	$(BIN)/python .ci/widths.py

fuzz: $(VENV)/.tools
	FUZZ_EXAMPLES=$${FUZZ_EXAMPLES:-20000} $(PYTEST) tests/test_fuzz.py

lint: $(VENV)/.tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/mypy --platform win32

bench: $(VENV)/.programs
	sh .ci/packages chafa
	$(BIN)/python -m pip install --quiet --requirement benchmarks/programs.txt
	@for name in programs peers calls frames composing pictures wrapping startup headless reading growth nearest rendering serving; do $(BIN)/python benchmarks/$$name.py || exit; echo; done

pictures: $(VENV)/.tools
	$(BIN)/python docs/pictures.py

$(VENV)/.colorlib: pyproject.toml
	@$(PYTHON) -c 'import ensurepip' 2>/dev/null || sh .ci/packages python3-venv
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable .
	$(BIN)/python -m compileall -q colorlib
	@touch $@

$(VENV)/.tools: $(VENV)/.colorlib .ci/packages
	sh .ci/packages
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	npm install --silent --prefix $(VENV) @xterm/headless@6.0.0 @xterm/addon-unicode11@0.9.0
	@touch $@

$(VENV)/.programs: $(VENV)/.tools tests/programs.txt
	$(BIN)/python -m pip install --quiet --requirement tests/programs.txt
	npm install --silent --prefix $(VENV) ink@5.2.1 react@18.3.1 asciinema-player@3.18.0 pyodide@314.0.8
	@touch $@

.venv-pythons/.unpacked: .ci/pythons | $(VENV)/.colorlib
	rm -rf .venv-pythons $(NEWEST:%=.venv-%)
	$(BIN)/python -m pip install --quiet patchelf
	PATH="$(abspath $(BIN)):$$PATH" bash .ci/pythons .venv-pythons $(NEWEST)
	@touch $@

.venv-threads/.unpacked: pyproject.toml
	rm -rf .venv-threads
	micromamba create --yes --quiet --prefix $(abspath .venv-threads) --channel conda-forge python-freethreading pip
	.venv-threads/bin/python -m pip install --quiet --editable '.[test]'
	@touch $@

.venv-wine/.unpacked: .ci/wine pyproject.toml | $(VENV)/.tools
	sh .ci/packages wine wine64
	rm -rf .venv-wine
	bash .ci/wine .venv-wine $(BIN)/pip
	@touch $@
