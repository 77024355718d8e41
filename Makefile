# make run     serve the playground on loopback
# make test    every lint, type check and test
# make build   target/release/tali and the static site in dist/
# make bench   the benchmarks, beside their references
# make quick   dist/ with a less optimised wasm, for the edit-and-test loop
# make release keep this version's ROM and libraries for good, ready to publish
# make format  rewrite the sources as the linters want them

BIN := node_modules/.bin
SPLITTER := tools/split-wasm/Cargo.toml
SPLITTER_SAMPLE := tools/split-wasm/test/Cargo.toml
PORT ?= 6502
WASM_PROFILE ?= web

.PHONY: run test build bench quick release format site wasm rom setup setup-test lint test-rom test-rust test-splitter test-browser test-install
.NOTPARALLEL:

run: rom site
	@node server/main.js --port $(PORT)

test: setup-test lint test-rom test-rust test-splitter test-browser

build: rom site
	cargo build --locked --release

bench: setup-test rom site
	node benches/main.js $(ONLY)

quick:
	@$(MAKE) --no-print-directory site WASM_PROFILE=quick

# The ROM is checked and not rebuilt, so that what is kept is what was committed.
release: setup-test test-rom site
	tools/keep-release.sh

format: setup
	cargo fmt
	cargo fmt --manifest-path $(SPLITTER)
	cargo fmt --manifest-path $(SPLITTER_SAMPLE)
	$(BIN)/biome check --write

setup:
	@tools/setup.sh build

setup-test:
	@tools/setup.sh test

rom: setup
	$(MAKE) -C rom

wasm: setup
	tools/build-wasm.sh $(WASM_PROFILE)

site: wasm
	$(BIN)/vite build

# The type checker reads the bindings that the wasm build generates.
lint: wasm
	cargo fmt --check
	cargo fmt --check --manifest-path $(SPLITTER)
	cargo fmt --check --manifest-path $(SPLITTER_SAMPLE)
	cargo clippy --locked --all-targets --all-features -- --deny warnings
	cargo clippy --locked --all-targets --manifest-path $(SPLITTER) --target-dir target/split-wasm -- --deny warnings
	cargo clippy --locked --manifest-path $(SPLITTER_SAMPLE) --target-dir target/split-wasm -- --deny warnings
	$(BIN)/biome ci --error-on-warnings
	node tools/check-imports.js
	tools/check-release.sh
	$(BIN)/tsc
	$(BIN)/tsc --project www/offline/worker

test-rom: setup-test
	$(MAKE) -C rom check

test-rust: setup-test
	cargo test --locked

test-splitter: setup-test
	node --test tools/split-wasm/test/split.test.js

# cable.spec.ts runs a board in the `tali` that the Rust tests build.
test-browser: setup-test site
	cargo test --locked --no-run
	$(BIN)/playwright test

# Installs every package outside the checkout and uses it. It builds from nothing, so it is slow.
test-install: setup-test site
	tools/prove-static.sh
	tools/prove-npm.sh pack
	tools/prove-npm.sh git
	tools/prove-cargo.sh crate
	tools/prove-cargo.sh git
