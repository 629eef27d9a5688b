package dev.bytegrad.benchmarks;

import dev.bytegrad.testing.ArchitectureRules;

class HarnessArchitectureTest extends ArchitectureRules {
  HarnessArchitectureTest() {
    super(Harness.class);
  }
}
