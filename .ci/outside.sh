# Sourced by the checks that build a project outside the checkout, in the temporary folder $work.
# It installs the starters and the archetype first, unless the check was called with --installed.

if [ "${1:-}" != --installed ]; then
  mvn -B -ntp -q -Dquick -Dmaven.test.skip -Dmaven.javadoc.skip install \
    -pl graphql-validation-spring-boot-starter,graphql-policy-spring-boot-starter,gatehouse-archetype
fi

work=$(mktemp -d)
server=
# The server has a process group of its own, since Maven starts a second JVM.
set -m

stop() {
  [ -z "$server" ] || { kill -- "-$server" && wait "$server"; } 2>/dev/null || true
  server=
}
trap 'stop; rm -rf "$work"' EXIT

# Runs a command that starts the service, on a free port, and sets $address.
start() {
  : >"$work/log"
  SERVER_PORT=0 "$@" >"$work/log" 2>&1 </dev/null &
  server=$!
  for _ in {1..300}; do
    port=$(sed -n 's/.*Tomcat started on port \([0-9]*\).*/\1/p' "$work/log")
    [ -z "$port" ] || { address=127.0.0.1:$port && return; }
    kill -0 "$server" 2>/dev/null || break
    sleep 1
  done
  cat "$work/log" >&2
  echo "The service did not start: $*" >&2
  exit 1
}

curl() {
  command curl -sS --max-time 60 "$@"
}

expect() {
  [[ $2 == *"$1"* ]] || { echo "Expected $1 in: $2" >&2 && exit 1; }
}
