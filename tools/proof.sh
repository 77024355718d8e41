# Shared by the prove-*.sh scripts, which install the project outside its checkout and use it.
# Sourcing it gives $project, and $scratch, a folder that goes when the script ends.

source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

project=$PWD
scratch=$(mktemp -d)
server=
trap 'stop_server; rm -rf "$scratch"' EXIT

# Prints a PATH that has only the named commands on it.
path_with_only() {
    local folder name
    folder=$(mktemp -d "$scratch/path.XXXX")
    for name; do ln -s "$(command -v "$name")" "$folder/$name"; done
    echo "$folder"
}

# Runs a server in a process group of its own, and sets $url to the first address that it prints.
start_server() {
    : >"$scratch/server.log"
    set -m
    "$@" >"$scratch/server.log" 2>&1 </dev/null &
    server=$!
    set +m
    for _ in $(seq 300); do
        url=$(grep -o -m 1 'http://127.0.0.1:[0-9]*/' "$scratch/server.log") && return
        sleep 0.1
    done
    fail "The server printed no address:" "$(cat "$scratch/server.log")"
}

stop_server() {
    [ -z "$server" ] || kill -- "-$server" 2>/dev/null || true
    server=
}

# usage: expect_output TEXT STATUS COMMAND...
expect_output() {
    local text=$1 expected_status=$2 output status=0
    shift 2
    output=$("$@" 2>&1) || status=$?
    [[ $output == *"$text"* && $status == "$expected_status" ]] ||
        fail "$*" "should print '$text' and end with status $expected_status, but ended with $status after:" "$output"
}
