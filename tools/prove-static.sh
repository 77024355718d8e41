#!/usr/bin/env bash
# Proves that a copy of dist/ works under a sub-path of a server that knows nothing of it.
set -euo pipefail
source "$(dirname "$0")/proof.sh"

mkdir -p "$scratch/site/courses"
cp -R dist "$scratch/site/courses/forth"
start_server python3 -u -m http.server --bind 127.0.0.1 --directory "$scratch/site" 0
node tools/check-page.js "${url}courses/forth/"
say "dist/ works on a static host"
