#!/usr/bin/env bash
# Builds the library to wasm, with its JavaScript bindings, into www/wasm/.
# usage: tools/build-wasm.sh [CARGO_PROFILE]
set -euo pipefail
source "$(dirname "$0")/common.sh"
source tools/wasm-toolchain.sh

# Each part, and how the names of its exports begin: with a class in small letters, or with a `js_namespace`.
# The first part is the first download, and `tools` takes what no other part does. www/parts.ts loads the later ones.
# The longest beginning that fits decides, so a later part can take single methods of `Forth` that only its users call.
parts=(
    tali=forth_,videowatch_
    formats=formats__,forth_start_plain_run,forth_finish_plain_run,forth_has_lines_to_take,forth_takes_input
    packing=formats__encode_link
    media=media__,forth_provide_
    saved=forth_restore
    advice=advice__
    cross=cross__
    cable=cable,forth_give_keys_to
    course=coursetext_
    marking=marking
    snippets=snippets
    tools=,snippets_step,snippets_failed_lines,snippets_mend,formats__push_on,formats__stack_comment_in,forth_registers,forth_zero_page,forth_last_line_cycles,forth_set_clock
)

linked=$(build_wasm "${1:-web}" --lib --features web)/tali_playground.wasm

# Binding takes seconds, so it is skipped when it would write the same files again.
inputs=$(cat "$linked" tools/{build-wasm,wasm-toolchain}.sh tools/split-bindings.js tools/split-wasm/*.* | cksum)
[ "$inputs" != "$(cat www/wasm/inputs 2>/dev/null)" ] || exit 0
rm -rf www/wasm
# The splitter knows functions by their symbols, so those stay as the linker wrote them.
"$bindgen_root/bin/wasm-bindgen" --target web --no-demangle --out-dir www/wasm --out-name tali "$linked"
split_wasm "$linked" www/wasm/tali_bg.wasm www/wasm "${parts[@]}"

# The bindings call every export through their variable `wasm`, which must gain those of each later part.
cat >>www/wasm/tali.js <<'END'
export async function addPart(module) {
    const { exports } = await WebAssembly.instantiate(module, { ...__wbg_get_imports(), first: wasm });
    wasm = { ...wasm, ...exports };
}
END
echo "export function addPart(module: WebAssembly.Module): Promise<void>;" >>www/wasm/tali.d.ts
node tools/split-bindings.js www/wasm

# TypeScript would merge two records of one name, and say nothing.
doubled=$(sed -nE 's/^export (interface|type) ([A-Za-z0-9_]+).*/\2/p' www/wasm/tali.d.ts | sort | uniq -d)
[ -z "$doubled" ] || fail "Two Rust types have the same name in TypeScript. Rename one of each:" "$doubled"
echo "$inputs" >www/wasm/inputs
