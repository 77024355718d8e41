#!/usr/bin/env bash
# Installs whatever is missing, saying so first. Silent and quick when nothing is.
# usage: tools/setup.sh build|test
set -euo pipefail
source "$(dirname "$0")/common.sh"
source tools/wasm-toolchain.sh

purpose=${1:?usage: tools/setup.sh build|test}

check_prerequisites() {
    have cargo || fail "Rust is missing: see https://rustup.rs"
    have node && have npm || fail "Node.js is missing: see https://nodejs.org"
    # The versions that Vite takes, as in "engines" of package.json.
    node -e 'const [a, b] = process.versions.node.split("."), version = a * 100 + +b;
        process.exit(version >= 2212 || (version >= 2019 && version < 2100) ? 0 : 1)' ||
        fail "Node.js $(node --version) cannot build the page. Use 22.12 or later, or a Node 20 from 20.19 on."
}

install_system_packages() {
    local debian=() homebrew=()
    need() {
        debian+=("$1")
        homebrew+=("$2")
    }
    have cc || need build-essential gcc
    have ca65 && have ld65 || need cc65 cc65
    if [ "$purpose" = test ]; then
        node tools/find-browser.js chromium >/dev/null || need "chromium fonts-dejavu-core" chromium
        # The browser tests take twice as long without this build of Chromium. Ubuntu and Homebrew have no such package.
        if [ -z "${CHROMIUM:-}" ] && grep -qsx ID=debian /etc/os-release; then
            have chromium-headless-shell || need chromium-headless-shell ""
        fi
        node tools/find-browser.js firefox >/dev/null || need firefox-esr firefox
        # The WebKit test drives WebKitGTK, which only Linux has.
        if [ "$(uname)" = Linux ]; then
            have WebKitWebDriver || need webkit2gtk-driver ""
            have Xvfb || need xvfb ""
        fi
        have gforth || need gforth gforth
        have pandoc || need pandoc pandoc
        [ -d .tools/py65/py65 ] && have python3 || python3 -m pip --version >/dev/null 2>&1 || need python3-pip python
    fi
    [ ${#debian[@]} = 0 ] || install_packages "${debian[*]}" "${homebrew[*]}"
}

install_wasm_bindgen() {
    [ -x "$bindgen_root/bin/wasm-bindgen" ] && return
    say "Building wasm-bindgen $bindgen_version into .tools/ (a few minutes, once)"
    local install=(cargo install wasm-bindgen-cli --version "$bindgen_version" --bin wasm-bindgen --debug --root "$bindgen_root")
    "${install[@]}" --locked && return
    # A mirror of the registry may lack a version that wasm-bindgen's own lock file names.
    say "Trying again without wasm-bindgen's lock file"
    "${install[@]}"
}

install_npm_packages() {
    local installed=node_modules/.installed-lock.json
    cmp -s package-lock.json $installed && return
    say "Installing the npm packages"
    npm ci --ignore-scripts
    cp package-lock.json $installed
}

install_rust_linters() {
    cargo fmt --version >/dev/null 2>&1 && cargo clippy --version >/dev/null 2>&1 && return
    have rustup || fail "rustfmt and clippy are missing. Install them as you installed Rust, then try again."
    say "Adding rustfmt and clippy with rustup"
    rustup component add rustfmt clippy
}

install_py65() {
    [ -d .tools/py65/py65 ] && return
    say "Installing py65 into .tools/"
    python3 -m pip install --quiet --target .tools/py65 py65==1.2.0
}

check_prerequisites
install_system_packages
install_wasm_toolchain
install_wasm_bindgen
install_npm_packages
if [ "$purpose" = test ]; then
    install_rust_linters
    install_py65
fi
