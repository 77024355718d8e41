#!/usr/bin/env bash
# Freezes this version: its ROM and libraries in rom/released/, so that later releases can open what it saves, and
# samples of what it saves in tests/samples/. `make release` runs this once it has built dist/.
# usage: tools/keep-release.sh
set -euo pipefail
source "$(dirname "$0")/release.sh"

[ $# = 0 ] || fail "usage: tools/keep-release.sh"
check_version
check_frozen_files
latest=$(printf '%s\n' "$version" "$last_kept_version" | sort -V | tail -n 1)
[ "$latest" != "$last_kept_version" ] ||
    fail "Version $last_kept_version is already kept, and a kept release never changes." \
        "Give Cargo.toml a later version than that. It has $version."

# Nothing is put in place until all of it has been made, so a failure leaves no half of a release.
staged=$(mktemp -d)
trap 'rm -r "$staged"' EXIT
mkdir "$staged/release" "$staged/samples"
write_release "$staged/release"
for typed in tests/samples/releases/*.fs; do
    sample=$release_name-$(basename "$typed" .fs).json
    [ ! -e "tests/samples/releases/$sample" ] || fail "tests/samples/releases/$sample is in the way."
    node tools/make-sample.js dist "$typed" >"$staged/samples/$sample"
done

mkdir "rom/released/$release_name"
cp "$staged"/release/* "rom/released/$release_name"
cp "$staged"/samples/* tests/samples/releases
unfrozen_files rom/released tests/samples | while read -r path; do sha256sum "$path"; done >"$staged/sums"
echo "# $version" | cat - "$staged/sums" >>$frozen_list

say "Kept version $version in rom/released/$release_name. To publish it:"
echo "  git add rom/released tests && git commit -m 'Release $version'"
echo "  git tag v$version && git push --atomic origin HEAD v$version"
