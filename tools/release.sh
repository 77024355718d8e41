# What keep-release.sh and check-release.sh share. Sourcing it moves to the project's root.

source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

# The SHA-256 of every frozen file, under a line `# VERSION` for the release that froze it. It only grows.
frozen_list=tests/frozen.sha256

have sha256sum || sha256sum() { shasum -a 256 "$@"; }

version=$(sed -n '/^\[package\]/,/^\[/s/^version = "\(.*\)"/\1/p' Cargo.toml)
last_kept_version=$(sed -n 's/^# //p' $frozen_list | tail -n 1)

# The CRC-32 by which a saved Forth names its ROM. A gzip file has it before its last four bytes.
rom_checksum=$(gzip -c rom/tali.bin | tail -c 8 | od -An -N4 -tx4 | tr -d ' ')

# The version keeps apart two releases that have the same ROM.
release_name=$rom_checksum-$version

# Writes the three files of a release, as the working tree has them, into the folder $1.
write_release() {
    cp rom/tali.bin rom/tali.labels "$1"
    (cd forth_code && find . -name '*.fs' | LC_ALL=C sort | while read -r path; do
        printf '\n==== %s\n' "${path#./}"
        cat "$path"
    done) >"$1/libraries.txt"
}

# Prints the files in these folders that no release has frozen. Hidden files, such as a desktop's, do not count.
unfrozen_files() {
    find "$@" -type f ! -name '.*' | LC_ALL=C sort | { grep -vxFf <(sed -n 's/^[0-9a-f]*  //p' $frozen_list) || true; }
}

check_frozen_files() {
    local changed strays
    changed=$(sha256sum --check --quiet $frozen_list 2>&1) ||
        fail "A frozen file has been changed or removed. Put it back as it was released." "$changed"
    strays=$(unfrozen_files rom/released)
    [ -z "$strays" ] || fail "Only \`make release\` adds to rom/released/, and it did not add:" "$strays"
}

check_version() {
    [[ $version =~ ^[0-9]+\.[0-9]+\.[0-9]+$ ]] || fail "The version in Cargo.toml, $version, is not three numbers."
    local file found
    for file in package.json package-lock.json; do
        found=$(node -p "require('./$file').version")
        [ "$found" = "$version" ] || fail "Cargo.toml has the version $version, but $file has $found. Run:" \
            "  npm version --no-git-tag-version --allow-same-version $version"
    done
}
