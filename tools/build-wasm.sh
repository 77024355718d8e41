#!/usr/bin/env bash
# Builds the crate to wasm, with its JavaScript bindings, into www/wasm/.
# usage: tools/build-wasm.sh [CARGO_PROFILE]
set -euo pipefail
source "$(dirname "$0")/common.sh"
source tools/wasm-toolchain.sh

built=$(build_wasm_modules "${1:-web}")
cargo build --quiet --locked --manifest-path tools/split-wasm/Cargo.toml --target-dir target/split-wasm --examples
split=target/split-wasm/debug/examples/split-wasm
bind() { "$bindgen_root/bin/wasm-bindgen" --target web --out-dir www/wasm "$built/$1.wasm"; }

# usage: bind_in_two MODULE SECOND_PART PREFIX...    The first part has the exports whose names begin so.
bind_in_two() {
    bind "$1"
    $split "www/wasm/$1_bg.wasm" "www/wasm/$2_bg.wasm" "www/wasm/$1.js" "${@:3}"
    # The bindings call every export through their variable `wasm`, which must gain the second part's.
    cat >>"www/wasm/$1.js" <<'END'
export async function addSecondPart(bytes) {
    const { instance } = await WebAssembly.instantiate(bytes, { first: wasm });
    wasm = { ...wasm, ...instance.exports };
}
END
    echo "export function addSecondPart(bytes: ArrayBuffer): Promise<void>;" >>"www/wasm/$1.d.ts"
}

for module in media advice cross; do
    bind $module
    $split www/wasm/${module}_bg.wasm
done
bind_in_two tali tools forth_ videowatch_
# What www/formats/reading.ts offers.
bind_in_two formats writing decode_link heading include_line load_line needs scan screen_text tidier_ tidy
