#!/usr/bin/env bash
# Checks that no frozen file has changed, and that the crate and the npm package have one version.
# With --publish, the working tree's ROM and libraries must also be the ones kept for that version, which TAG must name.
# usage: tools/check-release.sh [--publish [TAG]]
set -euo pipefail
source "$(dirname "$0")/release.sh"

[ $# = 0 ] || [ "$1" = --publish ] || fail "usage: tools/check-release.sh [--publish [TAG]]"
check_version
check_frozen_files
[ $# -gt 0 ] || exit 0

tag=${2:-v$version}
[ "$tag" = "v$version" ] || fail "The tag is $tag, but the version in Cargo.toml is $version."

grep -qxF "# $version" $frozen_list || fail "Version $version is not kept in rom/released/. Run \`make release\`."
current=$(mktemp -d)
trap 'rm -r "$current"' EXIT
write_release "$current"
for file in tali.bin tali.labels libraries.txt; do
    cmp -s "$current/$file" "rom/released/$release_name/$file" ||
        fail "$file has changed since version $version was kept. Raise the version, and run \`make release\`."
done
say "Version $version is kept in rom/released/$release_name"
