#!/bin/sh

# @test
# @summary The launcher prints its version
# @run shell Version.sh

"${TESTJAVA}/bin/java" ${TESTVMOPTS} -version
