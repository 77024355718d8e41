# Shared by the scripts in this folder. Sourcing it moves to the project's root.

cd "$(dirname "${BASH_SOURCE[0]}")/.."

wasm_target=wasm32-unknown-unknown

# The command-line tool must be exactly the version of the library that the crate links.
bindgen_version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
bindgen_root=.tools/wasm-bindgen-$bindgen_version

have() { command -v "$1" >/dev/null; }

say() { echo "==> $*"; }

fail() {
    printf '%s\n' "$@" >&2
    exit 1
}

# Installs Debian packages, or ends by naming the one command that the user must run.
# usage: install_packages "DEBIAN PACKAGES" "HOMEBREW PACKAGES"
install_packages() {
    local debian=$1 homebrew=$2 sudo=
    if have apt-get; then
        local install="apt-get install -y --no-install-recommends $debian"
        if [ "$(id -u)" != 0 ]; then
            sudo=sudo
            # With nobody at a terminal, a password prompt would hang.
            have sudo && { [ -t 0 ] || sudo -n true 2>/dev/null; } ||
                fail "Some packages are missing. Run this as root, then try again:" "  apt-get update && $install"
        fi
        say "Installing with apt-get: $debian"
        # One stale source makes the update fail while the others still serve.
        $sudo apt-get update -qq || true
        $sudo env DEBIAN_FRONTEND=noninteractive $install
    elif have brew; then
        fail "Some packages are missing. Run this, then try again:" "  brew install $homebrew"
    else
        fail "Some packages are missing. Install them with your package manager, then try again." \
            "Debian calls them: $debian"
    fi
}
