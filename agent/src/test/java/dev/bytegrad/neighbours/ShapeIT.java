package dev.bytegrad.neighbours;

import static dev.bytegrad.neighbours.Forks.lines;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bytegrad.testing.Jvm;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Serialization and reflection see the classes that they would see without the agent. */
class ShapeIT {
  interface Priced extends Serializable {
    default double gross(double net) {
      return 1.25 * net;
    }
  }

  @SuppressWarnings("serial") // The default serialVersionUID is what is tested.
  static class Account implements Priced {
    private double balance;

    Account(double balance) {
      this.balance = 2 * balance;
    }

    @Deprecated
    public synchronized double getInterest() {
      return balance / 8;
    }

    protected static <T extends Number> double sum(T first, double... more) {
      return first.doubleValue() + more[0];
    }
  }

  record Range(double low, double high) implements Serializable {
    Range {
      high = Math.max(low, high);
    }
  }

  static final class Program {
    public static void main(String[] args) {
      if (args.length > 0) {
        Print.gradient(
            x -> {
              Account account = new Account(new Range(0, x[0]).high());
              return Account.sum(account.gross(account.getInterest()), x);
            },
            3);
      }
      for (Class<?> type : List.of(Priced.class, Account.class, Range.class)) {
        System.out.println(ObjectStreamClass.lookup(type).getSerialVersionUID());
        Stream.of(type.getDeclaredFields(), type.getDeclaredConstructors(), type.getInterfaces())
            .forEach(members -> System.out.println(Arrays.toString(members)));
        System.out.println(
            Arrays.toString(type.getDeclaredClasses()) + type.getNestMembers().length);
        Arrays.stream(type.getDeclaredMethods())
            .map(method -> method.toGenericString() + Arrays.toString(method.getAnnotations()))
            .sorted()
            .forEach(System.out::println);
      }
    }
  }

  @Test
  void nothingIsAdded() {
    List<String> plain = lines(Jvm.plain(), Program.class);
    List<String> recorded = lines(Jvm.withAgent(), Program.class, "record");
    assertThat(recorded.get(0)).isEqualTo("[1.3125]");
    assertThat(recorded.subList(1, recorded.size())).hasSizeGreaterThan(12).isEqualTo(plain);
  }
}
