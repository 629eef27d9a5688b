package dev.bytegrad.internal.sweep.memory;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SweepMemoryTest {
  private final SweepMemory memory = new SweepMemory(new SweepAccount(1000, Long.MAX_VALUE));

  @Test
  void aBlockLeavesHalfTheRoomFree() {
    assertThat(memory.allocateBlock(16, 100, int[]::new)).hasSize(5);
    assertThat(memory.held()).isEqualTo(500);
  }

  @Test
  void aBlockThatTheHeapRejectsShrinksToOneItem() {
    int[] block =
        memory.allocateBlock(
            16,
            100,
            count -> {
              if (count > 1) {
                throw new OutOfMemoryError();
              }
              return new int[count];
            });
    assertThat(block).hasSize(1);
    assertThat(memory.held()).isEqualTo(100);
  }
}
