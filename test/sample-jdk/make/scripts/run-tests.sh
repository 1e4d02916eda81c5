# Runs the selection $1: one harness for each descriptor, one after another.
. make/scripts/selection.sh
. make/scripts/harnesses.sh

for name in OUTPUTDIR JDK_IMAGE_DIR TEST_IMAGE_DIR; do
  [[ ${!name} == /* ]] || printf -v $name %s "$PWD/${!name#./}"
done

stop() {
  echo "$1"
  echo 'make/RunTests.gmk:1: *** Cannot continue.  Stop.' >&2
  exit 2
}

[ -n "$1" ] || stop 'No test selection given in TEST!'
descriptors=()
for word in $1; do
  found=$(resolve "$word")
  [ -n "$found" ] || stop "Unknown test selection: '$word'"
  descriptors+=($found)
done
echo "Test selection '$1', will run:"
printf '* %s\n' "${descriptors[@]}"
[ -z "$(printf '%s\n' "${descriptors[@]}" | sort | uniq -d)" ] || stop 'Duplicate test specification'
for descriptor in "${descriptors[@]}"; do
  case $descriptor in
    gtest:*) [ -d "$TEST_IMAGE_DIR/hotspot/gtest/${descriptor##*/}" ] || stop "Invalid gtest variant '${descriptor##*/}'" ;;
    jtreg:*) [ -n "$JT_HOME" ] || stop 'Error: jtreg framework is not found.' ;;
  esac
done

rule===============================
table=$(printf '%s\nTest summary\n%s\n   %-49s %5s %5s %5s %5s' $rule $rule TEST TOTAL PASS FAIL ERROR)
verdict='TEST SUCCESS'
ids=()
mkdir -p "$OUTPUTDIR/make-support"
rm -f "$OUTPUTDIR/make-support/exit-with-error"
for descriptor in "${descriptors[@]}"; do
  id=$(printf %s "$descriptor" | tr -cs 'a-zA-Z0-9' _)
  ids+=("$id")
  results=$OUTPUTDIR/test-results/$id
  support=$OUTPUTDIR/test-support/$id
  # Only jtreg starts from empty folders: a gtest.xml outlives a launcher that crashes.
  [[ $descriptor == jtreg:* ]] && rm -rf "$results" "$support"
  mkdir -p "$results" "$support"
  printf "\nRunning test '%s'\n" "$descriptor"
  "run_${descriptor%%:*}" "${descriptor#*:}"
  echo "Finished running test '$descriptor'"
  echo "Test report is stored in ${results#"$PWD"/}"
  marks=('  ' '  ')
  if [ "$passed" != "$total" ]; then
    marks=('>>' '<<')
    verdict='TEST FAILURE'
    touch "$OUTPUTDIR/make-support/exit-with-error"
  fi
  [ ${#descriptor} -lt 50 ] || { table+=$'\n'"   $descriptor"; descriptor=; }
  table+=$(printf '\n%s %-49s %5d %5d %5d %5d %s' "${marks[0]}" "$descriptor" \
      "$total" "$passed" "$failed" $((total - passed - failed)) "${marks[1]}")
done
printf '%s\n' "${ids[@]}" > "$OUTPUTDIR/test-support/test-last-ids.txt"
echo
printf '%s\n' "$table" $rule "$verdict" | tee "$OUTPUTDIR/test-results/test-summary.txt"
