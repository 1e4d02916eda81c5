# Picks the configuration, builds what the target needs, and hands over to make/RunTests.gmk.
# Paths are relative, so the tree may lie in a folder with any name.
TOPDIR := .
MAKEFLAGS += --no-print-directory
.NOTPARALLEL:

ifeq ($(MAKECMDGOALS), test-prebuilt)
  OUTPUTDIR ?= build/run-test-prebuilt
  $(foreach name, BOOT_JDK JT_HOME JDK_IMAGE_DIR TEST_IMAGE_DIR, \
    $(if $($(name)), , $(error Prebuilt variable $(name) is missing)))
else
  CONFIGURATIONS := $(patsubst build/%/spec.gmk, %, $(wildcard build/*/spec.gmk))
  CHOSEN := $(or $(SPEC), $(strip $(if $(CONF_NAME), $(filter $(CONF_NAME), $(CONFIGURATIONS)), \
      $(foreach name, $(CONFIGURATIONS), $(if $(CONF), $(if $(findstring $(CONF), $(name)), $(name)), $(name))))))
  ifneq ($(words $(CHOSEN)), 1)
    $(error Choose one of the configurations '$(strip $(CONFIGURATIONS))' with CONF_NAME=)
  endif
  include $(or $(SPEC), build/$(CHOSEN)/spec.gmk)
endif

export OUTPUTDIR BOOT_JDK JT_HOME JDK_IMAGE_DIR TEST_IMAGE_DIR GTEST_FRAMEWORK_SRC JMH_CORE_JAR DEBUG_LEVEL JVM_VARIANTS

Build = @$(MAKE) -s -f make/Build.gmk $1 || \
    { echo; echo "ERROR: Build failed for target '$(MAKECMDGOALS)' in configuration '$(CHOSEN)' (exit code 2)"; exit 2; }
RunTests = @$(MAKE) -f make/RunTests.gmk TEST="$(TEST)" $1
FailWithTests = @test ! -f "$$OUTPUTDIR/make-support/exit-with-error"

# A JDK always builds its whole test image. Here that would slow down every jtreg test.
TEST_IMAGE := $(if $(filter gtest%, $(TEST)), gtest) $(if $(filter micro%, $(TEST)), micro)

images jdk-image:
	$(call Build, jdk)

exploded-image: images

compile-commands:
	$(call Build, compile-commands)

test-image test-image-hotspot-gtest:
	$(call Build, jdk gtest)

test exploded-test:
	@echo "Building target '$@' in configuration '$(CHOSEN)'"
	$(call Build, jdk $(TEST_IMAGE))
	$(call RunTests, $(if $(filter exploded-test, $@), JDK_IMAGE_DIR=$(OUTPUTDIR)/jdk))
	$(FailWithTests)

test-only exploded-test-only:
	$(call RunTests, $(if $(filter exploded-%, $@), JDK_IMAGE_DIR=$(OUTPUTDIR)/jdk))
	$(FailWithTests)

# As in a JDK, this target succeeds when tests fail.
test-prebuilt:
	$(call RunTests)

test-%:
	@$(MAKE) test TEST=$* OWN_TARGET=true

clean:
	rm -rf $(filter-out %/spec.gmk, $(wildcard $(OUTPUTDIR)/*))

.PHONY: compile-commands images jdk-image exploded-image test-image test-image-hotspot-gtest test exploded-test test-only exploded-test-only test-prebuilt clean
