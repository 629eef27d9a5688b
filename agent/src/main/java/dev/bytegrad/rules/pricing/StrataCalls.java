package dev.bytegrad.rules.pricing;

import dev.bytegrad.internal.rules.Call;
import dev.bytegrad.internal.rules.kit.Fallback;
import dev.bytegrad.internal.rules.kit.Members;
import dev.bytegrad.internal.rules.kit.Values;

/** Reads the arguments of Strata's formulas, and makes their results. */
final class StrataCalls {
  static final String PRICER = "com.opengamma.strata.pricer.impl.";

  private StrataCalls() {}

  /** 1 for a call, -1 for a put, and 0 if the formula is for both. */
  static int sign(Call call) {
    for (int i = 0; i < call.count(); i++) {
      if (call.<Object>argument(i) instanceof Boolean isCall) {
        return isCall ? 1 : -1;
      }
    }
    return 0;
  }

  /** Runs an original that returns a {@code ValueDerivatives}, and joins it to these formulas. */
  static Object withSensitivities(Call call, double value, double... sensitivities) {
    Object result = Fallback.unlessNull(call.paused());
    Object given = Members.call(result, "getDerivatives");
    double[] adopted = Values.adopt(Members.<double[]>call(given, "toArray"), sensitivities);
    return Members.call(
        result.getClass(),
        "of",
        Values.adopt(Members.<Double>call(result, "getValue"), value),
        Members.call(given.getClass(), "ofUnsafe", (Object) adopted));
  }
}
