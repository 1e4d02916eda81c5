// The sample declares a few of the JVM's flags in HotSpot's form, so that they can be completed and checked.
#ifndef SAMPLE_RUNTIME_GLOBALS_HPP
#define SAMPLE_RUNTIME_GLOBALS_HPP

#define SAMPLE_FLAGS(product) \
  product(bool, UseSerialGC, false, "Collects garbage on one thread.") \
  product(bool, UseParallelGC, false, "Collects garbage on many threads, in pauses.") \
  product(bool, UseG1GC, false, "Collects garbage region by region.") \
  product(bool, CrashOnOutOfMemoryError, false, "A full heap ends the JVM with a crash log.") \
  product(bool, CreateCoredumpOnCrash, true, "A crash leaves a core file.") \
  product(bool, PrintCommandLineFlags, false, "Lists the flags in force at the start.") \
  product(intx, TieredStopAtLevel, 4, "No method is compiled beyond this tier.")

#endif
