# Runs one descriptor, given without its prefix, into $results and $support. Each function sets
# $total, $passed and $failed. As in a JDK, a shell evaluates the OPTIONS of the control variables.

count() {
  local found
  found=$(sed -n "s/$1/\1/p" "$2" 2> /dev/null | tail -1)
  echo "${found:-0}"
}

run_jtreg() {
  local root option lists=-exclude: status= round
  for root in $JTREG_TESTROOTS; do [[ ./$1 == "$root"* ]] && break; done
  [ "$JTREG_RUN_PROBLEM_LISTS" = true ] && lists=-match:
  local options=(
    "-${JTREG_TEST_MODE:-agentvm}" "-verbose:${JTREG_VERBOSE:-fail,error,summary}" "-retain:${JTREG_RETAIN:-fail,error}"
    "-concurrency:${JTREG_JOBS:-${TEST_OPTS_JOBS:-1}}" "-timeoutFactor:${JTREG_TIMEOUT_FACTOR:-${TEST_OPTS_TIMEOUT_FACTOR:-4}}"
    -automatic -ignore:quiet "-testjdk:$JDK_IMAGE_DIR" "-dir:$PWD" "-reportDir:$results" "-workDir:$support"
    "-report:${JTREG_REPORT:-files}"
  )
  [ "$JTREG_ASSERT" = false ] || options+=(-ea -esa)
  [ -n "$JTREG_KEYWORDS" ] && options+=("-k:$JTREG_KEYWORDS")
  for option in ${JTREG_VM_OPTIONS:-$TEST_OPTS_VM_OPTIONS}; do options+=("-vmoption:$option"); done
  for option in ${JTREG_JAVA_OPTIONS:-$TEST_OPTS_JAVA_OPTIONS}; do options+=("-javaoption:$option"); done
  for option in ProblemList.txt $JTREG_EXTRA_PROBLEM_LISTS; do
    [[ $option == /* ]] || option=$PWD/${root#./}/$option
    [ -f "$option" ] && options+=("$lists$option")
  done
  local -a last
  eval "last=($JTREG_OPTIONS $JTREG_FAILURE_HANDLER_OPTIONS)"

  local rounds=$((${JTREG_REPEAT_COUNT:-0} > 0 ? JTREG_REPEAT_COUNT : ${JTREG_RETRY_COUNT:-0} + 1))
  for ((round = 1; round <= rounds; round++)); do
    "$BOOT_JDK/bin/java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Duser.language=en $JTREG_LAUNCHER_OPTIONS \
        ${JTREG_MAX_OUTPUT:+-Djavatest.maxOutputSize=$JTREG_MAX_OUTPUT} \
        -Dprogram=jtreg -jar "$JT_HOME/lib/jtreg.jar" "${options[@]}" $status "${last[@]}" "$1"
    echo $? > "$results/exitcode.txt"
    if [ "${JTREG_REPEAT_COUNT:-0}" -gt 0 ]; then
      grep -qx 0 "$results/exitcode.txt" || break
    else
      grep -qx 0 "$results/exitcode.txt" && break
      status=-status:error,fail
    fi
  done
  passed=$(count '.*passed: \([0-9]*\).*' "$results/text/stats.txt")
  failed=$(count '.*failed: \([0-9]*\).*' "$results/text/stats.txt")
  total=$((passed + failed + $(count '.*error: \([0-9]*\).*' "$results/text/stats.txt")))
  [ -f "$results/text/stats.txt" ] || total=1
}

run_gtest() {
  local options=(-jdk "$JDK_IMAGE_DIR" "--gtest_output=xml:$results/gtest.xml" --gtest_catch_exceptions=0)
  [ "${1%/*}" = all ] || options+=("--gtest_filter=${1%/*}*")
  eval "options+=(${GTEST_REPEAT:+--gtest_repeat=$GTEST_REPEAT} $GTEST_OPTIONS $GTEST_VM_OPTIONS $GTEST_JAVA_OPTIONS)"
  (cd "$support" && "$TEST_IMAGE_DIR/hotspot/gtest/${1##*/}/gtestLauncher" "${options[@]}") | tee "$results/gtest.txt"
  echo "${PIPESTATUS[0]}" > "$results/exitcode.txt"
  total=$(count '^\[=*\] \([0-9]*\) tests* from .* ran.*' "$results/gtest.txt")
  passed=$(count '^\[  PASSED  \] \([0-9]*\) test.*' "$results/gtest.txt")
  failed=$(count '^\[  FAILED  \] \([0-9]*\) test.*' "$results/gtest.txt")
}

run_micro() {
  eval "local options=(${MICRO_ITER:+-i $MICRO_ITER} ${MICRO_FORK:+-f $MICRO_FORK} ${MICRO_TIME:+-r $MICRO_TIME} \
      ${MICRO_WARMUP_ITER:+-wi $MICRO_WARMUP_ITER} ${MICRO_WARMUP_TIME:+-w $MICRO_WARMUP_TIME} $MICRO_OPTIONS)"
  "$JDK_IMAGE_DIR/bin/java" $MICRO_JAVA_OPTIONS -jar "$TEST_IMAGE_DIR/micro/benchmarks.jar" \
      ${MICRO_VM_OPTIONS:+-jvmArgs "$MICRO_VM_OPTIONS"} "${options[@]}" "$1" | tee "$results/micro.txt"
  count_exit_code "${PIPESTATUS[0]}"
}

run_special() {
  make -f test/make/TestMake.gmk "${1#make:}" | tee "$results/test-output.txt"
  count_exit_code "${PIPESTATUS[0]}"
}

count_exit_code() {
  echo "$1" > "$results/exitcode.txt"
  total=1 passed=$(($1 == 0)) failed=$(($1 != 0))
}
