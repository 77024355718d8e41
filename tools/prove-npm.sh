#!/usr/bin/env bash
# Proves that the npm package installs and serves a class: from `npm pack` with Node alone, or
# from a git URL of the last commit, where npm builds it from nothing.
# usage: tools/prove-npm.sh pack|git
set -euo pipefail
source "$(dirname "$0")/proof.sh"

node_alone=$(path_with_only node npm npx sh)
mkdir "$scratch/user"
echo '{ "private": true }' >"$scratch/user/package.json"

case ${1:-} in
pack)
    tarball=$scratch/$(npm pack --silent --pack-destination "$scratch")
    cd "$scratch/user"
    env PATH="$node_alone" npm install --offline --ignore-scripts --no-audit --no-fund "$tarball"
    ;;
git)
    commit=$(git rev-parse HEAD)
    cd "$scratch/user"
    echo "{ \"private\": true, \"allowScripts\": { \"git+file://$project\": true } }" >package.json
    npm install --allow-git=root --no-audit --no-fund "git+file://$project#$commit"
    ;;
*) fail "usage: tools/prove-npm.sh pack|git" ;;
esac

playground=(env PATH="$node_alone" npx --offline tali-playground)
expect_output "--host ADDRESS" 0 "${playground[@]}" --help
start_server "${playground[@]}" --port 0
node "$project/tools/check-page.js" "$url"
node "$project/tools/class-load.js" "$url" node_modules/tali-playground/dist
say "The npm package works, installed from $1"
