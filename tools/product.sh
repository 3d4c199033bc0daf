# shellcheck shell=bash
# Where the built product lies, and whether it is up to date. The caller sets $root.

product=${root:?}/build/product
# shellcheck source=packaging/launch.sh
source "$root/packaging/launch.sh"

# A folder's time changes when a file in it is removed, so folders count as sources too.
is_built() {
  [[ -f $product/stamp ]] || return 1
  local newer
  newer=$(find "$root"/{pom.xml,CMakeLists.txt,native,scenarios} "$root"/{java/*,boxes}/{pom.xml,src/main} \
    -newer "$product/stamp" -print -quit)
  [[ -z $newer ]]
}
