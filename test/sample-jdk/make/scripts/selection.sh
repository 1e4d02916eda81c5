# Turns one word of TEST into descriptors, one a line.

resolve() {
  case $1 in
    gtest | gtest:) resolve gtest:all ;;
    gtest/*) echo "gtest:all/${1#gtest/}" ;;
    gtest:*/*) echo "$1" ;;
    gtest:*)
      for launcher in "$TEST_IMAGE_DIR"/hotspot/gtest/*/gtestLauncher; do
        [ -f "$launcher" ] && echo "$1/$(basename "$(dirname "$launcher")")"
      done ;;
    micro | micro:) echo micro:all ;;
    micro:* | special:*) echo "$1" ;;
    make) echo special:make:all ;;
    make[-:]*) echo "special:make:${1:5}" ;;
    # Like JDK 21's make, this drops an #id.
    *) word=${1#jtreg:}; resolve_jtreg "${word%%#*}" ;;
  esac
}

resolve_jtreg() {
  case $1 in
    *:*) resolve_group "${1%%:*}" "${1#*:}" ;;
    /*) [ -e "$1" ] && echo "jtreg:${1#"$PWD"/}" ;;
    */*)
      for base in $JTREG_TESTROOTS $TEST_BASEDIRS; do
        for path in "$1" "${1/#hotspot\//hotspot/jtreg/}"; do
          [ -e "$base/$path" ] && path=$base/${path%/} && echo "jtreg:${path#./}" && break
        done
      done ;;
    *) resolve_group '' "$1" ;;
  esac
}

resolve_group() {
  for root in $JTREG_TESTROOTS; do
    case $root in
      *"${1%/}" | *"$1"/jtreg) grep -qs "^$2 *=" "$root/TEST.groups" && echo "jtreg:${root#./}:$2" ;;
    esac
  done
}
