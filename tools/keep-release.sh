#!/usr/bin/env bash
# Keeps a release's ROM and libraries in rom/released/, so that later releases can open what it saved.
# usage: tools/keep-release.sh [COMMIT]      by default, the working tree
set -euo pipefail
source "$(dirname "$0")/common.sh"

tree=.
if [ $# -gt 0 ]; then
    tree=$(mktemp -d)
    trap 'rm -r "$tree"' EXIT
    git archive "$1" rom forth_code | tar -x -C "$tree"
fi

checksum=$(gzip -c "$tree/rom/tali.bin" | tail -c 8 | od -An -N4 -tx4 | tr -d ' ')
folder=rom/released/$checksum
mkdir -p "$folder"
cp "$tree/rom/tali.bin" "$tree/rom/tali.labels" "$folder"
(cd "$tree/forth_code" && find . -name '*.fs' | LC_ALL=C sort | while read -r path; do
    printf '\n==== %s\n' "${path#./}"
    cat "$path"
done) >"$folder/libraries.txt"
say "Kept in $folder"
