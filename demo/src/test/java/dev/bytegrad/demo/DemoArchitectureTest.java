package dev.bytegrad.demo;

import dev.bytegrad.testing.ArchitectureRules;

class DemoArchitectureTest extends ArchitectureRules {
  DemoArchitectureTest() {
    super(Main.class);
  }
}
