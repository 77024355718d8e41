#!/usr/bin/env bash
# Builds the crate to wasm, with its JavaScript bindings, into www/wasm/.
# usage: tools/build-wasm.sh [CARGO_PROFILE]
set -euo pipefail
source "$(dirname "$0")/common.sh"
source tools/wasm-toolchain.sh

library=$(build_wasm_library "${1:-release}")
"$bindgen_root/bin/wasm-bindgen" --target web --out-dir www/wasm --out-name tali \
    --remove-name-section --remove-producers-section "$library"
