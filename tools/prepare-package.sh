#!/usr/bin/env bash
# Builds dist/ for npm, which calls this before it packs the checkout or a git URL.
set -euo pipefail
source "$(dirname "$0")/common.sh"

# The build runs npm itself, which must not take over the outer one's way of installing.
unset npm_config_global npm_config_prefix npm_config_location npm_config_omit npm_config_dry_run NODE_ENV
have make || fail "Building Tali Playground from source needs make and Rust. The packed release needs only Node."
# Standard output belongs to npm: scripts read the tarball's name from it.
make --no-print-directory site >&2
