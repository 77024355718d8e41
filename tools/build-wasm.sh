#!/usr/bin/env bash
# Builds the crate to wasm, with its JavaScript bindings, into www/wasm/.
# usage: tools/build-wasm.sh [CARGO_PROFILE]
set -euo pipefail
source "$(dirname "$0")/common.sh"
source tools/wasm-toolchain.sh

built=$(build_wasm_modules "${1:-web}")
for module in tali formats media; do
    "$bindgen_root/bin/wasm-bindgen" --target web --out-dir www/wasm \
        --remove-name-section --remove-producers-section "$built/$module.wasm"
done
