# shellcheck shell=sh disable=SC2034,SC2154 # The variables are those of dma-tck, which sources this.
# Sets the class paths of the kit and the reference in a release archive.

cache=$bin/../cache
kit="$bin/../lib/*"
reference=$bin/../reference/reference-impl.jar:$bin/../reference/adapters
