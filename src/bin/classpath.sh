# shellcheck shell=sh disable=SC2034,SC2154 # The variables are those of dma-tck, which sources this.
# Sets the class paths of the kit and the reference in a checkout, and builds it if it is out of date.

root=$(dirname -- "$(dirname -- "$bin")")
jars=$root/tck/target/launcher
cache=$jars/cache
stamp=$root/tck/target/launcher.stamp

# Folders are compared too, since that is all that a deleted source changes.
is_built() (
  cd "$root" || exit
  [ -f "$stamp" ] && [ -d "$jars" ] && [ -d reference-impl/target/test-classes ] &&
    [ -z "$(find pom.xml ./*/pom.xml fake-hardware/src/main tck/src/main/java \
      tck/src/main/resources reference-impl/src -newer "$stamp")" ]
)

# The stamp is dated before Maven starts, so that an edit during the build is not missed.
build() (
  cd "$root" || exit
  command -v mvn >/dev/null || die 'building needs Maven, but there is no mvn on PATH'
  echo 'dma-tck: building' >&2
  rm -rf "$stamp" "$jars"
  touch "$stamp.new"
  # Without this, Debian's Maven ends even a quiet build with a colour code.
  export MAVEN_OPTS="${MAVEN_OPTS:-} -Djansi.noreset=true"
  mvn --batch-mode --quiet -Dstyle.color=never -Plauncher -Dmaven.test.skip=true \
    package </dev/null >&2 ||
    die "the build failed; 'mvn verify' in $root says more"
  mv "$stamp.new" "$stamp"
)

# Holds the lock until the calling shell ends. flock cannot go stale, but macOS lacks it.
lock() {
  if command -v flock >/dev/null; then
    exec 9>"$root/target/launcher.lock"
    flock 9
    return
  fi
  held=$root/target/launcher.lock.d
  mkdir "$held" 2>/dev/null || {
    echo "dma-tck: waiting for another build; if there is none, remove $held" >&2
    until mkdir "$held" 2>/dev/null; do sleep 1; done
  }
  trap 'rmdir "$held"' EXIT
  trap 'exit 3' HUP INT TERM
}

is_built || (
  mkdir -p "$root/target" "$root/tck/target" || die "cannot build in $root"
  lock
  is_built || build
) || exit 3

kit="$jars/*"
reference=$root/reference-impl/target/classes:$root/reference-impl/target/test-classes
