# shellcheck shell=sh disable=SC2034,SC2154 # The variables are those of dma-tck, which sources this.
# Chooses how the JVM runs a command.

# Prints the last value that the words after an option's name give it.
value_of() {
  name=$1 value='' previous=''
  shift
  for word; do
    case $word in
      "$name="*) value=${word#*=} ;;
      *) [ "$previous" != "$name" ] || value=$word ;;
    esac
    previous=$word
  done
  printf %s "$value"
}

# The optimising compiler takes a core for seconds, which a default certify or mutate does not win back.
is_long() {
  case ${1:-} in
    run | replay) ;;
    certify) [ "$(value_of --tries "$@")" -ge 30000 ] 2>/dev/null ;;
    *) [ "$(value_of --tries "$@")" -ge 1000 ] 2>/dev/null ;;
  esac
}

# Prints the flags for these arguments. A small heap and the serial collector keep a run well under
# 512 MB, and a smaller one to start with keeps a long run from filling it with garbage. With its usual
# inlining, the optimising compiler takes a third of a run's processor time.
flags_for() {
  echo -Xms44m -Xmx256m -Xmn32m -XX:+UseSerialGC -XX:-UsePerfData \
    -XX:+IgnoreUnrecognizedVMOptions -XX:-UseJumpTables -XX:InlineSmallCode=1000 -XX:FreqInlineSize=150
  is_long "$@" || echo -XX:TieredStopAtLevel=1
}

# Sets $sharing, a flag that spares the JVM most of its class loading. A command's first run lists
# its classes and the second archives them, so a machine that is used once pays nothing.
share_classes() {
  sharing=-Xshare:auto listing=''
  case ${1:-} in
    run | certify | replay | mutate) ;;
    *) return ;;
  esac
  # The user's flags may not fit the archive.
  [ -z "${DMA_TCK_JAVA_OPTS:-}" ] && mkdir -p "$cache" 2>/dev/null || return 0
  classes=$cache/$1-$({ echo "$bin" && ls -lL "$(command -v "$java")"; } | cksum | tr ' ' -)
  if [ -f "$classes.list" ] && mv "$classes.list" "$classes.$$" 2>/dev/null; then
    if "$java" -Xshare:dump -XX:SharedClassListFile="$classes.$$" \
      -XX:SharedArchiveFile="$classes.$$.jsa" -cp "$kit" </dev/null >/dev/null 2>&1; then
      mv -f "$classes.$$.jsa" "$classes.jsa" 2>/dev/null || :
    fi
    # An empty archive records that this JVM cannot make one.
    touch "$classes.jsa" 2>/dev/null || :
    rm -f "$classes.$$" "$classes.$$.jsa"
  fi
  if [ -s "$classes.jsa" ]; then
    sharing=-XX:SharedArchiveFile=$classes.jsa
  elif [ ! -e "$classes.jsa" ] && [ -w "$cache" ]; then
    listing=$classes.$$
    sharing=-XX:DumpLoadedClassList=$listing
  fi
}

# Takes the run's exit status. Only one that came to a verdict has loaded what the next will need.
keep_list_of_classes() {
  case $listing:$1 in
    :*) ;;
    *:[01]) mv -f "$listing" "$classes.list" 2>/dev/null || : ;;
    *) rm -f "$listing" ;;
  esac
}
