# Finds, installs and runs a Rust toolchain that can build wasm. Source it after common.sh.
#
# The usual one is rustup's, with its wasm target. Where rustup cannot download that, Debian's
# rustc-web builds the standard library from source instead. TALI_WASM=debian forces the fallback.

have_rustup_wasm() {
    [ "${TALI_WASM:-}" != debian ] && [ -d "$(rustc --print target-libdir --target $wasm_target)" ]
}

debian_linker() { ls /usr/bin/wasm-ld-* 2>/dev/null | sort -V | tail -n 1; }

have_debian_wasm() {
    [ -x /usr/bin/cargo ] && [ -x /usr/bin/rustc ] && [ -n "$(debian_linker)" ] &&
        [ -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library" ]
}

install_wasm_toolchain() {
    if have_rustup_wasm || have_debian_wasm; then return; fi
    if have rustup && [ "${TALI_WASM:-}" != debian ]; then
        say "Adding Rust's wasm target with rustup"
        # Behind some firewalls rustup hangs instead of failing.
        local bounded=
        have timeout && bounded="timeout 120"
        $bounded rustup target add $wasm_target && return
        say "rustup could not add it"
    fi
    have apt-get || fail "Rust's wasm target is missing. Run this, then try again:" "  rustup target add $wasm_target"
    install_packages "rustc-web cargo-web rust-web-src lld-22" ""
}

# Builds a cdylib with the relocations that tools/split-wasm reads, and prints the folder that holds it.
# usage: build_wasm CARGO_PROFILE CARGO_ARGUMENT...
build_wasm() {
    local profile=$1 folder=target
    local build=(rustc --locked --crate-type cdylib --profile "$profile" --target $wasm_target "${@:2}")
    # A panic names its file. For a crate's files, leave out where this machine keeps them.
    local remap=--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}/registry/src=crates
    build+=(--config "target.$wasm_target.rustflags=[\"$remap\"]")
    local link=(-- -Clink-arg=--emit-relocs)
    if have_rustup_wasm; then
        cargo "${build[@]}" --target-dir $folder "${link[@]}" >&2 || return
    else
        # A folder of its own, or the two toolchains would rebuild each other's work.
        folder=target/debian
        RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$(debian_linker) \
            /usr/bin/cargo "${build[@]}" --target-dir $folder -Zbuild-std=std,panic_abort "${link[@]}" >&2 || return
    fi
    echo "$folder/$wasm_target/$profile"
}

# tools/split-wasm/main.rs explains the arguments.
split_wasm() {
    cargo run --quiet --locked --manifest-path tools/split-wasm/Cargo.toml --target-dir target/split-wasm \
        --example split-wasm -- "$@"
}
