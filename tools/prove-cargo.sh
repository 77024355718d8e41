#!/usr/bin/env bash
# Proves that `cargo install` gives a working `tali` with no assembler and no Node: from the
# packaged crate, or from a git URL of the last commit.
# usage: tools/prove-cargo.sh crate|git
set -euo pipefail
source "$(dirname "$0")/proof.sh"

version=$(node -p "require('./package.json').version")

# Stand-ins that fail come first on the PATH, so a build that needs one of these tools fails too.
mkdir "$scratch/absent"
for tool in ca65 ld65 node npm make; do ln -s "$(type -P false)" "$scratch/absent/$tool"; done
install=(env PATH="$scratch/absent:$PATH" cargo install --quiet --locked --root "$scratch/root")

case ${1:-} in
crate)
    cargo package --quiet --locked --allow-dirty --no-verify --target-dir "$scratch/target"
    cd "$scratch"
    tar -xzf target/package/tali-playground-*.crate
    "${install[@]}" --path tali-playground-*/
    rm -rf target tali-playground-*/
    ;;
git)
    commit=$(git rev-parse HEAD)
    cd "$scratch"
    "${install[@]}" --git "file://$project" --rev "$commit" tali-playground
    ;;
*) fail "usage: tools/prove-cargo.sh crate|git" ;;
esac

tali=$scratch/root/bin/tali
echo ': sq dup * ;' >sq.fs
expect_output "Usage: tali" 0 "$tali" --help
expect_output "tali $version" 0 "$tali" --version
expect_output "missing.fs: No such file" 1 "$tali" run missing.fs
expect_output "49  ok" 0 "$tali" run sq.fs <<<'7 sq .'
expect_output "1.4142" 0 "$tali" run <<<'require float 2e fsqrt f.'
expect_output "Forth error -13" 1 "$tali" run --fail-on-error <<<'oops'
expect_output "" 0 "$tali" turnkey sq.fs - --start main -o main.bin <<<': main 9 sq . ;'
expect_output "81" 0 "$tali" run --rom main.bin </dev/null
expect_output "1 load" 0 "$tali" to-blocks sq.fs drive.fb
expect_output "64  ok" 0 "$tali" run --blocks drive.fb <<<'1 load 8 sq .'
expect_output "#s1=" 0 "$tali" link drive.fb
say "tali works, installed from $1"
