# shellcheck shell=bash disable=SC2034
# Where install-tools puts what is no package of this machine's.

TOOLS=${XDG_CACHE_HOME:-$HOME/.cache}/dma-tck
GRADLE_FOLDER=$TOOLS/gradle-9
PICO_SDK_FOLDER=$TOOLS/pico-sdk-2.1.1
