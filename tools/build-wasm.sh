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

for module in formats media advice; do
    bind $module
    $split www/wasm/${module}_bg.wasm
done
bind tali
$split www/wasm/tali_bg.wasm www/wasm/tools_bg.wasm www/wasm/tali.js
# The bindings call every export through their variable `wasm`, which must gain the second part's.
cat >>www/wasm/tali.js <<'END'
export async function addSecondPart(bytes) {
    const { instance } = await WebAssembly.instantiate(bytes, { first: wasm });
    wasm = { ...wasm, ...instance.exports };
}
END
echo "export function addSecondPart(bytes: ArrayBuffer): Promise<void>;" >>www/wasm/tali.d.ts
